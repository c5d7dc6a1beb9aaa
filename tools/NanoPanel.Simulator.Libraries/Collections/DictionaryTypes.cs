using NanoPanel.Simulator.Libraries.Native;

namespace System.Collections
{
    public interface IDictionary : ICollection
    {
        bool IsReadOnly { get; }

        bool IsFixedSize { get; }

        ICollection Keys { get; }

        ICollection Values { get; }

        object? this[object key] { get; set; }

        void Add(object key, object? value);

        void Clear();

        bool Contains(object key);

        void Remove(object key);
    }

    public interface IDictionaryEnumerator : IEnumerator
    {
        object Key { get; }

        object? Value { get; }

        DictionaryEntry Entry { get; }
    }

    /// <summary>It is a class with fields on nanoFramework, and a struct on .NET.</summary>
    [Interpreted]
    public class DictionaryEntry
    {
        public object Key;
        public object? Value;

        public DictionaryEntry(object key, object? value)
        {
            Key = key;
            Value = value;
        }
    }
}
