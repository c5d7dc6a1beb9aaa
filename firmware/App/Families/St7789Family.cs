using System;
using System.Threading;
using NanoPanel.App.Commands;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace NanoPanel.App.Families
{
    /// <summary>An ST7789 shows one scene, which is drawn again whenever the panel loses it.</summary>
    internal sealed class St7789Family : Family
    {
        private const int StartMilliseconds = 1000;
        private const int RetryMilliseconds = 500;
        private const int MostShortages = 4;
        private const int AutomaticDepth = -1;

        // The canvas belongs to one thread at a time.
        private readonly object _drawing = new();
        private readonly AutoResetEvent _lost = new(false);
        private readonly Display _display;
        private readonly bool _isDirect8080;
        private Action _scene;
        private ColorDepth _sceneDepth;
        private int _shortages;
        private int _chosenDepth = AutomaticDepth;
        private bool _isShown;

        public St7789Family(Display display, St7789Board board)
        {
            bool glassIsInverted = board.Model.IsInverted;
            _isDirect8080 = board.Bus is ParallelWiring;
            _display = display;
            _scene = Startup.ShowsPicture ? ShowFlashPicture : () => TestCard.Draw(display.Canvas);
            _sceneDepth = Startup.ShowsPicture ? ColorDepth.Full : ColorDepth.Colors256;
            St7789Controller controller = display.Controller;
            Settings = new[]
            {
                new Setting("invert", "board.Model.IsInverted = #;", null, on => controller.SetInverted(on != 0 != glassIsInverted), glassIsInverted ? 1 : 0).AsSwitch(),
                new Setting("rotation", "panel.Rotation = (Rotation)#;", () => (int)display.Rotation, degrees => Show(() => display.Rotation = (Rotation)(int)degrees)).AsWhole("°"),
                new Setting("mirror", "panel.IsMirrored = #;", null, on => Show(() => display.IsMirrored = on != 0)).AsSwitch(),
                new Setting("tear-free", "panel.IsTearFree = #;", null, on => Show(() => display.IsTearFree = on != 0)).AsSwitch(),
                new Setting("color-depth", "panel.ColorDepth = ColorDepth.#;", () => _chosenDepth, depth => Show(() => _chosenDepth = (int)depth))
                    .AsChoice("Auto Full Colors256 Colors8", new[] { AutomaticDepth, 0, 1, 2 }),
                new Setting("idle", "panel.Controller.SetIdle(#);", null, on => controller.SetIdle(on != 0)).AsSwitch(),
                new Setting("gamma", "panel.Controller.SetGamma(GammaCurve.#);", null, curve => controller.SetGamma((GammaCurve)(int)curve), 1)
                    .AsChoice("Gamma22 Gamma18 Gamma25 Gamma10", new[] { 1, 2, 4, 8 }),
                new Setting("controller-brightness", "panel.Controller.SetBrightness(#);", null, level => controller.SetBrightness(Byte(level))).AsWhole(),
                new Setting("minimum-brightness", "panel.Controller.SetMinimumBrightness(#);", null, level => controller.SetMinimumBrightness(Byte(level))).AsWhole(),
            };
            display.Rotation = (Rotation)Startup.RotationDegrees;
            display.RedrawNeeded += (_, _) => _lost.Set();
        }

        public override string Help =>
            Interpreter.More + "pattern NAME (" + TestCard.PatternNames + ")" + Interpreter.More + "rotate 0|90|180|270"
            + Interpreter.More + "text WORDS" + Interpreter.More + "reg ADDRESS [VALUE] (hexadecimal)";

        public override string Status => " size=" + _display.Width + "x" + _display.Height + " rotation=" + (int)_display.Rotation;

        public override void Run()
        {
            _display.WaitFor(PanelState.On, StartMilliseconds);
            while (true)
            {
                try
                {
                    lock (_drawing)
                    {
                        // A console line may have drawn its own scene during start-up.
                        if (!_isShown)
                        {
                            Show(null);
                        }
                    }

                    _lost.WaitOne();
                    _isShown = false;
                }
                catch (Exception)
                {
                    // A bus error has failed the panel, which reports it. A full heap may pass.
                    Thread.Sleep(RetryMilliseconds);
                }
            }
        }

        public override string ShowPattern(string name)
        {
            if (!(" " + TestCard.PatternNames + " ").Contains(" " + name + " "))
            {
                throw new ArgumentException("there is no pattern '" + name + "'; choose from: " + TestCard.PatternNames);
            }

            // Only eight colours include pure red, green and blue. Black and white are exact at every depth.
            return ShowScene(() => TestCard.TryDraw(_display.Canvas, name), name is "red" or "green" or "blue" ? ColorDepth.Colors8 : ColorDepth.Colors256);
        }

        public override string ShowText(string text) => text.Length == 0
            ? throw new ArgumentException("the text is missing")
            : ShowScene(() => _display.Canvas.DrawText(text, 0, 0, _display.Width, _display.Height, Fonts.Medium, Color.White, Color.Black), ColorDepth.Colors256);

        public override string Set(string name, string? word) => base.Set(name, name == "color-depth" && (word is "256" or "8") ? "colors" + word : word);

        public override string Rotate(int degrees)
        {
            Find("rotation").Value = degrees;
            return string.Empty;
        }

        public override string ReadRegister(byte address) => address switch
        {
            0x04 => Words.Hex(_display.Controller.ReadId()),
            0x09 => "0x" + _display.Controller.ReadStatus().ToString("X8"),
            0x45 => Words.Hex(_display.Controller.ReadScanLine()),
            _ => Words.Hex(_display.Controller.Read((StatusRegister)address)),
        };

        public override void WriteRegister(byte address, byte value) => Find(address switch
        {
            0x26 => "gamma",
            0x51 => "controller-brightness",
            0x5E => "minimum-brightness",
            _ => throw new ArgumentException("command " + Words.Hex(address) + " is the driver's to send; only 0x26, 0x51 and 0x5E can be written"),
        }).Value = value;

        private static byte Byte(double value) =>
            value is >= 0 and <= 255 ? (byte)value : throw new ArgumentException("the level is " + (int)value + "; it must be from 0 to 255");

        private void ShowFlashPicture() => _display.Canvas.DrawPicture(FlashPicture.Open(), 0, 0);

        private string ShowScene(Action scene, ColorDepth suitableDepth) => Show(() =>
        {
            _scene = scene;
            _sceneDepth = suitableDepth;
        });

        // If the wiring or the heap lacks what the depth needs, this falls back to full colour and returns the reason.
        private Exception? UseDepth()
        {
            ColorDepth depth = _chosenDepth == AutomaticDepth ? _sceneDepth : (ColorDepth)_chosenDepth;
            if (!_isDirect8080 || depth == _display.ColorDepth)
            {
                return null;
            }

            // A new depth paints the old scene again, and only black is quick at all of them.
            _display.Canvas.Clear();
            _display.Flush();
            try
            {
                _display.ColorDepth = depth;
                _shortages = 0;
                return null;
            }
            catch (Exception refusal) when (refusal is InvalidOperationException or OutOfMemoryException)
            {
                // A full heap may pass, so the depth is given up only when several tries in a row have failed.
                if (refusal is OutOfMemoryException && ++_shortages < MostShortages)
                {
                    throw;
                }

                _chosenDepth = (int)(_display.ColorDepth = ColorDepth.Full);
                return refusal;
            }
        }

        private string Show(Action? change)
        {
            Exception? refusal;
            lock (_drawing)
            {
                change?.Invoke();
                _isShown = false;
                refusal = UseDepth();

                // The driver clears the panel's memory as it starts, and would paint the scene a second time.
                if (_display.State is PanelState.PoweringUp or PanelState.Waking)
                {
                    _display.WaitFor(PanelState.On, StartMilliseconds);
                }

                _display.Canvas.Clear();
                _scene();
                _display.Flush();
                _isShown = true;
            }

            Console.WriteLine("drawn");
            return refusal == null ? string.Empty : throw refusal;
        }
    }
}
