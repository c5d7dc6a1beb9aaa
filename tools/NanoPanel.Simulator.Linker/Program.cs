using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.Rewriting;

if (args is not [var folder, _, ..])
{
    Console.Error.WriteLine("Usage: NanoPanel.Simulator.Linker OUTPUT-FOLDER ASSEMBLY...");
    return 2;
}

try
{
    Directory.CreateDirectory(folder);
    foreach (var assembly in ImageRewriter.Rewrite(args[1..], []))
    {
        // A user's program may hold calls that it never makes, but the project's own firmware must run whole.
        if (assembly.Lacking is [var first, ..])
        {
            throw new FirmwareLoadException(first);
        }

        // A file that is left alone does not make the tests compile again.
        string path = Path.Combine(folder, assembly.Name + ".dll");
        if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(assembly.Bytes))
        {
            File.WriteAllBytes(path, assembly.Bytes);
        }
    }

    return 0;
}
catch (FirmwareLoadException exception)
{
    // MSBuild shows a line of this form as an error.
    Console.Error.WriteLine($"firmware : error : {exception.Message}");
    return 1;
}
