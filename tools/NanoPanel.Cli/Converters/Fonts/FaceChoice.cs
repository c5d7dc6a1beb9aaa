using System.Globalization;
using SkiaSharp;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Which face of a collection, and which weight of a variable font, the user asked for. Without either, it is the regular one.</summary>
/// <param name="Face">A face's number from 0, or its name.</param>
/// <param name="Weight">A weight from 1 to 1000.</param>
internal sealed record FaceChoice(string? Face, int? Weight)
{
    private const int Regular = 400;

    private static readonly SKFourByteTag s_weightAxis = SKFourByteTag.Parse("wght");

    // The names of the weights 100 to 900 in the OpenType specification.
    private static readonly string[] s_weightNames = ["thin", "extralight", "light", "regular", "medium", "semibold", "bold", "extrabold", "black"];

    /// <summary>A weight's number or name as a number, or none if it is neither.</summary>
    public static int? ParseWeight(string text) =>
        (int.TryParse(text, out int number) ? number : 100 * (Array.IndexOf(s_weightNames, Plain(text)) + 1)) is >= 1 and <= 1000 and var weight ? weight : null;

    /// <summary>Opens the face, and describes it and the others that the file has.</summary>
    public (SKTypeface Face, string Description) Open(SfntFile file)
    {
        using var data = SKData.CreateCopy(file.Bytes);
        SKTypeface Load(int index) => SKTypeface.FromData(data, index) ?? throw file.Damaged();
        var faces = Enumerable.Range(0, file.FaceCount).Select(index =>
        {
            using var each = Load(index);
            return Summary.Of(index, each);
        }).ToArray();

        string all = string.Join("; ", faces.Select(each => $"{each.Index}: {each.Name}, weight {each.Weights}"));
        int wanted = Weight ?? Regular;
        var chosen = faces.Where(each => Face is null || each.IsCalled(Face)).MinBy(each => (Math.Abs(each.Nearest(wanted) - wanted), each.IsUnusual))
            ?? throw new BadInputException($"'{file.Path}' has no face '{Face}'. Its faces are {all}.");
        int weight = chosen.Nearest(wanted);
        if (Weight is not null && weight != Weight)
        {
            throw new BadInputException($"'{file.Path}' has no weight {Weight}{(Face is null ? "" : " in that face")}. Its faces are {all}.");
        }

        string description = $"Face: {chosen.Name}, weight {weight}."
            + (chosen.IsVariable ? $" --weight chooses from {chosen.Weights}." : "")
            + (faces.Length > 1 ? $" --face chooses from {all}." : "");
        if (!chosen.IsVariable)
        {
            return (Load(chosen.Index), description);
        }

        using var variable = Load(chosen.Index);
        return (variable.Clone([new SKFontVariationPositionCoordinate { Axis = s_weightAxis, Value = weight }]) ?? throw file.Damaged(), description);
    }

    private static string Plain(string? name) => string.Concat((name ?? "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private sealed record Summary(int Index, string Name, string[] OtherNames, int Lightest, int Heaviest, bool IsUnusual)
    {
        public bool IsVariable => Lightest < Heaviest;

        public string Weights => IsVariable ? $"{Lightest} to {Heaviest}" : $"{Lightest}";

        public static Summary Of(int index, SKTypeface face)
        {
            var (lightest, heaviest) = face.VariationDesignParameters.Where(axis => axis.Tag == s_weightAxis && axis.Min < axis.Max)
                .Select(axis => ((int)Math.Ceiling(axis.Min), (int)Math.Ceiling(axis.Max))).FirstOrDefault((face.FontWeight, face.FontWeight));
            string slant = face.IsItalic ? " Italic" : "";
            string style = s_weightNames[Math.Clamp((face.FontWeight + 50) / 100, 1, s_weightNames.Length) - 1] + slant;
            return new Summary(
                index,
                (string.IsNullOrEmpty(face.FamilyName) ? "unnamed" : face.FamilyName) + slant,
                [face.FamilyName, face.PostScriptName, face.FamilyName + style, style],
                lightest,
                heaviest,
                face.IsItalic || face.FontWidth != (int)SKFontStyleWidth.Normal);
        }

        public int Nearest(int weight) => Math.Clamp(weight, Lightest, Heaviest);

        public bool IsCalled(string name) => int.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
            ? number == Index
            : Plain(name).Length > 0 && OtherNames.Append(Name).Any(known => Plain(known) == Plain(name));
    }
}
