using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>Glyphs that are ready to draw, within a limit. Only rendering uses it, under the panel's lock.</summary>
    /// <remarks>
    /// Keeping an order of use would cost more for each glyph than drawing it does, and text that is a little too much for the cache
    /// would push out each glyph just before it is needed again. So a full cache turns new glyphs away, and watches which of its own
    /// are used meanwhile. When it has turned away as many as it holds, it drops those that were idle. If few were,
    /// it rests before it watches again, since watching has a cost too.
    /// </remarks>
    internal sealed class GlyphCache
    {
        /// <summary>Printable ASCII in <see cref="Fonts.Small"/>, in one pair of colours, just fits.</summary>
        internal int BudgetBytes = 29 * 1024;

        /// <summary>Whether the program has set <see cref="BudgetBytes"/>.</summary>
        internal bool IsSized;

        internal int UsedBytes;

        // The limit moves a little at each flush, and must not cost a full cache some glyphs each time.
        private const int SlackBytes = 512;

        private const int FewestRefusals = 4;

        private readonly int[] _shades = new int[FontData.FullLevel + 1];
        private readonly OffsetPage _offsets = new();
        private int _limitBytes;

        // The heap had its headroom when the cache was nearly this large.
        private int _provenBytes;

        // The one that was asked for last comes first.
        private GlyphStyle? _styles;

        // How many more glyphs are turned away before the cache starts or stops watching.
        private int _refusalsLeft;
        private bool _isWatching;
        private int _watchedCount;

        /// <summary>Holds the cache to its own budget and to what the canvas can spare. It drops no more than it must.</summary>
        internal void Limit(int spareBytes)
        {
            _limitBytes = spareBytes - SlackBytes < BudgetBytes ? spareBytes - SlackBytes : BudgetBytes;
            if (UsedBytes > spareBytes || UsedBytes > BudgetBytes)
            {
                Shrink(null);
            }
        }

        /// <summary>Empties the cache because the heap is short.</summary>
        internal void Clear()
        {
            _styles = null;
            UsedBytes = _provenBytes = 0;
        }

        /// <summary>Finds or makes a style, which lasts until the next call. <paramref name="scale"/> may be a kind of <see cref="GlyphSpans"/>.</summary>
        internal GlyphStyle Style(FontData font, int scale, int colors)
        {
            for (GlyphStyle? style = _styles, before = null; style != null; before = style, style = style.Next)
            {
                if (style.Colors == colors && style.Font == font && style.Scale == scale)
                {
                    if (before != null)
                    {
                        before.Next = style.Next;
                        style.Next = _styles;
                        _styles = style;
                    }

                    return style;
                }
            }

            GlyphStyle made = _styles = new GlyphStyle(font, scale, colors, scale > 0 ? Shades(colors) : null) { Next = _styles };
            UsedBytes += made.HeapBytes;
            Shrink(made);
            return made;
        }

        /// <summary>Gives a glyph of the latest style that has no shortcut, preparing it if need be. The style's entries may be another array afterwards.</summary>
        internal byte[] Load(GlyphStyle style, int glyph)
        {
            if (style.Find(glyph) is byte[] found)
            {
                return found;
            }

            byte[] entry = style.Prepare(glyph, _offsets);
            int usedBytes = UsedBytes + style.CostOf(entry);
            if (usedBytes <= _limitBytes)
            {
                if (usedBytes > _provenBytes)
                {
                    _provenBytes = UsedBytes + MemoryBudget.Prove(MemoryBudget.HeadroomBytes) / 2;
                }

                style.Add(glyph, entry);
                UsedBytes = usedBytes;
            }
            else if (--_refusalsLeft <= 0 && (_isWatching = !_isWatching))
            {
                Watch();
            }
            else if (_refusalsLeft <= 0)
            {
                Sweep();
            }

            return entry;
        }

        /// <summary>The colour of each level of ink. The array lasts until it is asked for other colours.</summary>
        internal int[] Shades(int colors)
        {
            int[] shades = _shades;
            if ((shades[0] << 16 | shades[FontData.FullLevel]) != colors)
            {
                for (int level = 0; level <= FontData.FullLevel; level++)
                {
                    shades[level] = (int)GlyphStyle.Blend((Color)colors, (Color)(colors >> 16), level);
                }
            }

            return shades;
        }

        private void Watch()
        {
            _refusalsLeft = FewestRefusals;
            for (GlyphStyle? style = _styles; style != null; style = style.Next)
            {
                style.Watch();
                _refusalsLeft += style.Count;
            }

            _watchedCount = _refusalsLeft;
        }

        private void Sweep()
        {
            int bytesBefore = UsedBytes;
            GlyphStyle kept = _styles!;
            kept.Sweep();
            UsedBytes = kept.HeapBytes;
            for (GlyphStyle? style; (style = kept.Next) != null;)
            {
                style.Sweep();
                if (style.Count == 0)
                {
                    kept.Next = style.Next;
                }
                else
                {
                    UsedBytes += (kept = style).HeapBytes;
                }
            }

            _refusalsLeft = UsedBytes > bytesBefore - bytesBefore / 4 ? 2 * _watchedCount : 0;
        }

        // Takes glyphs from the style that has been idle longest, and then the style itself.
        private void Shrink(GlyphStyle? spared)
        {
            while (UsedBytes > _limitBytes && _styles != null)
            {
                GlyphStyle? before = null;
                GlyphStyle last = _styles;
                for (; last.Next != null; last = last.Next)
                {
                    before = last;
                }

                int otherBytes = UsedBytes - last.HeapBytes;
                while (last.Count != 0 && otherBytes + last.HeapBytes > _limitBytes)
                {
                    last.Drop(last.Count);
                }

                if (last.Count != 0 || last == spared)
                {
                    UsedBytes = otherBytes + last.HeapBytes;
                    return;
                }

                UsedBytes = otherBytes;
                if (before == null)
                {
                    _styles = null;
                }
                else
                {
                    before.Next = null;
                }
            }
        }
    }
}
