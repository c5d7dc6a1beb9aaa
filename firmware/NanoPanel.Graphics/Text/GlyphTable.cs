using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>
    /// The prepared glyphs of one style, oldest first, in a hash table whose size does not depend on the font.
    /// Drawing tries the shortcut <c>Entries[Slots[glyph]]</c>, and only if that gives null does it search.
    /// </summary>
    internal abstract class GlyphTable
    {
        /// <summary>The shortcut for the lowest glyph numbers: a place in <see cref="Entries"/>, or 0.</summary>
        internal readonly byte[] Slots;

        /// <summary>Entry 0 stays null, so that a glyph with no slot needs no test of its own.</summary>
        internal byte[]?[] Entries = new byte[1][];

        internal int Count;
        internal int HeapBytes;

        private const int MostSlots = 384;
        private const int Buckets = 32;
        private const int ArrayBytes = 2 * Drawing.CellBytes;
        private const int OwnBytes = 27 * Drawing.CellBytes + Buckets * 2;
        private const int EntriesPerGrowth = 12;
        private const int GrowthBytes = EntriesPerGrowth * (Drawing.CellBytes + 4);

        // A key holds the glyph's number, whether it has been used since Watch, and the next older entry of its bucket.
        private const int GlyphBits = 0x7FFF;
        private const int Used = 0x8000;
        private const int OlderShift = 16;

        private readonly ushort[] _newest = new ushort[Buckets];
        private int[] _keys = new int[1];

        protected GlyphTable(int glyphLimit)
        {
            Slots = new byte[glyphLimit < MostSlots ? glyphLimit : MostSlots];
            HeapBytes = OwnBytes + Slots.Length;
        }

        /// <summary>Searches for a glyph, notes that it is in use, and opens its shortcut.</summary>
        internal byte[]? Find(int glyph)
        {
            for (int place = _newest[glyph % Buckets], key; place != 0; place = key >> OlderShift)
            {
                if (((key = _keys[place]) & GlyphBits) == glyph)
                {
                    _keys[place] = key | Used;
                    if (glyph < Slots.Length && place <= byte.MaxValue)
                    {
                        Slots[glyph] = (byte)place;
                    }

                    return Entries[place];
                }
            }

            return null;
        }

        /// <summary>How much <see cref="Add"/> would raise <see cref="HeapBytes"/>.</summary>
        internal int CostOf(byte[] entry) => entry.Length + (Count + 1 == _keys.Length ? ArrayBytes + GrowthBytes : ArrayBytes);

        internal void Add(int glyph, byte[] entry)
        {
            int place = Count + 1;
            if (place == _keys.Length)
            {
                var entries = new byte[place + EntriesPerGrowth][];
                var keys = new int[place + EntriesPerGrowth];
                Array.Copy(Entries, entries, place);
                Array.Copy(_keys, keys, place);
                Entries = entries;
                _keys = keys;
                HeapBytes += GrowthBytes;
            }

            HeapBytes += entry.Length + ArrayBytes;
            Entries[Count = place] = entry;
            _keys[place] = glyph | Used | _newest[glyph % Buckets] << OlderShift;
            _newest[glyph % Buckets] = (ushort)place;
            if (glyph < Slots.Length && place <= byte.MaxValue)
            {
                Slots[glyph] = (byte)place;
            }
        }

        /// <summary>Drops the newest glyph. There must be one.</summary>
        internal void DropNewest()
        {
            int glyph = _keys[Count] & GlyphBits;
            _newest[glyph % Buckets] = (ushort)(_keys[Count] >> OlderShift);
            if (glyph < Slots.Length)
            {
                Slots[glyph] = 0;
            }

            HeapBytes -= Entries[Count]!.Length + ArrayBytes;
            Entries[Count--] = null;
        }

        /// <summary>Closes every shortcut, so that the next use of each glyph goes through <see cref="Find"/> and is noted.</summary>
        internal void Watch()
        {
            Array.Clear(Slots, 0, Slots.Length);
            int[] keys = _keys;
            for (int place = Count; place != 0; place--)
            {
                keys[place] &= ~Used;
            }
        }

        /// <summary>Drops the oldest eighth of the glyphs, and all that have not been used since <see cref="Watch"/>.</summary>
        internal void Sweep()
        {
            int count = Count;
            Count = 0;
            Array.Clear(Slots, 0, Slots.Length);
            Array.Clear(_newest, 0, Buckets);
            for (int place = 1; place <= count; place++)
            {
                byte[] entry = Entries[place]!;
                Entries[place] = null;
                HeapBytes -= entry.Length + ArrayBytes;
                if (place * 8 > count && (_keys[place] & Used) != 0)
                {
                    Add(_keys[place] & GlyphBits, entry);
                }
            }
        }
    }
}
