using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>A method's source file, and the line on which each of its statements starts, by IL offset.</summary>
internal sealed record SourceLines(string File, IReadOnlyDictionary<int, int> Starts)
{
    /// <summary>Reads an assembly's symbols, portable or Windows, embedded or beside it. Missing, stale or damaged ones give no lines.</summary>
    public static Dictionary<MetadataToken, SourceLines> Read(string path)
    {
        try
        {
            using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { SymbolReaderProvider = new DefaultSymbolReaderProvider(throwIfNoSymbol: false) });
            return !module.HasSymbols ? [] : module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
                .Select(method => (method.MetadataToken, Points: method.DebugInformation.SequencePoints.Where(point => !point.IsHidden).ToList()))
                .Where(method => method.Points.Count > 0).ToDictionary(method => method.MetadataToken, method => Of(method.Points));
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return [];
        }
    }

    /// <summary>A constructor may hold field initialisers from other files. They get line 0, which stands for none.</summary>
    private static SourceLines Of(List<SequencePoint> points)
    {
        string file = points[^1].Document.Url;
        return new(file, points.DistinctBy(point => point.Offset).ToDictionary(point => point.Offset, point => point.Document.Url == file ? point.StartLine : 0));
    }
}
