using System;

namespace NanoPanel.App.Commands
{
    /// <summary>The words of a console line. Whatever is wrong with one throws an <see cref="ArgumentException"/> that says so.</summary>
    internal sealed class Arguments
    {
        private const int LongestNumber = 12;

        private string _rest;

        public Arguments(string line) => _rest = line;

        public bool IsEmpty => _rest.Length == 0;

        public static double Number(string word, string unit = "")
        {
            string digits = Without(word, unit);
            bool signed = digits.StartsWith("-") || digits.StartsWith("+");
            double value = 0;
            double divisor = 0;
            int count = 0;
            for (int i = signed ? 1 : 0; i < digits.Length; i++)
            {
                char next = digits[i];
                if (next == '.' && divisor == 0)
                {
                    divisor = 1;
                    continue;
                }

                if (next is < '0' or > '9' || ++count > LongestNumber)
                {
                    count = 0;
                    break;
                }

                value = (10 * value) + (next - '0');
                divisor *= 10;
            }

            if (count == 0)
            {
                throw new ArgumentException("'" + word + "' is not a number such as 12 or 0.5");
            }

            value /= divisor == 0 ? 1 : divisor;
            return digits[0] == '-' ? -value : value;
        }

        public static int Whole(string word, string unit = "")
        {
            double value = Number(word, unit);
            return value is >= int.MinValue and <= int.MaxValue && value == (int)value
                ? (int)value
                : throw new ArgumentException("'" + word + "' is not a whole number of a usable size");
        }

        /// <summary>A byte in hexadecimal, as datasheets write them: 0C, 0x0C, 0Ch or R0C.</summary>
        public static byte Hex(string word)
        {
            string digits = Without(word.StartsWith("0x") ? word.Substring(2) : word.StartsWith("r") ? word.Substring(1) : word, "h");
            int value = digits.Length is 1 or 2 ? 0 : -1;
            for (int i = 0; i < digits.Length && value >= 0; i++)
            {
                int digit = "0123456789abcdef".IndexOf(digits[i]);
                value = digit < 0 ? -1 : (16 * value) + digit;
            }

            return value >= 0 ? (byte)value : throw new ArgumentException("'" + word + "' is not a hexadecimal byte from 00 to FF");
        }

        /// <summary>The next word, in lower case. A unit that stands apart, as in "70 %", is joined to its number.</summary>
        public string Next(string what)
        {
            if (IsEmpty)
            {
                throw new ArgumentException(what + " is missing");
            }

            string word = Take();
            return word[word.Length - 1] is >= '0' and <= '9' && Peek() is "%" or "ms" or "v" or "°" ? word + Take() : word;
        }

        /// <summary>The last word, which may follow an equals sign.</summary>
        public string Last(string what)
        {
            string word = Next(what);
            word = word == "=" ? Next(what) : word;
            End();
            return word;
        }

        /// <summary>All that is left, as it was typed.</summary>
        public string Rest() => _rest;

        public void End()
        {
            if (!IsEmpty)
            {
                throw new ArgumentException("'" + _rest + "' is more than this command takes");
            }
        }

        private static string Without(string word, string ending) =>
            ending.Length > 0 && word.Length > ending.Length && word.EndsWith(ending) ? word.Substring(0, word.Length - ending.Length) : word;

        // A word ends at a space or an equals sign, and an equals sign is a word of its own.
        private string Peek()
        {
            int end = IsEmpty ? -1 : _rest.IndexOfAny(new[] { ' ', '=' });
            return (end < 0 ? _rest : _rest.Substring(0, end == 0 ? 1 : end)).ToLower();
        }

        private string Take()
        {
            string word = Peek();
            _rest = word.Length < _rest.Length ? _rest.Substring(word.Length).Trim() : string.Empty;
            return word;
        }
    }
}
