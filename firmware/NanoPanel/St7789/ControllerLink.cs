using System;
using System.Threading;
using NanoPanel.Power;

namespace NanoPanel.St7789
{
    internal delegate void ErrorHandler(Exception error);

    internal delegate void RectangleHandler(int x, int y, int width, int height);

    /// <summary>
    /// What the driver knows of the controller: whether it listens, and which modes it should have. Every byte on the bus
    /// goes out under <see cref="Gate"/>, so threads never interleave.
    /// </summary>
    internal sealed class ControllerLink
    {
        private const PixelFormat UnknownFormat = 0;
        private const int RgbInterface16Bits = 0x50;
        private const int RgbInterface18Bits = 0x60;

        private readonly IClock _clock;
        private readonly ErrorHandler _failed;
        private readonly byte[] _format = { (byte)Command.PixelFormat, 0 };
        private long _quietUntil;

        public ControllerLink(IDisplayBus bus, St7789Model model, IClock clock, ErrorHandler failed)
        {
            Bus = bus;
            _clock = clock;
            _failed = failed;
            Chip = model.Controller;
            Modes = new Modes(model);
            Writer = new FrameWriter(this, bus);
            Orientation = new Orientation(model, Rotation.Degrees0, false);
            Orient(Orientation);
        }

        /// <summary>True when pixels can go out at once. A field, since every drawing call reads it.</summary>
        public bool TakesRgb565;

        public object Gate { get; } = new();

        /// <summary>Told, under the gate, of a rectangle that the program writes straight to the panel.</summary>
        public RectangleHandler? WrittenDirectly { get; set; }

        public IDisplayBus Bus { get; }

        public ControllerModel Chip { get; }

        /// <summary>How long the controller takes no command after SLPIN or SLPOUT.</summary>
        public long SleepCommandMicroseconds => Chip.SleepCommandMilliseconds * Duration.Millisecond;

        public Modes Modes { get; }

        public FrameWriter Writer { get; }

        public Orientation Orientation { get; private set; }

        /// <summary>False while the controller is off or in reset.</summary>
        public bool IsListening { get; private set; }

        /// <summary>The format that the controller was last given.</summary>
        public PixelFormat Format { get; private set; }

        /// <summary>The clocks between a serial memory read's command and its data. Chips differ, so it is measured.</summary>
        public int MemoryDummyBits { get; set; } = 8;

        public void Orient(Orientation orientation)
        {
            lock (Gate)
            {
                Orientation = orientation;
                Writer.Reset(orientation);
                Set(Mode.Address, Command.AddressMode, orientation.AddressMode);
            }
        }

        public void Set(Mode mode, Command command) => Set(mode, new[] { (byte)command });

        public void Set(Mode mode, Command command, int parameter) => Set(mode, new[] { (byte)command, (byte)parameter });

        /// <summary>Sets a mode whose parameters are 16 bits each.</summary>
        public void SetWords(Mode mode, Command command, params int[] words)
        {
            byte[] bytes = new byte[1 + (2 * words.Length)];
            bytes[0] = (byte)command;
            for (int i = 0; i < words.Length; i++)
            {
                bytes[1 + (2 * i)] = (byte)(words[i] >> 8);
                bytes[2 + (2 * i)] = (byte)words[i];
            }

            Set(mode, bytes);
        }

        /// <summary>Runs bus traffic once the controller listens. An exception from the bus also fails the panel.</summary>
        /// <returns>False, having done nothing, while the controller is off.</returns>
        public bool Talk(Action traffic)
        {
            lock (Gate)
            {
                if (!IsListening)
                {
                    return false;
                }

                while (_clock.Microseconds < _quietUntil)
                {
                    Thread.Sleep(0);
                }

                try
                {
                    traffic();
                }
                catch (Exception error)
                {
                    Break(error);
                    throw;
                }

                return true;
            }
        }

        public bool Send(Command command) => Talk(() => Bus.Command(command));

        /// <summary>Sends SLPIN or SLPOUT, and keeps every thread off the bus for the pause after it.</summary>
        public void SendSleepCommand(Command command) => Talk(() =>
        {
            TakesRgb565 = false;
            Bus.Command(command);
            _quietUntil = _clock.Microseconds + SleepCommandMicroseconds + 1;
        });

        /// <summary>Gets the controller ready for pixels of a format.</summary>
        public bool Prepare(PixelFormat format) => Talk(() =>
        {
            if (format != Format)
            {
                _format[1] = (byte)((format == PixelFormat.Rgb666 ? RgbInterface18Bits : RgbInterface16Bits) | (int)format);
                Modes.Send(Bus, _format);
                Format = format;
            }

            TakesRgb565 = format == PixelFormat.Rgb565;
        });

        /// <summary>Reads up to four bytes as one number, first byte highest.</summary>
        public uint ReadNumber(Command command, int byteCount)
        {
            byte[] answer = new byte[byteCount];

            // On SPI, an answer of more than one byte starts one clock late.
            Bus.Read(command, answer, byteCount > 1 ? 1 : 0);
            uint number = 0;
            foreach (byte part in answer)
            {
                number = (number << 8) | part;
            }

            return number;
        }

        /// <summary>Writes every mode, assuming nothing of what the controller has.</summary>
        public void Restore() => Talk(() =>
        {
            Modes.SendStartup(Bus);
            RestoreModes();
        });

        /// <summary>Writes all but the controller's start-up commands, which may be many.</summary>
        public void RestoreModes() => Talk(() =>
        {
            Modes.SendAll(Bus);
            Writer.Reset(Orientation);
            Format = UnknownFormat;
            Prepare(PixelFormat.Rgb565);
        });

        public void Listen()
        {
            lock (Gate)
            {
                IsListening = true;
                Restore();
            }
        }

        public void StopListening()
        {
            // First without the lock, which needs memory; then with it, to wait for a thread that is drawing.
            IsListening = false;
            TakesRgb565 = false;
            lock (Gate)
            {
                TakesRgb565 = false;
            }
        }

        /// <summary>After a bus error nothing more is drawn until the panel has been started again.</summary>
        public void Break(Exception error)
        {
            IsListening = false;
            TakesRgb565 = false;
            _failed(error);
        }

        private void Set(Mode mode, byte[] commandAndParameters)
        {
            lock (Gate)
            {
                Modes[mode] = commandAndParameters;
                Talk(() => Modes.Send(Bus, commandAndParameters));
            }
        }
    }
}
