using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>
    /// Glyphs that are ready to draw, within a budget. Keeping an order of use would cost more steps for each glyph than drawing
    /// it does. So a full cache turns new glyphs away, and once that has cost as much as filling it again would, it starts afresh.
    /// Only rendering uses it, under the panel's lock.
    /// </summary>
    internal sealed class GlyphCache
    {
        /// <summary>Printable ASCII in <see cref="Fonts.Small"/>, in one pair of colours, just fits.</summary>
        internal int BudgetBytes = 29 * 1024;

        /// <summary>Whether the program has set <see cref="BudgetBytes"/>.</summary>
        internal bool IsSized;

        internal int UsedBytes;

        /// <summary>Entry 0 stays null, so that a glyph with no slot needs no test of its own.</summary>
        internal byte[]?[] Entries = _none;

        private const int ArrayOverheadBytes = 2 * Drawing.CellBytes;
        private const int EntriesPerGrowth = 32;
        private const int GrowthBytes = EntriesPerGrowth * Drawing.CellBytes;

        // The limit moves a little at each flush, and must not empty a full cache each time.
        private const int SlackBytes = 768;

        private static readonly byte[]?[] _none = new byte[1][];

        private int _limitBytes;

        // The heap had its headroom when the cache was nearly this large.
        private int _provenBytes;
        private GlyphStyle? _styles;
        private int _count = 1;
        private int _turnedAway;

        /// <summary>Holds the cache to its own budget and to what the canvas can spare.</summary>
        internal void Limit(int spareBytes)
        {
            _limitBytes = spareBytes - SlackBytes < BudgetBytes ? spareBytes - SlackBytes : BudgetBytes;
            if (UsedBytes > spareBytes || UsedBytes > BudgetBytes)
            {
                Forget();
            }
        }

        /// <summary>Empties the cache because the heap is short.</summary>
        internal void Clear()
        {
            _provenBytes = 0;
            Forget();
        }

        /// <summary>Finds or makes a style. <paramref name="scale"/> may be one of the style's two kinds of span.</summary>
        internal GlyphStyle Style(FontData font, int scale, Color color, Color background)
        {
            for (GlyphStyle? style = _styles; style != null; style = style.Next)
            {
                if (style.Color == color && style.Font == font && style.Background == background && style.Scale == scale)
                {
                    return style;
                }
            }

            var made = new GlyphStyle(font, scale, color, background);
            if (UsedBytes + made.HeapBytes > _limitBytes)
            {
                Forget();
            }

            Keep(made);
            return made;
        }

        /// <summary>Prepares a glyph that has no slot, and keeps it if it can. <see cref="Entries"/> may be another array afterwards.</summary>
        internal byte[] Load(GlyphStyle style, int glyph)
        {
            byte[] entry = style.Prepare(glyph);
            int cost = entry.Length + ArrayOverheadBytes + (_count == Entries.Length ? GrowthBytes : 0);
            if (UsedBytes + cost > _limitBytes || _count == ushort.MaxValue)
            {
                if (++_turnedAway < _count)
                {
                    return entry;
                }

                ForgetAllBut(style);
                cost = entry.Length + ArrayOverheadBytes + GrowthBytes;
                if (UsedBytes + cost > _limitBytes)
                {
                    return entry;
                }
            }

            if (UsedBytes + cost > _provenBytes)
            {
                _provenBytes = UsedBytes + MemoryBudget.Prove(MemoryBudget.HeadroomBytes) / 2;
            }

            if (_count == Entries.Length)
            {
                var more = new byte[_count + EntriesPerGrowth][];
                Array.Copy(Entries, more, _count);
                Entries = more;
            }

            UsedBytes += cost;
            Entries[_count] = entry;
            style.Slots[glyph] = (ushort)_count++;
            return entry;
        }

        private void Keep(GlyphStyle style)
        {
            style.Next = _styles;
            _styles = style;
            UsedBytes += style.HeapBytes;
        }

        private void ForgetAllBut(GlyphStyle style)
        {
            Forget();
            Array.Clear(style.Slots, 0, style.Slots.Length);
            Keep(style);
        }

        private void Forget()
        {
            // A line that is being rendered still holds the old array, which would keep every glyph alive.
            Array.Clear(Entries, 0, _count);
            _styles = null;
            _count = 1;
            _turnedAway = 0;
            UsedBytes = 0;
            Entries = _none;
        }
    }
}
