using System.Text;
using System.Xml.Linq;
using NanoPanel.Simulator.Resources;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Command;

public class ConverterOutputTests : ConverterHarness
{
    private static readonly byte[] s_small = PngBuilder.Of(3, 2, (_, _) => 0xFF0000FF);

    // These are the ids under which nanoFramework's metadata processor 3.0.100 stored resources of these names.
    [Theory]
    [InlineData("Picture", -12689)]
    [InlineData("Assets_GrößeЯ", -781)]
    [InlineData("Assets_CantarellRegular", -14291)]
    public void A_resource_has_the_id_that_a_board_gives_it(string name, short id) => Assert.Equal(id, ResourceId.Of(name));

    [Fact]
    public void What_the_converter_writes_and_advises_builds_and_opens_whatever_the_files_are_called()
    {
        string project = Save("My App/MyApp.nfproj", Project(""));
        string[] outputs =
        [
            Convert("image", "9 it's & {a};\u2028Я.png", s_small),
            Convert("image", "equals.png", s_small, "--width", "60"),
            Convert("image", "photo.png", s_small, "--width", "300"),
            Convert("image", "assets.png", s_small, "--name", "class", "--store", "resource"),
            Convert("font", "größe.bdf", Samples.Fixture("tiny.bdf"), "--store", "resource", "--class", "int", "--namespace", "event.Type"),
        ];
        var items = outputs.SelectMany(output => output.Split('\n')).Where(line => line.StartsWith("  <", StringComparison.Ordinal)).Distinct();
        File.WriteAllBytes(project, Project(string.Concat(items)));
        Save("My App/Program.cs", """
            namespace MyApp
            {
                internal static class Program
                {
                    public static void Main() => System.Console.WriteLine(
                        Assets.Picture9ItSAЯ.Height + " " + Assets.PictureEquals.Height + " " + Assets.Photo.Height + " " + Assets.@class.Width + " " + @event.Type.@int.Größe.Measure("Lj"));
                }
            }
            """u8.ToArray());

        DotnetRun.Of(["build", project, "--disable-build-servers", "-p:RunAnalyzers=false"]).AssertFine();

        using var machine = new Machine();
        var lines = new List<string>();
        machine.LineWritten += lines.Add;
        machine.Boot(FirmwareImage.Load(Folder["My App/bin/simulator/Debug/MyApp.dll"]));
        machine.RunFor(1_000_000_000);
        Assert.Null(machine.Crash);
        Assert.Equal(["2 40 200 3 6"], lines);
    }

    [Fact]
    public void A_projects_own_resx_is_added_to_and_keeps_its_name()
    {
        Save("My App/MyApp.nfproj", Project("""<Compile Include="**\*.cs" /><EmbeddedResource Include="my texts/Words.resx" />"""));
        string resx = Save("My App/my texts/Words.resx", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("""<root><data name="Hello"><value> é&amp; </value></data></root>""")]);
        string[] Entries() => [.. XDocument.Load(resx).Root.Elements().Select(entry => $"{entry.Attribute("name").Value}={entry.Value.Split(';')[0]}")];

        Convert("image", "logo.png", s_small, "--store", "resource");
        string output = Convert("image", "logo.png", s_small, "--store", "resource");

        Assert.DoesNotContain("Add to", output, StringComparison.Ordinal);
        Assert.Equal(["Hello= é& ", @"Assets_Logo=..\art\Assets.Logo.bin"], Entries());
        Assert.Contains("\"MyApp.my_texts.Words\"", File.ReadAllText(Folder["My App/art/Assets.Logo.cs"]), StringComparison.Ordinal);

        Convert("image", "logo.png", s_small, "--store", "code");

        Assert.Equal(["Hello= é& "], Entries());
        Assert.False(File.Exists(Folder["My App/art/Assets.Logo.bin"]));
    }

    [Fact]
    public void Data_in_code_is_kept_under_the_assemblys_limit()
    {
        string[] stores = [.. "abcd".Select(name => Convert("image", $"{name}.png", s_small, "--width", "105"))];

        Assert.Equal([true, true, true, false], stores.Select(output => output.Contains("in code", StringComparison.Ordinal)));
        Try("image", "e.png", s_small, "--width", "105", "--store", "code").AssertRefused("49,152", "--store resource");
    }

    [Fact]
    public void A_refused_run_changes_no_file()
    {
        Convert("image", "logo.png", s_small, "--store", "resource");
        Save("My App/art/Assets.Mine.cs", "class Mine { }"u8.ToArray());
        Directory.CreateDirectory(Folder["My App/art/Assets.Blocked.cs"]);
        string[] Files() => [.. Directory.GetFiles(Folder["My App"], "*", SearchOption.AllDirectories).Order().Select(path => path + File.ReadAllText(path, Encoding.Latin1))];
        string[] before = Files();

        Try("image", "logo.png", s_small[..^30]).AssertRefused("cut short");
        Try("image", "logo.gif", s_small).AssertRefused("logo.png", "--name");
        Try("image", "mine.png", s_small).AssertRefused("not written by this command");
        Try("image", "blocked.png", s_small, "--store", "resource").AssertRefused("folder");
        Assert.All(["a b", "../x", "ToString", "Assets", "x;}"], name => Try("image", "logo.png", s_small, "--name", name).AssertRefused("--name"));
        Try("image", "logo.png", s_small, "--namespace", "a..b").AssertRefused("--namespace");

        Assert.Equal(before, Files());
    }

    [Fact]
    public void Resources_that_a_board_could_not_tell_apart_are_refused()
    {
        string[] twins = [.. Enumerable.Range(0, 5000).Select(i => $"N{i * 7919}").GroupBy(name => ResourceId.Of($"Assets_{name}")).First(group => group.Count() > 1)];
        Convert("image", "a.png", s_small, "--store", "resource", "--name", twins[0]);
        Try("image", "a.png", s_small, "--store", "resource", "--name", twins[1]).AssertRefused(twins[0], "--name");

        Save("My App/art/Other.resx", "<root/>"u8.ToArray());
        Try("image", "b.png", s_small, "--store", "resource").AssertRefused("only one .resx");
    }

    // The firmware is referred to as it was built for these tests, so that no project of the checkout is built again.
    private static byte[] Project(string items) => Encoding.UTF8.GetBytes($"""
        <Project>
          <Import Project="{Checkout.PathOf("nfproj-props/NanoPanel.props")}" />
          <PropertyGroup><OutputType>Exe</OutputType><RootNamespace>MyApp</RootNamespace></PropertyGroup>
          <ItemGroup>
            <Compile Include="Program.cs" />
            <Reference Include="{AppContext.BaseDirectory}built/NanoPanel*.dll" />
            {items}
          </ItemGroup>
          <Import Project="{Checkout.PathOf("nfproj-props/NanoPanel.targets")}" />
        </Project>
        """);

    private CliRun Try(string kind, string fileName, byte[] file, params string[] options) =>
        CliRun.Of(["convert", kind, Save(fileName, file), "--out", Folder["My App/art"], .. options]);

    private string Convert(string kind, string fileName, byte[] file, params string[] options) => Try(kind, fileName, file, options).AssertFine().Output;
}
