using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>
    /// The prepared glyphs of one style, in a hash table whose size does not depend on the font.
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

        /// <summary>No place above this one holds a glyph that has been idle since <see cref="Watch"/>.</summary>
        internal int Hand;

        private const int MostSlots = 384;
        private const int Buckets = 16;
        private const int ArrayBytes = 2 * Drawing.CellBytes;
        private const int OwnBytes = 28 * Drawing.CellBytes + Buckets * 2;
        private const int EntriesPerGrowth = 12;
        private const int GrowthBytes = EntriesPerGrowth * (Drawing.CellBytes + 4);

        // A key holds the glyph's number, whether it has been used since Watch, and the next entry of its bucket.
        private const int GlyphBits = 0x7FFF;
        private const int Used = 0x8000;
        private const int NextShift = 16;

        private readonly ushort[] _first = new ushort[Buckets];
        private int[] _keys = new int[1];

        protected GlyphTable(int glyphLimit)
        {
            Slots = new byte[glyphLimit < MostSlots ? glyphLimit : MostSlots];
            HeapBytes = OwnBytes + Slots.Length;
        }

        /// <summary>Searches for a glyph, notes that it is in use, and opens its shortcut.</summary>
        internal byte[]? Find(int glyph)
        {
            for (int place = _first[glyph % Buckets], key; place != 0; place = key >> NextShift)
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
            Link(Count = place, glyph | Used, entry);
        }

        /// <summary>Drops the glyph in a place, to which the last one moves.</summary>
        internal void Drop(int place)
        {
            HeapBytes -= Entries[place]!.Length + ArrayBytes;
            Unlink(place);
            if (place != Count)
            {
                Unlink(Count);
                Link(place, _keys[Count] & (GlyphBits | Used), Entries[Count]!);
            }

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

            Hand = Count;
        }

        /// <summary>Drops one glyph that has not been used since <see cref="Watch"/>, if any is left.</summary>
        internal void DropIdle()
        {
            int place = Hand < Count ? Hand : Count;
            while (place != 0 && (_keys[place] & Used) != 0)
            {
                place--;
            }

            Hand = place;
            if (place != 0)
            {
                Drop(Hand--);
            }
        }

        private void Link(int place, int key, byte[] entry)
        {
            Entries[place] = entry;
            _keys[place] = key | _first[key % Buckets] << NextShift;
            _first[key % Buckets] = (ushort)place;
            if (key >= Used && key - Used < Slots.Length && place <= byte.MaxValue)
            {
                Slots[key - Used] = (byte)place;
            }
        }

        private void Unlink(int place)
        {
            int[] keys = _keys;
            int glyph = keys[place] & GlyphBits;
            if (glyph < Slots.Length)
            {
                Slots[glyph] = 0;
            }

            int before = _first[glyph % Buckets];
            if (before == place)
            {
                _first[glyph % Buckets] = (ushort)(keys[place] >> NextShift);
                return;
            }

            while (keys[before] >> NextShift != place)
            {
                before = keys[before] >> NextShift;
            }

            keys[before] += ((keys[place] >> NextShift) - place) << NextShift;
        }
    }
}
