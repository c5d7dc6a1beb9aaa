using System;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>Builds all that the driver asks of a bus from a program's <see cref="IPanelBus"/>.</summary>
    internal sealed class CustomDisplayBus : IDisplayBus
    {
        // Whole pixels in every format. IPanelBus promises this limit.
        private const int LongestWriteBytes = 4092;

        private readonly IPanelBus _bus;
        private readonly byte[] _words = new byte[4];
        private readonly PixelPattern _pattern = new();
        private byte[]? _staging;

        public CustomDisplayBus(IPanelBus bus, int bytesPerSecond)
        {
            _bus = bus;
            BytesPerSecond = bytesPerSecond;
        }

        public bool CanRead => false;

        public bool IsBitBanged => false;

        public int BytesPerSecond { get; }

        public void Connect() => _bus.Connect();

        public void Disconnect() => _bus.Disconnect();

        public void Command(Command command) => _bus.WriteCommand((byte)command);

        public void Command(Command command, int first, int second)
        {
            byte[] words = _words;
            words[0] = (byte)(first >> 8);
            words[1] = (byte)first;
            words[2] = (byte)(second >> 8);
            words[3] = (byte)second;
            _bus.WriteCommand((byte)command);
            _bus.WriteData(words, 0, 4);
        }

        public void Send(byte[] data, int offset, int count)
        {
            for (; count > 0; offset += LongestWriteBytes, count -= LongestWriteBytes)
            {
                int length = count < LongestWriteBytes ? count : LongestWriteBytes;
                if (offset <= SpiDisplayBus.LatestSliceStart)
                {
                    _bus.WriteData(data, offset, length);
                }
                else
                {
                    _staging ??= new byte[LongestWriteBytes];
                    Array.Copy(data, offset, _staging, 0, length);
                    _bus.WriteData(_staging, 0, length);
                }
            }
        }

        public void Repeat(int rgb565, int count, byte[]? pattern)
        {
            int length = pattern != null && pattern.Length < LongestWriteBytes ? pattern.Length : LongestWriteBytes;
            pattern ??= _pattern.Of(rgb565, length < 2 * count ? length : 2 * count);
            for (int bytes = 2 * count; bytes > 0; bytes -= length)
            {
                _bus.WriteData(pattern, 0, bytes < length ? bytes : length);
            }
        }

        public void Read(Command command, byte[] answer, int serialDummyBits) => throw new NotSupportedException();
    }
}
