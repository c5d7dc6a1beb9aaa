using System;
using NanoPanel.App.Families;

namespace NanoPanel.App.Commands
{
    /// <summary>Answers console lines. It only makes requests of the panel, so no line can take it outside its power sequence.</summary>
    internal sealed class Interpreter
    {
        /// <summary>Starts each further line of an answer.</summary>
        public const string More = "\r\n  ";

        private const int LongestFadeMilliseconds = 3_600_000;

        private readonly Panel _panel;
        private readonly Family _family;
        private bool _turnedOff;

        public Interpreter(Panel panel, Family family)
        {
            _panel = panel;
            _family = family;
        }

        /// <returns>An answer that starts with "ok" or "error".</returns>
        public string Answer(string line)
        {
            try
            {
                string answer = Run(new Arguments(line));
                return answer.Length == 0 ? "ok" : "ok " + answer;
            }
            catch (Exception error)
            {
                // Argument exceptions append the name of a C# parameter, which means nothing on the console.
                int suffix = error is ArgumentException { ParamName: not null } ? error.Message.LastIndexOf(" (Parameter") : -1;
                return "error " + (suffix > 0 ? error.Message.Substring(0, suffix) : error.Message);
            }
        }

        private static string Bare(Arguments words, Action action)
        {
            words.End();
            action();
            return string.Empty;
        }

        private string Run(Arguments words)
        {
            string command = words.Next("the command");
            return command switch
            {
                "help" or "?" => Help(words),
                "status" => Status(words),
                "on" => Bare(words, () => Switch(on: true)),
                "off" => Bare(words, () => Switch(on: false)),
                "sleep" => Bare(words, () => Powered().Sleep()),
                "wake" => Bare(words, () => Powered().Wake()),
                "brightness" => Brightness(words),
                "pattern" => _family.ShowPattern(words.Last("the pattern's name")),
                "rotate" => _family.Rotate(Arguments.Whole(words.Last("the angle"), "°")),
                "text" => _family.ShowText(words.Rest()),
                "set" => Set(words),
                "reg" => Register(words),
                "dump" => Dump(words),
                _ => throw new ArgumentException("there is no command '" + command + "'; try help"),
            };
        }

        private string Help(Arguments words)
        {
            words.End();
            return "commands:" + More + "status" + More + "on | off | sleep | wake" + More + "brightness PERCENT [MS]" + _family.Help
                + More + "set [SETTING [VALUE]]" + More + "dump";
        }

        private string Status(Arguments words)
        {
            words.End();
            string video = _panel is VideoPanel panel ? " video-hz=" + Words.Of(panel.FrameRateHz, 1) : string.Empty;
            return "board=" + Startup.BoardName + " state=" + _panel.State.GetName() + " brightness=" + Words.Of(100 * _panel.Backlight.Level, 0)
                + video + _family.Status + " fault=" + Words.OfFault(_panel);
        }

        private void Switch(bool on)
        {
            _turnedOff = !on;
            if (on)
            {
                _panel.TurnOn();
            }
            else
            {
                _panel.TurnOff();
            }
        }

        private Panel Powered() =>
            _turnedOff || _panel.Fault == PanelFault.Error ? throw new InvalidOperationException("the panel is off; use on") : _panel;

        private string Brightness(Arguments words)
        {
            string percentWord = words.Next("the percentage");
            double percent = Arguments.Number(percentWord, "%");
            int milliseconds = words.IsEmpty ? 0 : Arguments.Whole(words.Last("the time"), "ms");
            if (percent is < 0 or > 100)
            {
                throw new ArgumentException("brightness is " + percentWord + "; it must be from 0 to 100");
            }

            if (milliseconds is < 0 or > LongestFadeMilliseconds)
            {
                throw new ArgumentException("the fade is " + milliseconds + " ms; it must be from 0 to " + LongestFadeMilliseconds);
            }

            _panel.Backlight.FadeTo(percent / 100, milliseconds);
            return string.Empty;
        }

        private string Set(Arguments words)
        {
            if (words.IsEmpty)
            {
                return "settings:" + _family.ListSettings();
            }

            string name = words.Next("the setting");
            return name + " " + _family.Set(name, words.IsEmpty ? null : words.Last("the value"));
        }

        private string Register(Arguments words)
        {
            byte address = Arguments.Hex(words.Next("the address"));
            if (words.IsEmpty)
            {
                return Words.Hex(address) + " " + _family.ReadRegister(address);
            }

            byte value = Arguments.Hex(words.Last("the value"));
            _family.WriteRegister(address, value);
            return Words.Hex(address) + " " + Words.Hex(value);
        }

        private string Dump(Arguments words)
        {
            words.End();
            return "C# for a board record named board:" + _family.Dump("board.") + More + "var panel = board.Open();" + _family.Dump("panel.")
                + More + "panel.Backlight.Level = " + Words.Of(_panel.Backlight.Level, 3) + ";";
        }
    }
}
