using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Support;

/// <summary>A few lines of C#, compiled for nanoFramework into a folder of their own as a user's program would be.</summary>
internal sealed class NanoProgram : IDisposable
{
    private const string Usings = "using System; using System.Collections; using System.Threading;\n";

    private static readonly MetadataReference[] s_references =
    [
        MetadataReference.CreateFromFile(System.IO.Path.Combine(AppContext.BaseDirectory, "core", "mscorlib.dll")),
        .. ((string[])["NanoPanel.Simulator.Libraries", "NanoPanel", "NanoPanel.Graphics", "NanoPanel.Esp32"])
            .Select(name => MetadataReference.CreateFromFile(Built(name))),
    ];

    private readonly ScratchFolder _folder = new();

    public NanoProgram(
        string source, LanguageVersion language = LanguageVersion.CSharp9, string name = "Sample", NanoProgram library = null, bool isProgram = false, bool hasSymbols = false)
    {
        Path = _folder[name + ".dll"];
        var options = new CSharpCompilationOptions(
            isProgram || source.Contains(" Main(") ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true);
        var tree = CSharpSyntaxTree.ParseText(Usings + source, new CSharpParseOptions(language), name + ".cs", System.Text.Encoding.UTF8);
        var references = library is null ? s_references : [s_references[0], MetadataReference.CreateFromFile(library.Path)];
        using var code = File.Create(Path);
        using var symbols = hasSymbols ? File.Create(_folder[name + ".pdb"]) : null;
        var result = CSharpCompilation.Create(name, [tree], references, options).Emit(code, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
    }

    /// <summary>Holds the firmware and the device tests as they were built, before any rewriting.</summary>
    public static string BuiltFolder => System.IO.Path.Combine(AppContext.BaseDirectory, "built");

    public string Path { get; }

    public static string Built(string assemblyName) => System.IO.Path.Combine(BuiltFolder, assemblyName + ".dll");

    public static FirmwareImage Load(string source)
    {
        using var program = new NanoProgram(source);
        return FirmwareImage.Load(program.Path, BuiltFolder);
    }

    /// <summary>A machine that has run the image's static initialisers, and not its Main.</summary>
    public static Machine Boot(FirmwareImage image, MachineOptions options = null)
    {
        var machine = new Machine(options: options);
        machine.Boot(image, runsMain: false);
        machine.Run(() => { });
        return machine;
    }

    public void Dispose() => _folder.Dispose();
}
