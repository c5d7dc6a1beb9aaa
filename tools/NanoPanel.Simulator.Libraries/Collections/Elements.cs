using NanoPanel.Simulator.Libraries.Native;

namespace System.Collections
{
    /// <summary>The ring of elements behind a <see cref="Queue"/> or a <see cref="Stack"/>. Upstream's is native, so each call costs one native call.</summary>
    internal sealed class Elements
    {
        private object?[] _ring = new object?[4];
        private int _first;

        public int Count { [Steps(1)] get; private set; }

        public static void CheckRoom(Array array, int index, int count)
        {
            if ((array ?? throw new ArgumentNullException()).Length - index < count || index < 0)
            {
                throw index < 0 ? new ArgumentOutOfRangeException() : new ArgumentException();
            }
        }

        public object? First() => Count > 0 ? _ring[_first] : throw new InvalidOperationException();

        public object? TakeFirst()
        {
            object? item = First();
            _ring[_first] = null;
            _first = Place(1);
            Count--;
            return item;
        }

        public void AddFirst(object? item)
        {
            MakeRoom();
            _first = Place(_ring.Length - 1);
            _ring[_first] = item;
            Count++;
        }

        public void AddLast(object? item)
        {
            MakeRoom();
            _ring[Place(Count++)] = item;
        }

        public void Clear()
        {
            Array.Clear(_ring, 0, _ring.Length);
            Count = 0;
        }

        public bool Contains(object? item)
        {
            for (int i = 0; i < Count; i++)
            {
                if (_ring[Place(i)] is var held && (held == item || (held != null && item != null && KeyNative.AreSame(held, item))))
                {
                    return true;
                }
            }

            return false;
        }

        public void CopyTo(Array array, int index)
        {
            CheckRoom(array, index, Count);
            int beforeWrap = Count < _ring.Length - _first ? Count : _ring.Length - _first;
            Array.Copy(_ring, _first, array, index, beforeWrap);
            Array.Copy(_ring, 0, array, index + beforeWrap, Count - beforeWrap);
        }

        [Steps(StepsAttribute.AllocatingCall)]
        public object?[] ToArray(int length)
        {
            var copy = new object?[length];
            CopyTo(copy, 0);
            return copy;
        }

        [Steps(2 * StepsAttribute.AllocatingCall)]
        public Elements Clone() => new() { _ring = ToArray(_ring.Length), Count = Count };

        private int Place(int position) => (_first + position) % _ring.Length;

        private void MakeRoom()
        {
            if (Count == _ring.Length)
            {
                _ring = ToArray(2 * Count);
                _first = 0;
            }
        }

        /// <summary>Unlike .NET's, it does not notice a change: it walks the places that were in use when it was made.</summary>
        [Interpreted]
        internal sealed class Cursor : IEnumerator
        {
            private readonly object?[] _ring;
            private readonly int _first;
            private readonly int _count;
            private int _position = -1;

            public Cursor(Elements elements)
            {
                _ring = elements._ring;
                _first = elements._first;
                _count = elements.Count;
            }

            public object? Current => _ring[(_first + _position) % _ring.Length];

            public bool MoveNext() => _position < _count && ++_position < _count;

            public void Reset() => _position = -1;
        }
    }
}
