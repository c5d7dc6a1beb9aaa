using System.Reflection;

namespace NanoPanel.HostTests.Repository;

/// <summary>Runs each sample with the command in its README. With NANOPANEL_UPDATE_IMAGES=1 it rewrites the samples' pictures.</summary>
public class SampleTests
{
    private static readonly string Configuration = typeof(Checkout).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Checkout.PathOf("samples"), "*.nfproj", SearchOption.AllDirectories).Select(Path.GetFileNameWithoutExtension).Order()];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_sample_breaks_no_rule_and_ends_on_its_picture(string name)
    {
        using var sim = Run(name, ReadmeOptions(name));

        Assert.True(sim.Report.GetProperty("lit").GetBoolean());
        sim.AssertShows($"samples/{name}/screen.png");
        Assert.Contains($"samples\\{name}\\{name}.nfproj", File.ReadAllText(Checkout.PathOf("Firmware.sln")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_sign_dims_at_dusk_but_not_for_a_passing_shadow()
    {
        Assert.Equal(1, SignAfter(""), 0.01);
        Assert.InRange(SignAfter("--adc 4000:39=0 --adc 4400:39=4095"), 0.8, 1);
        Assert.InRange(SignAfter("--adc 4000:39=0"), 0.1, 0.4);

        static double SignAfter(string change)
        {
            using var sim = Run("DimmingSign", $"--for 14000 --adc 0:39=4095 {change}");
            return sim.Report.GetProperty("backlight").GetDouble();
        }
    }

    [Theory]
    [InlineData("--input 0:14=0", false)]
    [InlineData("--input 1000:14=0", false)]
    [InlineData("--input 1000:14=0 --input 1500:14=1", true)]
    public void The_viewfinder_is_lit_only_while_its_lid_is_open(string lid, bool isLit)
    {
        using var sim = Run("Viewfinder", $"--mode yuv-ntsc --for 3000 {lid}");

        Assert.Equal(isLit, sim.Report.GetProperty("lit").GetBoolean());
    }

    private static string ReadmeOptions(string name)
    {
        string start = $"nanopanel sim --app samples/{name} ";
        return File.ReadLines(Checkout.PathOf($"samples/{name}/README.md")).First(line => line.StartsWith(start, StringComparison.Ordinal))[start.Length..];
    }

    // The tests' own build has built the samples.
    private static SimOutput Run(string name, string options) => new SimOutput(
        ["sim", "--app", Checkout.PathOf($"samples/{name}/bin/simulator/{Configuration}/{name}.dll"), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).AssertFine();
}
