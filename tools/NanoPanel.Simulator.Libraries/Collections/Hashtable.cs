using NanoPanel.Simulator.Libraries.Native;

namespace System.Collections
{
    [Interpreted]
    public class Hashtable : ICloneable, IDictionary
    {
        private const float Fullest = 0.72f;

        private KeyTable _table;

        public Hashtable()
            : this(3, 1)
        {
        }

        public Hashtable(int capacity)
            : this(capacity, 1)
        {
        }

        public Hashtable(int capacity, float loadFactor) =>
            _table = capacity >= 0 && loadFactor >= 0.1f && loadFactor <= 1 ? new KeyTable(capacity, Fullest * loadFactor) : throw new ArgumentOutOfRangeException();

        private enum Part
        {
            Keys,
            Values,
            Entries,
        }

        public int Count => _table.Count;

        public bool IsSynchronized => false;

        public object SyncRoot => this;

        public bool IsReadOnly => false;

        public bool IsFixedSize => false;

        public ICollection Keys => new View(this, Part.Keys);

        public ICollection Values => new View(this, Part.Values);

        public object? this[object key]
        {
            get => _table.Find(key ?? throw new ArgumentNullException(), KeyTable.HashOf(key))?.Value;
            set => _table.Put(key ?? throw new ArgumentNullException(), KeyTable.HashOf(key), value, mustBeNew: false);
        }

        public void Add(object key, object? value) => _table.Put(key, KeyTable.HashOf(key), value, mustBeNew: true);

        public bool Contains(object key) => _table.Find(key, KeyTable.HashOf(key)) != null;

        public void Remove(object key) => _table.Remove(key ?? throw new ArgumentNullException(), KeyTable.HashOf(key));

        [Steps(StepsAttribute.NativeCall)]
        public void Clear() => _table.Clear();

        public IEnumerator GetEnumerator() => new Cursor(_table, Part.Entries);

        public void CopyTo(Array array, int arrayIndex) => new View(this, Part.Entries).CopyTo(array, arrayIndex);

        public object Clone()
        {
            var copy = new Hashtable { _table = new KeyTable(_table.Slots.Length, Fullest) };
            for (var cursor = new Cursor(_table, Part.Keys); cursor.MoveNext();)
            {
                copy[cursor.Key] = cursor.Value;
            }

            return copy;
        }

        [Interpreted]
        private sealed class View : ICollection
        {
            private readonly Hashtable _owner;
            private readonly Part _part;

            public View(Hashtable owner, Part part)
            {
                _owner = owner;
                _part = part;
            }

            public int Count => _owner.Count;

            public bool IsSynchronized => false;

            public object SyncRoot => _owner;

            public IEnumerator GetEnumerator() => new Cursor(_owner._table, _part);

            public void CopyTo(Array array, int index)
            {
                Elements.CheckRoom(array, index, Count);
                foreach (object item in this)
                {
                    ((IList)array)[index++] = item;
                }
            }
        }

        /// <summary>It walks the slots from the last to the first.</summary>
        [Interpreted]
        private sealed class Cursor : IDictionaryEnumerator
        {
            private readonly KeyTable _table;
            private readonly Part _part;
            private readonly int _version;
            private int _index;
            private KeyTable.Slot? _slot;

            public Cursor(KeyTable table, Part part)
            {
                _table = table;
                _part = part;
                _version = table.Version;
                _index = table.Slots.Length;
            }

            public object Key => (_slot ?? throw new InvalidOperationException()).Key;

            public object? Value => (_slot ?? throw new InvalidOperationException()).Value;

            public DictionaryEntry Entry => _slot is { } slot ? new(slot.Key, slot.Value) : throw new InvalidOperationException();

            public object? Current => _part == Part.Keys ? Key : _part == Part.Values ? Value : Entry;

            [Steps(StepsAttribute.NativeCall)]
            public bool MoveNext()
            {
                CheckUnchanged();
                for (_slot = null; _slot == null && _index > 0;)
                {
                    _slot = _table.Slots[--_index];
                }

                return _slot != null;
            }

            public void Reset()
            {
                CheckUnchanged();
                _index = _table.Slots.Length;
                _slot = null;
            }

            [Steps(0)]
            private void CheckUnchanged()
            {
                if (_version != _table.Version)
                {
                    throw new InvalidOperationException();
                }
            }
        }
    }
}
