using System;
using NanoPanel.Esp32.Ledc;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32
{
    /// <summary>Describes how one panel is wired to an ESP32. Pins are GPIO numbers, and -1 means that there is no such pin.</summary>
    public abstract class Board
    {
        /// <summary>For a PWM channel that is only ever fully on or off. It sets how soon a change takes effect.</summary>
        internal const int SteadyLineHz = 5000;

        internal Board()
        {
        }

        /// <summary>The kind of ESP32 module, which decides which pins may be used.</summary>
        public Esp32Module Module { get; set; }

        /// <summary>A pin that keeps the board itself powered. It is raised when the panel is connected, and never dropped.</summary>
        public int PowerHoldPin { get; set; } = PinPlan.None;

        /// <summary>The TX pin of App's serial console. The libraries only check that no other signal has it.</summary>
        public int ConsoleTxPin { get; set; } = PinPlan.None;

        /// <summary>The RX pin of App's serial console. The libraries only check that no other signal has it.</summary>
        public int ConsoleRxPin { get; set; } = PinPlan.None;

        /// <summary>Checks the wiring and opens the pins, but leaves the panel off. Add your event handlers, and then call <see cref="Panel.TurnOn"/>.</summary>
        /// <exception cref="ArgumentException">A pin or a setting is not allowed. No pin has moved.</exception>
        /// <exception cref="InvalidOperationException">A pin or a peripheral is in use.</exception>
        public Panel Connect()
        {
            var pins = new PinPlan(Module);
            Check(pins);
            pins.Optional(nameof(PowerHoldPin), PowerHoldPin, isOutput: true, isShared: true);
            pins.Optional(nameof(ConsoleTxPin), ConsoleTxPin, isOutput: true, isShared: true);
            pins.Optional(nameof(ConsoleRxPin), ConsoleRxPin, isOutput: false, isShared: true);

            var parts = new Parts(pins.IsS3);
            pins.Take();
            parts.Keep(pins);
            try
            {
                Panel panel = Build(parts);
                if (PowerHoldPin != PinPlan.None)
                {
                    // Through LEDC, because a GPIO output starts low, and that would switch the board off.
                    LedcChannel.Open(PowerHoldPin, SteadyLineHz, 1, parts.IsS3);
                }

                panel.Start(parts);
                return panel;
            }
            catch
            {
                parts.Dispose();
                throw;
            }
        }

        /// <summary>Refuses whatever is wrong with the record, touching nothing.</summary>
        internal abstract void Check(PinPlan pins);

        /// <summary>Takes the hardware. Only the backlight may move, and only to dark.</summary>
        internal abstract Panel Build(Parts parts);
    }
}
