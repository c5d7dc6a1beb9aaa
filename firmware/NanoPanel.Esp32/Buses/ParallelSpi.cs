using System;
using System.Device.Spi;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>
    /// The SPI bus that an 8080 bus lends /WR and D7 to. In mode 3 its clock idles high and the data is steady as it rises, which is
    /// how /WR works. The platform opens a bus only on free pins, so it is open only while it has them.
    /// </summary>
    internal sealed class ParallelSpi : IDisposable
    {
        private const int LongestTransferBytes = 16_384;

        private readonly Esp32Module _module;
        private readonly int _busId;
        private readonly int _clockHz;
        private readonly int _writePin;
        private readonly int _dataPin;
        private readonly int _sparePin;
        private PinPlan? _reserved;
        private SpiPort? _port;
        private SpiDevice? _device;

        public ParallelSpi(Esp32Module module, int busId, int clockHz, int writePin, int dataPin, int sparePin)
        {
            _module = module;
            _busId = busId;
            _clockHz = clockHz;
            _writePin = writePin;
            _dataPin = dataPin;
            _sparePin = sparePin;
        }

        /// <summary>Checks that the bus and the spare pin are free, and keeps other panels off them. No pin moves.</summary>
        public void Reserve()
        {
            if (_reserved != null)
            {
                return;
            }

            try
            {
                var pins = new PinPlan(_module);
                pins.Input("SparePin", _sparePin);
                pins.Bus(_busId, isShared: false);
                _ = NewPort();
                pins.Take();
                _reserved = pins;
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException)
            {
                throw new InvalidOperationException(
                    "ColorDepth.Colors8 needs an SPI bus and an unconnected pin to itself: ParallelWiring.SpiBusId and SparePin. " + error.Message, error);
            }
        }

        /// <summary>Takes /WR and D7, which must be free. Chip select must be high, since opening makes stray clocks.</summary>
        public void Open()
        {
            // A new port knows that the pins have just been GpioPins, and checks that the program has not taken the bus meanwhile.
            _port = NewPort();
            _device = _port.Open(_clockHz, SpiMode.Mode3);
        }

        /// <summary>Sends part of an array of at most 32,767 bytes, which is as far as the platform can address.</summary>
        public void Send(byte[] data, int offset, int count)
        {
            for (; count > 0; offset += LongestTransferBytes, count -= LongestTransferBytes)
            {
                _device!.Write(new SpanByte(data, offset, count < LongestTransferBytes ? count : LongestTransferBytes));
            }
        }

        public void Close()
        {
            _port?.Dispose();
            _port = null;
            _device = null;
        }

        /// <summary>Closes the bus and ends the reservation. It can be reserved again.</summary>
        public void Dispose()
        {
            Close();
            _reserved?.Dispose();
            _reserved = null;
        }

        private SpiPort NewPort() => new(_busId, _writePin, _dataPin, _sparePin, PinPlan.None);
    }
}
