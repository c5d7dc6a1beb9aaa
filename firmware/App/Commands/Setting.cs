using System;

namespace NanoPanel.App.Commands
{
    internal delegate double Getter();

    internal delegate void Setter(double value);

    /// <summary>Something that <c>set</c> changes and <c>dump</c> prints as C#.</summary>
    internal sealed class Setting
    {
        private const int Decimals = 5;

        private readonly string _code;
        private readonly Getter? _get;
        private readonly Setter _set;
        private readonly double _initial;
        private Kind _kind;
        private string _unit = string.Empty;
        private string[]? _members;
        private int[]? _values;
        private double _last;

        /// <param name="name">Its name on the console.</param>
        /// <param name="code">A C# statement, with # where the value goes.</param>
        /// <param name="get">Null where the value cannot be read back; it then starts at <paramref name="initial"/>.</param>
        /// <param name="set">Throws an <see cref="ArgumentException"/>, changing nothing, for a value out of range.</param>
        /// <param name="initial">See <paramref name="get"/>.</param>
        public Setting(string name, string code, Getter? get, Setter set, double initial = 0)
        {
            Name = name;
            _code = code;
            _get = get;
            _set = set;
            _last = initial;
            _initial = Value;
        }

        private enum Kind
        {
            Number,
            Whole,
            Switch,
            Choice,
        }

        public string Name { get; }

        public bool IsTuned => Value != _initial;

        public double Value
        {
            get => _get == null ? _last : _get();
            set
            {
                _set(value);
                _last = value;
            }
        }

        public string Text => _kind == Kind.Switch ? (Value != 0 ? "on" : "off") : Literal.ToLower();

        public string Code
        {
            get
            {
                int slot = _code.IndexOf('#');
                return _code.Substring(0, slot) + Literal + _code.Substring(slot + 1);
            }
        }

        private string Literal => _kind switch
        {
            Kind.Switch => Value != 0 ? "true" : "false",
            Kind.Choice => _members![_values == null ? (int)Value : Array.IndexOf(_values, (int)Value)],
            _ => Words.Of(Value, Decimals),
        };

        /// <param name="unit">What may follow the number.</param>
        public Setting AsWhole(string unit = "")
        {
            _unit = unit;
            return As(Kind.Whole);
        }

        public Setting AsSwitch() => As(Kind.Switch);

        /// <param name="members">The enum's member names, separated by spaces.</param>
        /// <param name="values">Their values, unless they count from 0.</param>
        public Setting AsChoice(string members, int[]? values = null)
        {
            _members = members.Split(' ');
            _values = values;
            return As(Kind.Choice);
        }

        public void Parse(string word) => Value = _kind switch
        {
            Kind.Whole => Arguments.Whole(word, _unit),
            Kind.Switch => word is "on" or "true" or "yes" or "1" ? 1
                : word is "off" or "false" or "no" or "0" ? 0
                : throw new ArgumentException(Name + " is on or off, not '" + word + "'"),
            Kind.Choice => Choose(word),
            _ => Arguments.Number(word, "v"),
        };

        private Setting As(Kind kind)
        {
            _kind = kind;
            return this;
        }

        private int Choose(string word)
        {
            string known = string.Empty;
            for (int i = 0; i < _members!.Length; i++)
            {
                string member = _members[i].ToLower();
                if (member == word)
                {
                    return _values == null ? i : _values[i];
                }

                known += " " + member;
            }

            throw new ArgumentException(Name + " cannot be '" + word + "'; choose from:" + known);
        }
    }
}
