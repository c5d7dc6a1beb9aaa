using NanoPanel.Simulator.Libraries.Native;

namespace System.Collections
{
    [Interpreted]
    public class Stack : ICollection, ICloneable
    {
        private readonly Elements _elements;

        public Stack() => _elements = new Elements();

        private Stack(Elements elements) => _elements = elements;

        public virtual int Count => _elements.Count;

        public virtual bool IsSynchronized => false;

        public virtual object SyncRoot => this;

        [Steps(StepsAttribute.NativeCall)]
        public virtual void Push(object? obj) => _elements.AddFirst(obj);

        [Steps(StepsAttribute.NativeCall)]
        public virtual object? Pop() => _elements.TakeFirst();

        [Steps(StepsAttribute.NativeCall)]
        public virtual object? Peek() => _elements.First();

        [Steps(StepsAttribute.NativeCall)]
        public virtual void Clear() => _elements.Clear();

        public virtual bool Contains(object? obj) => _elements.Contains(obj);

        public virtual void CopyTo(Array array, int index) => _elements.CopyTo(array, index);

        public virtual object?[] ToArray() => _elements.ToArray(_elements.Count);

        public virtual object Clone() => new Stack(_elements.Clone());

        public virtual IEnumerator GetEnumerator() => new Elements.Cursor(_elements);
    }
}
