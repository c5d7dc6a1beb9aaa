using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>Glyphs that are ready to draw, within a limit. Only rendering uses it, under the panel's lock.</summary>
    /// <remarks>
    /// Keeping an order of use would cost more for each glyph than drawing it does, and text that is a little too much for the cache
    /// would push out each glyph just before it is needed again. So a full cache turns new glyphs away, and watches which of its own
    /// are used meanwhile. New glyphs replace those that were idle once it has turned away as many as it holds, or several in one flush.
    /// When none of those is left it rests before it watches again, since watching has a cost too.
    /// </remarks>
    internal sealed class GlyphCache
    {
        /// <summary>Printable ASCII in <see cref="Fonts.Small"/>, in one pair of colours, just fits.</summary>
        internal int BudgetBytes = 29 * 1024;

        /// <summary>Whether the program has set <see cref="BudgetBytes"/>.</summary>
        internal bool IsSized;

        /// <summary>Whether the canvas can spare so much that tables are worth keeping for a smaller gain. That is so with PSRAM.</summary>
        internal bool IsAmple;

        internal int UsedBytes;

        private const int AmpleSpareBytes = 64 * 1024;
        private const int AmpleBudgetBytes = 96 * 1024;

        // The limit moves a little at each flush, and must not cost a full cache some glyphs each time.
        private const int SlackBytes = 512;

        // So many in one flush suggest new text. Fewer suggest a counter, whose digits will all come round again.
        private const int SeveralRefusals = 4;

        private readonly int[] _shades = new int[FontData.FullLevel + 1];
        private readonly OffsetPage _offsets = new();
        private int _limitBytes;

        // The heap had its headroom when the cache was nearly this large.
        private int _provenBytes;

        // The one that was asked for last comes first.
        private GlyphStyle? _styles;

        private Phase _phase;

        // How many more glyphs are turned away before the next phase.
        private int _refusalsLeft;
        private int _refusalsInFlush;

        private enum Phase
        {
            Resting,
            Watching,
            Replacing,
        }

        /// <summary>Holds the cache to its own budget and to what the canvas can spare. It drops no more than it must. Each flush calls it.</summary>
        internal void Limit(int spareBytes)
        {
            if ((IsAmple = spareBytes >= AmpleSpareBytes) && !IsSized)
            {
                BudgetBytes = AmpleBudgetBytes;
            }

            int ownBytes = BudgetBytes - OffsetPage.HeapBytes;
            _limitBytes = spareBytes - SlackBytes < ownBytes ? spareBytes - SlackBytes : ownBytes;
            if (UsedBytes > spareBytes || UsedBytes > ownBytes)
            {
                Shrink(null);
            }

            if (_phase == Phase.Resting)
            {
                _refusalsLeft /= 2;
            }
            else if (_refusalsInFlush >= SeveralRefusals)
            {
                _phase = Phase.Replacing;
            }

            _refusalsInFlush = 0;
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

        /// <summary>Gives a glyph of the latest style that has no shortcut, preparing it if need be, and the style's entries as they are afterwards.</summary>
        internal byte[] Load(GlyphStyle style, int glyph, out byte[]?[] entries)
        {
            byte[]? entry = style.Find(glyph);
            if (entry == null)
            {
                entry = style.Prepare(glyph, _offsets);
                if (UsedBytes + style.CostOf(entry) <= _limitBytes || (_phase == Phase.Replacing && MakeRoom(style, entry)))
                {
                    Keep(style, glyph, entry);
                }
                else
                {
                    _refusalsInFlush++;
                    if (--_refusalsLeft <= 0)
                    {
                        Advance();
                    }
                }
            }

            entries = style.Entries;
            return entry;
        }

        /// <summary>
        /// Where the records of a Latin-1 glyph's spans lie in a band, in bytes from the corner of its ink box, or null if there is no room to keep that.
        /// Each offset has the index of its record's last byte, and the first element is the stride that they are for.
        /// </summary>
        internal int[]? Offsets(GlyphStyle style, int glyph, byte[] spans, int stride)
        {
            int[]? offsets = style.Offsets?[glyph];
            if (offsets == null)
            {
                int cost = spans.Length * 4 + (style.Offsets == null ? FontData.Latin1 + 4 : 2) * Drawing.CellBytes;
                if (UsedBytes + cost > _limitBytes)
                {
                    return null;
                }

                (style.Offsets ??= new int[FontData.Latin1][])[glyph] = offsets = new int[spans.Length];
                style.HeapBytes += cost;
                UsedBytes += cost;
            }

            if (offsets[0] != stride)
            {
                offsets[0] = stride;
                for (int at = GlyphSpans.HeadBytes, end = spans.Length; at < end; at += GlyphSpans.RecordBytes)
                {
                    offsets[at + 2] = spans[at] * stride + spans[at + 1] * 2;
                }
            }

            return offsets;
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

        private void Keep(GlyphStyle style, int glyph, byte[] entry)
        {
            if (UsedBytes + entry.Length > _provenBytes)
            {
                // Half of the headroom stays free, and the cache may grow into the rest.
                const int Half = MemoryBudget.HeadroomBytes / 2;
                _provenBytes = UsedBytes + MemoryBudget.Prove(Half + (_limitBytes - UsedBytes < Half ? _limitBytes - UsedBytes : Half)) - Half;
            }

            int otherBytes = UsedBytes - style.HeapBytes;
            style.Add(glyph, entry);
            UsedBytes = otherBytes + style.HeapBytes;
        }

        // Ends a rest or a watch.
        private void Advance()
        {
            if (_phase == Phase.Watching)
            {
                _phase = Phase.Replacing;
                return;
            }

            _phase = Phase.Watching;
            _refusalsLeft = SeveralRefusals;
            for (GlyphStyle? style = _styles; style != null; style = style.Next)
            {
                style.Watch();
                _refusalsLeft += style.Count;
            }
        }

        // Drops idle glyphs until an entry fits, first from the styles that have been idle longest. If there are too few, a rest begins.
        private bool MakeRoom(GlyphStyle latest, byte[] entry)
        {
            do
            {
                GlyphStyle? before = null;
                int count = latest.Count;
                for (GlyphStyle style = latest; style.Next != null; style = style.Next)
                {
                    before = style.Next.Hand != 0 || style.Next.Count == 0 ? style : before;
                    count += style.Next.Count;
                }

                GlyphStyle giver = before == null ? latest : before.Next!;
                if (before == null && latest.Hand == 0)
                {
                    _phase = Phase.Resting;
                    _refusalsLeft = 2 * (count + SeveralRefusals);
                    return false;
                }

                UsedBytes -= giver.HeapBytes;
                giver.DropIdle();
                if (before != null && giver.Count == 0)
                {
                    before.Next = giver.Next;
                }
                else
                {
                    UsedBytes += giver.HeapBytes;
                }
            }
            while (UsedBytes + latest.CostOf(entry) > _limitBytes);
            return true;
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
