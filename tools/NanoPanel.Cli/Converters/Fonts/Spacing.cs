namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>The changes to a font's own advances that the user asked for.</summary>
/// <param name="Width">One advance for every glyph, with any ink outside it cut off.</param>
/// <param name="HasTabularDigits">Whether every digit gets the advance of the widest.</param>
/// <param name="AvoidsOverhang">Whether an advance is widened to hold its glyph's ink.</param>
internal sealed record Spacing(int? Width = null, bool HasTabularDigits = false, bool AvoidsOverhang = false)
{
    public void Apply(GlyphSet set)
    {
        void Change(IEnumerable<int> codes, Func<Glyph, Glyph> change) => Array.ForEach([.. codes], code => set.Glyphs[code] = change(set.Glyphs[code]));

        if (Width is { } width)
        {
            int[] cut = [.. set.Glyphs.Where(pair => pair.Value.InkRight - pair.Value.InkLeft > width).Select(pair => pair.Key)];
            set.Notes.AddRange(cut.Length == 0 ? [] : [$"Note: --width cuts ink off {cut.Length} of the characters, from U+{cut[0]:X4}."]);
            Change(set.Glyphs.Keys, glyph => glyph.CutTo(width));
        }

        if (AvoidsOverhang)
        {
            Change(set.Glyphs.Keys, glyph => glyph.Widened());
        }

        if (HasTabularDigits)
        {
            int[] digits = [.. set.Glyphs.Keys.Where(code => code is >= '0' and <= '9')];
            int widest = digits.Select(code => set.Glyphs[code].Advance).DefaultIfEmpty().Max();
            Change(digits, glyph => glyph.Centered(widest));
        }
    }
}
