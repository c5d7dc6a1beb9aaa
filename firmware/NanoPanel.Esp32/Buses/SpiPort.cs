using System;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>One of the two SPI buses on chosen pins.</summary>
    internal sealed class SpiPort : IDisposable
    {
        private const int SourceHz = 80_000_000;
        private const int LargestCount = 64;

        private readonly int _busId;
        private readonly int _clock;
        private readonly int _mosi;
        private readonly int _miso;
        private readonly int _chipSelect;
        private SpiDevice? _device;
        private OutputPin? _clockLine;
        private OutputPin? _mosiLine;
        private OutputPin? _selectLine;

        // A pin that has been a GpioPin keeps an interrupt on both edges, which SPI would fire at every bit. An earlier
        // program may have left one too. Closing the bus clears it.
        private bool _mayInterrupt = true;

        public SpiPort(int busId, int clock, int mosi, int miso, int chipSelect)
        {
            _busId = busId;
            _clock = clock;
            _mosi = mosi;
            _miso = miso;
            _chipSelect = chipSelect;

            // A device added to an open bus would get that bus's pins, with no error.
            int mappedClock = Configuration.GetFunctionPin(ClockFunction);
            if (mappedClock != clock && IsMappedAndOpen(ClockFunction) && IsMappedAndOpen(MosiFunction) && IsMappedAndOpen(MisoFunction))
            {
                throw new InvalidOperationException("SPI bus " + busId + " is already open, with its clock on GPIO " + mappedClock + ". Choose the other bus, or share its pins.");
            }
        }

        public bool HasChipSelect => _chipSelect != PinPlan.None;

        private DeviceFunction ClockFunction => _busId == 1 ? DeviceFunction.SPI1_CLOCK : DeviceFunction.SPI2_CLOCK;

        private DeviceFunction MosiFunction => _busId == 1 ? DeviceFunction.SPI1_MOSI : DeviceFunction.SPI2_MOSI;

        private DeviceFunction MisoFunction => _busId == 1 ? DeviceFunction.SPI1_MISO : DeviceFunction.SPI2_MISO;

        /// <summary>
        /// The fastest clock that the chip can make without exceeding a request. Left to itself it takes the nearest, so
        /// that 15 MHz becomes 16 and 62.5 becomes 80. Its divider is a prescaler times a count of up to 64.
        /// </summary>
        public static int ClockAtMost(int hertz)
        {
            int divider = (SourceHz + hertz - 1) / hertz;
            int prescaler = (divider + LargestCount - 1) / LargestCount;
            return SourceHz / ((divider + prescaler - 1) / prescaler * prescaler);
        }

        /// <summary>Opens the device, or opens it again. The platform sends four zero bytes, with chip select active, as it does so.</summary>
        public SpiDevice Open(int hertz, SpiMode mode)
        {
            Dispose();

            // An open that fails on a busy pin leaves the bus half set up, and no later one routes its pins until the chip is reset.
            // All three are busy when the bus is open for another device.
            bool isOpen = PinPool.IsOpen(_clock);
            if (PinPool.IsOpen(_mosi) != isOpen || PinPool.IsOpen(_miso) != isOpen)
            {
                throw NotOpened(null);
            }

            Configuration.SetPinFunction(_clock, ClockFunction);
            Configuration.SetPinFunction(_mosi, MosiFunction);
            Configuration.SetPinFunction(_miso, MisoFunction);
            var settings = new SpiConnectionSettings(_busId, _chipSelect) { ClockFrequency = ClockAtMost(hertz), Mode = mode };
            try
            {
                if (_mayInterrupt && !isOpen)
                {
                    _device = new SpiDevice(settings);
                    Close();
                    _mayInterrupt = false;
                }

                return _device = new SpiDevice(settings);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw NotOpened(error);
            }
        }

        /// <summary>Closes the bus and drives its outputs low. Closing alone would leave every pin pulled up.</summary>
        public void Ground()
        {
            Close();
            _mayInterrupt = true;
            (_clockLine ??= new OutputPin(_clock)).Set(false);
            (_mosiLine ??= new OutputPin(_mosi)).Set(false);
            if (HasChipSelect)
            {
                (_selectLine ??= new OutputPin(_chipSelect)).Set(false);
            }

            PinPool.Detach(_miso);
        }

        public void Dispose()
        {
            Close();
            _clockLine?.Dispose();
            _mosiLine?.Dispose();
            _selectLine?.Dispose();
        }

        // A closed bus keeps its mapping, and a panel may have those pins for something else.
        private static bool IsMappedAndOpen(DeviceFunction function) =>
            Configuration.GetFunctionPin(function) is >= 0 and int pin && PinPool.IsOpen(pin) && !PinPlan.IsTaken(pin);

        private InvalidOperationException NotOpened(Exception? cause) => new(
            "SPI bus " + _busId + " did not open on GPIO " + _clock + ", " + _mosi + " and " + _miso + ". One of its pins or its chip select is in use, or it has three devices already.",
            cause);

        private void Close()
        {
            _device?.Dispose();
            _device = null;
        }
    }
}
