using System;
using System.Device.Gpio;
using System.Device.Spi;
using NanoPanel.Esp32.Pins;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>
    /// An ST7789 on 4-wire SPI, or behind the SPI-to-8080 bridge. Chip select is left to the platform, which moves it
    /// within each transfer, so that another thread's device can never find it active.
    /// </summary>
    internal sealed class SpiDisplayBus : IDisplayBus
    {
        private const int ReadHz = 6_600_000;

        // The platform refuses longer transfers, and sends the wrong memory for a slice that starts later. Just under
        // the 16,384 bytes allowed, so that a third transfer still starts early enough.
        private const int LongestTransferBytes = 16_380;
        internal const int LatestSliceStart = 32_767;

        // Enough to fill at over 90% of the wire's speed.
        private const int PatternBytes = 5120;

        private readonly SpiPort _port;
        private readonly OutputPin _dataCommand;
        private readonly int _clockHz;
        private readonly int _transferBytes;
        private readonly SpiMode _mode;

        // Words go out low byte first, and need no SpanByte, which costs more than the transfer itself.
        private readonly ushort[] _pair = new ushort[2];
        private readonly PixelPattern _pattern = new();
        private byte[]? _staging;
        private SpiDevice? _device;
        private GpioPin? _dc;

        public SpiDisplayBus(SpiPort port, OutputPin dataCommand, int clockHz, bool canRead)
        {
            _port = port;
            _dataCommand = dataCommand;
            _clockHz = clockHz;
            BytesPerSecond = SpiPort.ClockAtMost(clockHz) / 8;
            CanRead = canRead;

            // Without chip select, a module takes the first edge after reset as a bit unless the clock idles high.
            _mode = port.HasChipSelect ? SpiMode.Mode0 : SpiMode.Mode3;

            // Every thread stops during a transfer, so none lasts longer than 8 ms.
            int bytesIn8Milliseconds = (BytesPerSecond / 125) & ~3;
            _transferBytes = bytesIn8Milliseconds < LongestTransferBytes ? bytesIn8Milliseconds : LongestTransferBytes;
        }

        public bool CanRead { get; }

        public bool IsBitBanged => false;

        public int BytesPerSecond { get; }

        // Reopening also releases a chip select that a refused transfer left active.
        public void Connect() => Reopen(_clockHz);

        public void Disconnect()
        {
            _port.Ground();
            _dataCommand.Drive(false);
        }

        // D/C rests high, so that pixels need no preparation.
        public void Command(Command command)
        {
            _dc!.Toggle();
            _device!.WriteByte((byte)command);
            _dc.Toggle();
        }

        public void Command(Command command, int first, int second)
        {
            GpioPin dc = _dc!;
            SpiDevice device = _device!;
            ushort[] pair = _pair;
            pair[0] = (ushort)((first << 8) | (first >> 8));
            pair[1] = (ushort)((second << 8) | (second >> 8));
            dc.Toggle();
            device.WriteByte((byte)command);
            dc.Toggle();
            device.Write(pair);
        }

        public void Send(byte[] data, int offset, int count)
        {
            if (count == 1)
            {
                _device!.WriteByte(data[offset]);
                return;
            }

            while (count > 0)
            {
                int length = count < _transferBytes ? count : _transferBytes;
                if (offset <= LatestSliceStart)
                {
                    _device!.Write(new SpanByte(data, offset, length));
                }
                else
                {
                    _staging ??= new byte[_transferBytes];
                    Array.Copy(data, offset, _staging, 0, length);
                    _device!.Write(new SpanByte(_staging, 0, length));
                }

                offset += length;
                count -= length;
            }
        }

        public void Repeat(int rgb565, int count, byte[]? pattern)
        {
            int bytes = 2 * count;
            int length = pattern == null ? PatternBytes : pattern.Length;
            length = length < _transferBytes ? length : _transferBytes;
            length = length < bytes ? length : bytes;
            pattern ??= _pattern.Of(rgb565, length);
            SpiDevice device = _device!;
            var whole = new SpanByte(pattern, 0, length);
            for (; bytes >= length; bytes -= length)
            {
                device.Write(whole);
            }

            if (bytes > 0)
            {
                device.Write(new SpanByte(pattern, 0, bytes));
            }
        }

        // A bus has one clock, so reading means reopening it slower. Command and answer share one transfer, since chip
        // select must stay active across both.
        public void Read(Command command, byte[] answer, int serialDummyBits)
        {
            int skipped = 1 + (serialDummyBits / 8);
            int shift = serialDummyBits % 8;
            byte[] sent = new byte[skipped + answer.Length + (shift == 0 ? 0 : 1)];
            byte[] received = new byte[sent.Length];
            sent[0] = (byte)command;

            Reopen(_clockHz < ReadHz ? _clockHz : ReadHz);
            _dc!.Toggle();
            _device!.TransferFullDuplex(sent, received);
            Reopen(_clockHz);

            if (shift == 0)
            {
                Array.Copy(received, skipped, answer, 0, answer.Length);
                return;
            }

            for (int i = 0; i < answer.Length; i++)
            {
                answer[i] = (byte)((received[skipped + i] << shift) | (received[skipped + i + 1] >> (8 - shift)));
            }
        }

        private void Reopen(int hertz)
        {
            // With D/C low, the zero bytes that opening sends are NOPs.
            _dataCommand.Drive(false);
            _device = _port.Open(hertz, _mode);
            _dataCommand.Set(true);
            _dc = _dataCommand.Pin;
        }
    }
}
