using Mono.Cecil;
using NanoPanel.Simulator.Runtime.Checking;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>An assembly that .NET can run on a <see cref="Machine"/>, with a sentence for each thing that it uses and the simulator lacks.</summary>
public sealed record RewrittenAssembly(string Name, byte[] Bytes, IReadOnlyList<string> Lacking);

/// <summary>Turns assemblies that were built for nanoFramework into ones that run on the simulator.</summary>
public static class ImageRewriter
{
    /// <summary>Rewrites the assemblies and all that they refer to, and gives each after those that it depends on.</summary>
    /// <exception cref="FirmwareLoadException">A file is missing or is not such an assembly, or it would not start on a board.</exception>
    public static IReadOnlyList<RewrittenAssembly> Rewrite(IReadOnlyList<string> paths, IReadOnlyList<string> moreFolders, bool readsSymbols = false) =>
        AssemblySet.Use(paths, moreFolders, set => Rewrite(set, readsSymbols));

    private static List<RewrittenAssembly> Rewrite(AssemblySet set, bool readsSymbols)
    {
        if (PlatformChecker.Check(set).FirstOrDefault(problem => problem.IsFatal) is { } fatal)
        {
            throw new FirmwareLoadException(fatal.Message);
        }

        // Each pass reads the other assemblies as the pass before left them.
        var rewriters = set.Modules.Select(module => new AssemblyRewriter(module, set)).ToList();
        rewriters.ForEach(rewriter => rewriter.Retarget());
        var lacking = rewriters.ConvertAll(rewriter => rewriter.RewriteCode(readsSymbols));
        rewriters.ForEach(rewriter => rewriter.BindNatives());
        set.RenameTypesThatDotNetHas();
        return [.. set.Modules.Zip(lacking, Write)];
    }

    private static RewrittenAssembly Write(ModuleDefinition module, IReadOnlyList<string> lacking)
    {
        using var stream = new MemoryStream();
        module.Write(stream, new WriterParameters { DeterministicMvid = true, Timestamp = 0 });
        return new RewrittenAssembly(module.Assembly.Name.Name, stream.ToArray(), lacking);
    }
}
