using System.Text;
using System.Xml.Linq;

namespace NanoPanel.StandIns;

/// <summary>nuget, msbuild and vswhere. Each fails on anything outside a few of the real tool's options.</summary>
internal static class BuildTools
{
    private const int ChecksumOffset = 20;

    public static int Nuget(Desk desk, string[] args)
    {
        desk.Restored = args is ["restore", var list, "-PackagesDirectory", _, "-NonInteractive", "-Verbosity", "quiet" or "normal" or "detailed"] && File.Exists(list);
        return desk.Restored ? 0 : 1;
    }

    public static int Vswhere(string[] args)
    {
        if (args is not ["-latest", "-requires", "Microsoft.Component.MSBuild", "-find", var pattern])
        {
            return 87;
        }

        Console.WriteLine(Directory.GetFiles(AppContext.BaseDirectory, pattern.Split('\\')[^1]).Single());
        return 0;
    }

    public static int Msbuild(Desk desk, string[] args)
    {
        if (args is not [var project, .. var options] || !File.Exists(project) || !options.All(IsMsbuildOption))
        {
            return 1;
        }

        var properties = options.Select(option => option.Split(':', '=')).Where(parts => parts[0] == "-property").ToDictionary(parts => parts[1], parts => parts[2]);
        if (!desk.HasProjectSystem)
        {
            // Left to choose, the projects build for the simulator, which makes no image.
            return properties.ContainsKey("NanoPanelBuild") ? 1 : 0;
        }

        if (options.Contains("-target:GetTargetPath"))
        {
            return 0;
        }

        if (!desk.Restored)
        {
            return 1;
        }

        string output = Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(project)!, "bin", properties.GetValueOrDefault("Configuration", "Debug"))).FullName;
        string name = XDocument.Load(project).Descendants().FirstOrDefault(element => element.Name.LocalName == "AssemblyName")?.Value ?? Path.GetFileNameWithoutExtension(project);
        if (desk.HasStaleLibrary)
        {
            WriteAssembly("nanoFramework.Hardware.Esp32.Rmt", 0x8ADAC728);
        }

        // A real image is its assemblies, one after another. This one also starts with a line that names the board.
        File.WriteAllBytes(
            Path.Combine(output, name + ".bin"),
            [
                .. Encoding.ASCII.GetBytes(properties.GetValueOrDefault("NanoPanelBoard") + "\n"),
                .. WriteAssembly("mscorlib", Desk.CoreChecksum), .. WriteAssembly("System.Device.Spi", Desk.SpiChecksum), .. WriteAssembly(name, 0),
            ]);
        return 0;

        byte[] WriteAssembly(string assembly, uint checksum)
        {
            byte[] bytes = [.. Enumerable.Repeat((byte)0xAA, ChecksumOffset), .. BitConverter.GetBytes(checksum)];
            File.WriteAllBytes(Path.Combine(output, assembly + ".pe"), bytes);
            return bytes;
        }
    }

    private static bool IsMsbuildOption(string option) =>
        option.Split(':', '=') is ["-nologo"] or ["-verbosity", "quiet" or "minimal" or "normal"] or ["-target", _] or ["-property", _, _];
}
