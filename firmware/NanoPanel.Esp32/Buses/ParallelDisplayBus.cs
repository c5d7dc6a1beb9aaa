using System;
using System.Device.Gpio;
using NanoPanel.Depths;
using NanoPanel.Esp32.Ledc;
using NanoPanel.Esp32.Pins;
using NanoPanel.Esp32.Wiring;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>
    /// An 8080 bus on plain GPIO. One toggle takes far longer than any limit in the AC table, so it needs no delays. For speed it
    /// lends /WR to LEDC, or /WR and D7 to SPI. A pin glitches as it changes hands, so that happens only while chip select is high.
    /// </summary>
    internal sealed class ParallelDisplayBus : IDisplayBus, IParallelBus, IDisposable
    {
        private const int LedcSourceHz = 80_000_000;
        private const int StrobeMarginMicroseconds = 10;

        // Handing /WR to LEDC and back takes about as long as toggling this many pixels in.
        private const int FewestClockedPixels = 12;
        private const int PatternPixels = 64;

        private readonly ParallelDataLines _data;
        private readonly OutputPin _write;
        private readonly OutputPin? _read;
        private readonly OutputPin _select;
        private readonly OutputPin _dataCommand;
        private readonly int _writePin;
        private readonly int _strobeHz;
        private readonly ParallelSpi _spi;
        private readonly bool _isS3;
        private readonly byte[] _bytes = new byte[2 * PatternPixels];
        private LedcChannel? _strobe;

        public ParallelDisplayBus(Parts parts, ParallelWiring wiring, ParallelSpi spi)
        {
            int[] dataPins = wiring.DataPins!;
            var lines = new OutputPin[dataPins.Length];
            for (int bit = 0; bit < lines.Length; bit++)
            {
                lines[bit] = parts.Output(dataPins[bit]);
            }

            _data = new ParallelDataLines(lines);
            _write = parts.Output(wiring.WritePin);
            _read = parts.OptionalOutput(wiring.ReadPin);
            _select = parts.Output(wiring.ChipSelectPin);
            _dataCommand = parts.Output(wiring.DataCommandPin);
            _writePin = wiring.WritePin;
            _spi = spi;

            // LEDC makes any other rate by mixing longer and shorter cycles, and the shorter ones could break the AC table.
            _strobeHz = LedcSourceHz / ((LedcSourceHz + wiring.StrobeHz - 1) / wiring.StrobeHz);
            _isS3 = parts.IsS3;
        }

        public bool CanRead => _read != null;

        public bool IsBitBanged => true;

        public int BytesPerSecond => 10_000;

        // Chip select first: the strobes pass through low as they become outputs.
        public void Connect()
        {
            _select.Drive(true);
            _spi.Close();
            _read?.Drive(true);
            _write.Drive(true);
            _dataCommand.Drive(true);
            _data.DriveLow();
        }

        public void Disconnect()
        {
            _spi.Close();
            _read?.Drive(false);
            _write.Drive(false);
            _select.Drive(false);
            _dataCommand.Drive(false);
            _data.DriveLow();
        }

        public void Command(Command command)
        {
            GpioPin select = _select.Pin;
            select.Toggle();
            WriteCommand(command);
            select.Toggle();
        }

        public void Command(Command command, int first, int second)
        {
            Command(command);
            byte[] bytes = _bytes;
            bytes[0] = (byte)(first >> 8);
            bytes[1] = (byte)first;
            bytes[2] = (byte)(second >> 8);
            bytes[3] = (byte)second;
            Send(bytes, 0, 4);
        }

        public void Send(byte[] data, int offset, int count)
        {
            GpioPin select = _select.Pin;
            select.Toggle();
            _data.Write(data, offset, count, _write.Pin);
            select.Toggle();
        }

        public void Repeat(int rgb565, int count, byte[]? pattern)
        {
            byte[] bytes = _bytes;
            bytes[0] = (byte)(rgb565 >> 8);
            bytes[1] = (byte)rgb565;
            if (bytes[0] == bytes[1] && count >= FewestClockedPixels)
            {
                Send(bytes, 0, 2);
                if (TryClock(2 * --count))
                {
                    return;
                }
            }

            Bytes.Repeat(bytes, 0, 2, bytes.Length);
            for (; count > 0; count -= PatternPixels)
            {
                Send(bytes, 0, 2 * (count < PatternPixels ? count : PatternPixels));
            }
        }

        public void Read(Command command, byte[] answer, int serialDummyBits)
        {
            GpioPin read = _read!.Pin;
            _select.Pin.Toggle();
            WriteCommand(command);
            _data.Listen();
            read.Toggle();
            read.Toggle();
            for (int i = 0; i < answer.Length; i++)
            {
                read.Toggle();
                answer[i] = _data.Read();
                read.Toggle();
            }

            _select.Pin.Toggle();
            _data.DriveLow();
        }

        public void ReserveTimer()
        {
            if (_strobe == null)
            {
                LedcChannel.Reserve(_writePin, _isS3);
            }
        }

        public void SendEqualBytes(byte[] pixels, int offset, int lineBytes, int stride, int lines, byte[] nearest)
        {
            GpioPin select = _select.Pin;
            select.Toggle();
            _data.WriteEqualBytes(pixels, offset, lineBytes, stride, lines, nearest, _write.Pin);
            select.Toggle();
        }

        public void ReserveSpi() => _spi.Reserve();

        public void ReleaseSpi() => _spi.Dispose();

        public void BeginBits()
        {
            _data.LendD7();
            _write.Dispose();
            _spi.Open();
        }

        public void SendBits(byte[] bits, int offset, int byteCount)
        {
            GpioPin select = _select.Pin;
            select.Toggle();
            _spi.Send(bits, offset, byteCount);
            select.Toggle();
        }

        public void EndBits()
        {
            _spi.Close();
            _write.Drive(true);
            _data.DriveLow(7);
        }

        public void Dispose()
        {
            _strobe?.Dispose();
            _spi.Dispose();
        }

        private void WriteCommand(Command command)
        {
            GpioPin dataCommand = _dataCommand.Pin;
            _bytes[0] = (byte)command;
            dataCommand.Toggle();
            _data.Write(_bytes, 0, 1, _write.Pin);
            dataCommand.Toggle();
        }

        // The data lines rest while LEDC clocks /WR at least this often; the window wraps, so more does no harm. The
        // clock starts and stops only at the end of a period.
        private bool TryClock(int strobes)
        {
            if (_strobe != null)
            {
                _strobe.Restart(1);
            }
            else if ((_strobe = LedcChannel.TryOpen(_writePin, _strobeHz, 1, _isS3)) == null)
            {
                return false;
            }

            _select.Pin.Toggle();
            try
            {
                _strobe.Glide(0.5);
                Esp32Clock.Wait((strobes * 1_000_000L / _strobeHz) + StrobeMarginMicroseconds);
            }
            finally
            {
                _strobe.Glide(1);
            }

            _select.Pin.Toggle();
            _write.Drive(true);
            return true;
        }
    }
}
