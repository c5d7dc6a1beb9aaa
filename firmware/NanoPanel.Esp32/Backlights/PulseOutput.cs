using System;
using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Backlights;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Backlights
{
    /// <summary>
    /// Drives a <see cref="PulseDimmer"/> by toggling a GPIO. RMT would time the pulses in hardware, but its native half
    /// changed in August 2026, and a program that references either version cannot load on the other's firmware.
    /// </summary>
    /// <remarks>
    /// A thread switch or a garbage collection could stretch a pulse, so a train starts on a fresh time slice and
    /// allocates nothing. An interrupt or a flash write still can. The train is therefore timed, and if any low may have
    /// been too long, the chip is shut down, which makes its level known again, and the train is repeated.
    /// </remarks>
    internal sealed class PulseOutput : IBacklightOutput
    {
        private const int Off = 0;
        private const int Unknown = -1;

        // Both chips need up to 31 microseconds to start before they count pulses.
        private const uint StartMicroseconds = 32;
        private const int ShortestHighMicroseconds = 2;
        private const int TriesPerGroupSize = 3;
        private const int MostTries = 20;

        private readonly PulseDimmer _chip;
        private readonly OutputPin _line;
        private int _level = Unknown;

        // Reading the clock takes as long as a pulse, and brightening passes through the top level, so pulses are timed in
        // groups to keep that flash short. The groups shrink on a processor that proves too slow for them.
        private int _pulsesPerGroup;
        private ulong _shutDownAt;

        public PulseOutput(PulseDimmer chip, OutputPin line)
        {
            _chip = chip;
            _line = line;
            ShutDown();

            // On a processor so fast that a toggle could be too short a high, a reading of the clock lengthens each one.
            _pulsesPerGroup = NativeCallMicroseconds() > ShortestHighMicroseconds ? 8 : 1;
        }

        public void Set(double light)
        {
            int levels = _chip.Levels;
            int level = light <= 0 ? Off : light * levels < 1 ? 1 : (int)((light * levels) + 0.5);
            if (level == Off || _level == Unknown)
            {
                ShutDown();
            }

            for (int tries = 1; _level != level && !TryReach(level); tries++)
            {
                ShutDown();
                if (tries == MostTries)
                {
                    throw new InvalidOperationException("The backlight's level could not be set: the processor was interrupted during every pulse train.");
                }

                if (tries % TriesPerGroupSize == 0 && _pulsesPerGroup > 1)
                {
                    _pulsesPerGroup /= 2;
                }
            }
        }

        private static int NativeCallMicroseconds()
        {
            const int calls = 8;

            ulong start = HighResTimer.GetCurrent();
            ulong end = start;
            for (int i = 0; i < calls; i++)
            {
                end = HighResTimer.GetCurrent();
            }

            return (int)(end - start) / calls;
        }

        private void ShutDown()
        {
            if (_level != Off)
            {
                _line.Set(false);
                _shutDownAt = HighResTimer.GetCurrent() + (ulong)_chip.ShutdownMicroseconds;
                _level = Off;
            }
        }

        private bool TryReach(int level)
        {
            int levels = _chip.Levels;
            bool isOff = _level == Off;
            int pulses = ((isOff ? levels : _level) - level + levels) % levels;

            // A new time slice lasts at least 10 ms, which is enough for the rest of a shutdown and for the train.
            if (pulses > 0)
            {
                Thread.Sleep(0);
            }

            while (isOff && HighResTimer.GetCurrent() <= _shutDownAt)
            {
            }

            _level = Unknown;
            try
            {
                _level = TrySend(pulses, isOff ? StartMicroseconds : 0u) ? level : Unknown;
                return _level == level;
            }
            catch (Exception)
            {
                // The pin may have been left at either level.
                _line.Drive(false);
                throw;
            }
        }

        private bool TrySend(int pulses, ulong startMicroseconds)
        {
            GpioPin pin = _line.Pin;
            int perGroup = _pulsesPerGroup;
            ulong longest = (ulong)_chip.LongestPulseMicroseconds;

            _line.Set(true);
            ulong before = HighResTimer.GetCurrent();
            for (ulong started = before + startMicroseconds; before < started;)
            {
                before = HighResTimer.GetCurrent();
            }

            while (pulses > 0)
            {
                // A toggle takes longer than either chip's shortest low. Four pulses in a row save the loop's time.
                int count = pulses < perGroup ? pulses : perGroup;
                for (pulses -= count; count >= 4; count -= 4)
                {
                    pin.Toggle();
                    pin.Toggle();
                    pin.Toggle();
                    pin.Toggle();
                    pin.Toggle();
                    pin.Toggle();
                    pin.Toggle();
                    pin.Toggle();
                }

                for (; count != 0; count--)
                {
                    pin.Toggle();
                    pin.Toggle();
                }

                ulong after = HighResTimer.GetCurrent();
                if (after - before >= longest)
                {
                    return false;
                }

                before = after;
            }

            return true;
        }
    }
}
