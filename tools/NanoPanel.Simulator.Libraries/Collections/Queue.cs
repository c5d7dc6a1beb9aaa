using NanoPanel.Simulator.Libraries.Native;

namespace System.Collections
{
    [Interpreted]
    public class Queue : ICollection, ICloneable
    {
        private readonly Elements _elements;

        public Queue() => _elements = new Elements();

        private Queue(Elements elements) => _elements = elements;

        public virtual int Count => _elements.Count;

        public virtual bool IsSynchronized => false;

        public virtual object SyncRoot => this;

        [Steps(StepsAttribute.NativeCall)]
        public virtual void Enqueue(object? obj) => _elements.AddLast(obj);

        [Steps(StepsAttribute.NativeCall)]
        public virtual object? Dequeue() => _elements.TakeFirst();

        [Steps(StepsAttribute.NativeCall)]
        public virtual object? Peek() => _elements.First();

        [Steps(StepsAttribute.NativeCall)]
        public virtual void Clear() => _elements.Clear();

        public virtual bool Contains(object? obj) => _elements.Contains(obj);

        public virtual void CopyTo(Array array, int index) => _elements.CopyTo(array, index);

        public virtual object?[] ToArray() => _elements.ToArray(_elements.Count);

        public virtual object Clone() => new Queue(_elements.Clone());

        public virtual IEnumerator GetEnumerator() => new Elements.Cursor(_elements);
    }
}
