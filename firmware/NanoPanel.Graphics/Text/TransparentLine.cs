using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A line of text that sets only its letters' pixels, without anti-aliasing. Its area lies within its glyphs.</summary>
    internal sealed class TransparentLine : TextLine
    {
        internal TransparentLine(GlyphCache cache, Font font, Color color, char[] glyphs)
            : base(cache, font, color, glyphs)
        {
        }

        internal override bool IsPlain => true;

        internal override int RunCount => (Right - Left) * 3 / 2;

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom) => TraceSpans(sink, null, Color, left, top, right, bottom);

        internal override bool Hides(Drawing earlier)
        {
            if (earlier is not TransparentLine other || other.X != X || other.Y != Y || !IsInFontOf(other) || other.Glyphs.Length != Glyphs.Length)
            {
                return false;
            }

            int same = 0;
            while (same < Glyphs.Length && Glyphs[same] == other.Glyphs[same])
            {
                same++;
            }

            return same == Glyphs.Length;
        }
    }
}
