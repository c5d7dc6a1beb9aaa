using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using SkiaSharp;

namespace NanoPanel.HostTests.Repository;

public partial class DocsTests
{
    private const string FirmwareUsings =
        "using NanoPanel; using NanoPanel.Esp32; using NanoPanel.Esp32.Wiring; using NanoPanel.Graphics; using NanoPanel.Lvds; using NanoPanel.St7789; using NanoPanel.Toppoly;";

    private const string PcUsings = "using System.Device.Gpio; using NanoPanel.Simulator.Esp32; using NanoPanel.Simulator.Runtime;";
    private const string PcPage = "docs/simulated-esp32.md";

    public static TheoryData<string> Pages =>
    [
        "README.md",
        .. ((string[])["docs", "samples"]).SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/')).Order(),
    ];

    public static IEnumerable<object[]> FirmwareBlocks =>
        from page in Pages.Cast<string>() where page != PcPage from block in Blocks(page).Index() select new object[] { page, block.Index };

    [Theory]
    [MemberData(nameof(FirmwareBlocks))]
    public void Each_example_compiles_for_nanoFramework(string page, int index)
    {
        string block = Blocks(page)[index];
        using var program = block.StartsWith("using Nano", StringComparison.Ordinal) ? new NanoProgram(block, isProgram: true) : Statements("Display display", block);

        Assert.True(File.Exists(program.Path));
    }

    [Fact]
    public void The_simulator_example_compiles_for_the_pc()
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Sample", [CSharpSyntaxTree.ParseText(PcUsings + Assert.Single(Blocks(PcPage)))], references);

        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Theory]
    [InlineData("README.md", 0, "--board ttgo-t-display", 8, 28, 0xFF0000FF)]
    [InlineData("docs/your-own-board.md", 1, null, 0, 319, 0xFFFFFFFF)]
    [InlineData("docs/custom-hardware.md", 0, "--board ttgo-t-display --pins SCK=13,MOSI=15,DC=23,RES=18,BL=none --i2c 0:0x34:0x12=4D", 0, 0, 0xFF000000)]
    [InlineData("docs/custom-hardware.md", 1, "--board st7789-spi --pins RES=none --i2c 0:0x20:0=00", 239, 319, 0xFF0000FF)]
    [InlineData("docs/custom-hardware.md", 2, "--board st7789-spi", 239, 319, 0xFF00FF00)]
    public void Each_whole_program_draws_under_sim(string page, int index, string options, int x, int y, uint color)
    {
        options ??= SimOptions().Match(Text(page)).Result("$1 $2");
        using var program = new NanoProgram(Blocks(page)[index], isProgram: true);
        using var folder = new ScratchFolder();
        CliRun.Of(["sim", "--app", program.Path, "--out", folder["out"], .. options.Split(' ')]).AssertFine();

        using var screen = SKBitmap.Decode(Path.Combine(folder["out"], "screen.png"));
        Assert.Equal(new SKColor(color), screen.GetPixel(x, y));
    }

    [Theory]
    [InlineData("st7789-spi", "St7789Board", "invert off|rotation 90|mirror on|tear-free on|idle on|gamma gamma18|controller-brightness 9|minimum-brightness 3")]
    [InlineData("td028theb1", "ToppolyBoard", "mode auto|pcd 1|gamma8 -0.2|vcom-inversion mixed|ycbcr-order ycbycr|resolution dots960samecolor|flip-vertical on|enb-delay 3")]
    public void What_dump_prints_compiles_and_the_console_page_names_every_setting(string board, string type, string settings)
    {
        using var rig = Rig.For(board);
        var app = rig.BootApp();
        Assert.All(settings.Split('|'), setting => Assert.StartsWith("ok", app.Ask("set " + setting)));
        var code = MoreLines("dump");
        using var program = Statements(type + " board", string.Join('\n', code));

        Assert.InRange(code.Count, 10, 11);
        Assert.All(MoreLines("set"), line => Assert.Contains($"`{GammaPoint().Replace(line.Split(' ')[0], "gamma0")}`", Text("docs/console.md")));

        List<string> MoreLines(string command)
        {
            int before = rig.Terminal.Lines.Count;
            app.Ask(command);
            rig.Machine.RunFor(200 * Time.Millisecond);
            return [.. rig.Terminal.Lines.Skip(before + 1).Select(line => line.Trim())];
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_a_heading(string page) => Assert.All(Link().Matches(Text(page)), link =>
    {
        string file = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
        Assert.True(File.Exists(Checkout.PathOf(file)), file);
        if (link.Groups[2].Success)
        {
            var anchors = Heading().Matches(Text(file)).Select(heading => Punctuation().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'));
            Assert.Contains(link.Groups[2].Value, anchors);
        }
    });

    // The variable is a field, so that an example may declare its own.
    private static NanoProgram Statements(string variable, string block) =>
        new($"{FirmwareUsings} static class Example {{ static {variable}; static void Run() {{\n{block}\n}} }}");

    private static string Text(string page) => File.ReadAllText(Checkout.PathOf(page));

    private static string[] Blocks(string page) => [.. CSharpBlock().Matches(Text(page)).Select(block => block.Groups[1].Value)];

    [GeneratedRegex(@"^```csharp\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"nanopanel sim (--board \S+) --app \S+ (--pins \S+)")]
    private static partial Regex SimOptions();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^gamma\d$")]
    private static partial Regex GammaPoint();
}
