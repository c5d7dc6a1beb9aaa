using Mono.Cecil;

namespace NanoPanel.HostTests.Repository;

public class TypeNameTests
{
    /// <summary>A test uses both at once, and a reader who searches for a name should find one class.</summary>
    [Fact]
    public void No_name_means_one_type_in_the_firmware_and_another_in_the_tools()
    {
        var firmware = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "built"), "NanoPanel*")
            .Where(path => Path.GetFileNameWithoutExtension(path) is "NanoPanel" or "NanoPanel.Graphics" or "NanoPanel.Esp32" or "NanoPanel.App")
            .SelectMany(Names)
            .ToList();
        var tools = new[] { "NanoPanel.Simulator.dll", Path.GetFileName(typeof(Cli.Program).Assembly.Location) }
            .SelectMany(file => Names(Path.Combine(AppContext.BaseDirectory, file)));

        Assert.Contains("Canvas", firmware);
        Assert.Equal(["Program"], firmware.Intersect(tools));
    }

    private static List<string> Names(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        return [.. module.Types.Where(type => type.Namespace.StartsWith("NanoPanel", StringComparison.Ordinal)).Select(type => type.Name)];
    }
}
