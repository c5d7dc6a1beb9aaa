using NanoPanel.Simulator.Libraries.Native;

namespace System.Collections
{
    /// <summary>
    /// The native half of <see cref="Hashtable"/>, so each call costs one native call. It has upstream's sizes and its double hashing,
    /// which give a table of numbers or strings the heap use and the order that it has on a board.
    /// </summary>
    internal sealed class KeyTable
    {
        private const int SmallestSize = 3;
        private const uint StrideFactor = 101;

        public KeyTable(int capacity, float fullness)
        {
            Fullness = fullness;
            Slots = new Slot[capacity / fullness > SmallestSize ? KeyNative.TableSize((long)(capacity / fullness)) : SmallestSize];
        }

        /// <summary>The share of the slots that may be in use before the table grows.</summary>
        public float Fullness { get; }

        /// <summary>A slot that was never used, or whose key was removed, is null.</summary>
        public Slot?[] Slots { [Steps(1)] get; private set; }

        public int Count { [Steps(1)] get; private set; }

        /// <summary>Rises with each change, so that an enumerator can tell.</summary>
        public int Version { [Steps(1)] get; private set; }

        /// <summary>An object that has no hash of its own is hashed by its address on a board. Here they all get 0, so that runs repeat.</summary>
        public static uint HashOf(object key) => KeyNative.HashesByContent(key) ? (uint)key.GetHashCode() : 0;

        public Slot? Find(object key, uint hash) => IndexOf(key, hash) is >= 0 and int index ? Slots[index] : null;

        [Steps(StepsAttribute.AllocatingCall)]
        public void Put(object key, uint hash, object? value, bool mustBeNew)
        {
            if (Count >= (int)(Fullness * Slots.Length))
            {
                Grow();
            }

            if (Find(key, hash) is { } slot)
            {
                slot.Value = mustBeNew ? throw new ArgumentException() : value;
            }
            else
            {
                Place(Slots, new Slot(key, hash, value));
                Count++;
            }

            Version++;
        }

        public void Remove(object key, uint hash)
        {
            if (IndexOf(key, hash) is >= 0 and int index)
            {
                Slots[index] = null;
                Count--;
                Version++;
            }
        }

        public void Clear()
        {
            Version += Count == 0 ? 0 : 1;
            Count = 0;
            Array.Clear(Slots, 0, Slots.Length);
        }

        private static int Probe(uint hash, int attempt, int size) => (int)((hash + (attempt * (1L + (hash * StrideFactor % (uint)(size - 1))))) % size);

        private static void Place(Slot?[] slots, Slot slot)
        {
            int attempt = 0;
            while (slots[Probe(slot.Hash, attempt, slots.Length)] != null)
            {
                attempt++;
            }

            slots[Probe(slot.Hash, attempt, slots.Length)] = slot;
        }

        private int IndexOf(object key, uint hash)
        {
            // A removed key leaves a gap, so an empty slot does not end the search.
            for (int attempt = 0; attempt < Slots.Length; attempt++)
            {
                int index = Probe(hash, attempt, Slots.Length);
                if (Slots[index] is { } slot && slot.Hash == hash && KeyNative.AreSame(slot.Key, key))
                {
                    return index;
                }
            }

            return -1;
        }

        private void Grow()
        {
            var larger = new Slot?[KeyNative.TableSize(2 * Slots.Length)];
            foreach (var slot in Slots)
            {
                if (slot != null)
                {
                    Place(larger, slot);
                }
            }

            Slots = larger;
        }

        internal sealed class Slot
        {
            public readonly object Key;
            public readonly uint Hash;
            public object? Value;

            public Slot(object key, uint hash, object? value)
            {
                Key = key;
                Hash = hash;
                Value = value;
            }
        }
    }
}
