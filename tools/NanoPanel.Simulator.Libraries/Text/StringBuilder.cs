using NanoPanel.Simulator.Libraries.Native;

namespace System.Text
{
    /// <summary>It keeps one array where upstream keeps a chain of them, and grows to the same capacities as text is appended.</summary>
    [Interpreted]
    public sealed class StringBuilder
    {
        private const int FirstCapacity = 16;
        private const int LargestGrowth = 8000;

        private char[] _chars;
        private int _length;

        public StringBuilder()
            : this(FirstCapacity)
        {
        }

        public StringBuilder(int capacity)
            : this(string.Empty, capacity)
        {
        }

        public StringBuilder(string? value)
            : this(value, FirstCapacity)
        {
        }

        public StringBuilder(string? value, int capacity)
            : this(value, 0, value == null ? 0 : value.Length, capacity)
        {
        }

        public StringBuilder(string? value, int startIndex, int length, int capacity)
        {
            value ??= string.Empty;
            CheckRange(startIndex, length, capacity < 0 ? -1 : value.Length);
            MaxCapacity = short.MaxValue;
            _chars = new char[Math.Max(length, capacity == 0 ? FirstCapacity : capacity)];
            _length = length;
            value.ToCharArray(startIndex, length).CopyTo(_chars, 0);
        }

        public StringBuilder(int capacity, int maxCapacity)
        {
            CheckRange(0, capacity, maxCapacity < 1 ? -1 : maxCapacity);
            MaxCapacity = maxCapacity;
            _chars = new char[capacity == 0 ? Math.Min(FirstCapacity, maxCapacity) : capacity];
        }

        public int MaxCapacity { get; }

        public int Capacity
        {
            get => _chars.Length;
            set
            {
                CheckRange(_length, value - _length, MaxCapacity);
                Resize(value);
            }
        }

        public int Length
        {
            get => _length;
            set
            {
                if (value < 0 || value > MaxCapacity)
                {
                    throw new ArgumentOutOfRangeException();
                }

                if (value > _length)
                {
                    Append('\0', value - _length);
                }

                _length = value;
            }
        }

        public char this[int index]
        {
            get => index < _length ? _chars[index] : throw new IndexOutOfRangeException();
            set => _chars[index >= 0 && index < _length ? index : throw new ArgumentOutOfRangeException()] = value;
        }

        public StringBuilder Append(bool value) => Append(value.ToString());

        public StringBuilder Append(byte value) => Append(value.ToString());

        public StringBuilder Append(sbyte value) => Append(value.ToString());

        public StringBuilder Append(short value) => Append(value.ToString());

        public StringBuilder Append(ushort value) => Append(value.ToString());

        public StringBuilder Append(int value) => Append(value.ToString());

        public StringBuilder Append(uint value) => Append(value.ToString());

        public StringBuilder Append(long value) => Append(value.ToString());

        public StringBuilder Append(ulong value) => Append(value.ToString());

        public StringBuilder Append(float value) => Append(value.ToString());

        public StringBuilder Append(double value) => Append(value.ToString());

        public StringBuilder Append(object? value) => Append(value?.ToString());

        public StringBuilder Append(string? value) => Append(value?.ToCharArray());

        public StringBuilder Append(string value, int startIndex, int count)
        {
            CheckRange(startIndex, count, value == null ? -1 : value.Length);
            return Append(value!.Substring(startIndex, count));
        }

        public StringBuilder Append(char value)
        {
            if (_length == _chars.Length)
            {
                Grow(1);
            }

            _chars[_length++] = value;
            return this;
        }

        public StringBuilder Append(char value, int repeatCount)
        {
            CheckRange(0, repeatCount, int.MaxValue);
            Grow(repeatCount);
            for (int end = _length + repeatCount; _length < end; _length++)
            {
                _chars[_length] = value;
            }

            return this;
        }

        public StringBuilder Append(char[]? value)
        {
            if (value != null)
            {
                Grow(value.Length);
                Array.Copy(value, 0, _chars, _length, value.Length);
                _length += value.Length;
            }

            return this;
        }

        /// <summary>It appends one character at a time, as upstream's does.</summary>
        public StringBuilder Append(char[] value, int startIndex, int charCount)
        {
            CheckRange(startIndex, charCount, value == null ? -1 : value.Length);
            for (int i = 0; i < charCount; i++)
            {
                Append(value![startIndex + i]);
            }

            return this;
        }

        public StringBuilder AppendLine() => Append("\r\n");

        public StringBuilder AppendLine(string? str) => Append(str).AppendLine();

        public StringBuilder Insert(int index, string? value, int count)
        {
            CheckRange(index, 0, count < 0 ? -1 : _length);
            char[] chars = (value ?? string.Empty).ToCharArray();
            if ((long)chars.Length * count > MaxCapacity - _length)
            {
                throw new OutOfMemoryException();
            }

            int end = index + (chars.Length * count);
            MoveTail(index, end);
            for (; index < end; index += chars.Length)
            {
                Array.Copy(chars, 0, _chars, index, chars.Length);
            }

            return this;
        }

        public StringBuilder Insert(int index, char[] value, int startIndex, int charCount)
        {
            CheckRange(startIndex, charCount, value == null ? -1 : value.Length);
            return Insert(index, new string(value, startIndex, charCount), 1);
        }

        public StringBuilder Remove(int startIndex, int length)
        {
            CheckRange(startIndex, length, _length);
            MoveTail(startIndex + length, startIndex);
            return this;
        }

        public StringBuilder Replace(char oldChar, char newChar) => Replace(oldChar, newChar, 0, _length);

        public StringBuilder Replace(char oldChar, char newChar, int startIndex, int count)
        {
            CheckRange(startIndex, count, _length);
            for (int i = startIndex; i < startIndex + count; i++)
            {
                if (_chars[i] == oldChar)
                {
                    _chars[i] = newChar;
                }
            }

            return this;
        }

        public StringBuilder Replace(string oldValue, string? newValue) => Replace(oldValue, newValue, 0, _length);

        public StringBuilder Replace(string oldValue, string? newValue, int startIndex, int count)
        {
            CheckRange(startIndex, count, string.IsNullOrEmpty(oldValue) ? -1 : _length);
            char[] replacement = (newValue ?? string.Empty).ToCharArray();
            int oldLength = oldValue.Length;
            for (int at = startIndex, left = count; left >= oldLength;)
            {
                if (HasAt(at, oldValue))
                {
                    MoveTail(at + oldLength, at + replacement.Length);
                    Array.Copy(replacement, 0, _chars, at, replacement.Length);
                    at += replacement.Length;
                    left -= oldLength;
                }
                else
                {
                    at++;
                    left--;
                }
            }

            return this;
        }

        public StringBuilder Clear()
        {
            Length = 0;
            return this;
        }

        public override string ToString() => ToString(0, _length);

        /// <summary>It goes through an array of its own, as upstream's does, and so needs as much heap.</summary>
        public string ToString(int startIndex, int length)
        {
            CheckRange(startIndex, length, _length);
            var part = new char[length];
            Array.Copy(_chars, startIndex, part, 0, length);
            return new string(part);
        }

        /// <summary>Every bad argument gets this one exception upstream, so a caller passes -1 as <paramref name="available"/> for any other fault.</summary>
        private static void CheckRange(int start, int count, int available)
        {
            if (start < 0 || count < 0 || (long)start + count > available)
            {
                throw new ArgumentOutOfRangeException();
            }
        }

        private bool HasAt(int index, string text)
        {
            for (int i = 0; i < text.Length; i++)
            {
                if (_chars[index + i] != text[i])
                {
                    return false;
                }
            }

            return true;
        }

        private void MoveTail(int from, int to)
        {
            Grow(to - from);
            Array.Copy(_chars, from, _chars, to, _length - from);
            _length += to - from;
        }

        private void Grow(int more)
        {
            if (more > _chars.Length - _length)
            {
                CheckRange(_length, more, MaxCapacity);
                Resize(Math.Max(_length + more, _chars.Length + Math.Min(_chars.Length, LargestGrowth)));
            }
        }

        private void Resize(int capacity)
        {
            var chars = new char[capacity];
            Array.Copy(_chars, chars, _length);
            _chars = chars;
        }
    }
}
