using System.Device.Gpio;
using NanoPanel.Depths;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>D0 to D7 of an 8080 bus. The platform has no port write, so each line that changes is toggled.</summary>
    internal sealed class ParallelDataLines
    {
        private readonly OutputPin[] _lines;
        private readonly GpioPin[] _pins = new GpioPin[8];
        private int _value;

        public ParallelDataLines(OutputPin[] lines) => _lines = lines;

        /// <summary>Makes the lines outputs, from one of them up to D7. Those below it must be low already.</summary>
        public void DriveLow(int firstBit = 0)
        {
            for (int bit = firstBit; bit < 8; bit++)
            {
                _lines[bit].Drive(false);
                _pins[bit] = _lines[bit].Pin;
            }

            _value = 0;
        }

        /// <summary>Takes every line low, and frees D7 until it is next driven.</summary>
        public void LendD7()
        {
            for (int bit = 0; _value != 0; bit++, _value >>= 1)
            {
                if ((_value & 1) != 0)
                {
                    _pins[bit].Toggle();
                }
            }

            _lines[7].Dispose();
        }

        public void Listen()
        {
            foreach (OutputPin line in _lines)
            {
                line.Listen();
            }
        }

        public byte Read()
        {
            int value = 0;
            for (int bit = 0; bit < 8; bit++)
            {
                value |= (int)_pins[bit].Read() << bit;
            }

            return (byte)value;
        }

        /// <summary>Puts each byte on the lines and strobes it in. Two jump tables cost half as much as eight tests would.</summary>
        public void Write(byte[] data, int offset, int count, GpioPin strobe)
        {
            GpioPin[] pins = _pins;
            GpioPin d0 = pins[0], d1 = pins[1], d2 = pins[2], d3 = pins[3], d4 = pins[4], d5 = pins[5], d6 = pins[6], d7 = pins[7];
            int value = _value;
            for (int end = offset + count; offset < end; offset++)
            {
                int changed = value ^ (value = data[offset]);
                switch (changed & 15)
                {
                    case 0: break;
                    case 1: d0.Toggle(); break;
                    case 2: d1.Toggle(); break;
                    case 3: d0.Toggle(); d1.Toggle(); break;
                    case 4: d2.Toggle(); break;
                    case 5: d0.Toggle(); d2.Toggle(); break;
                    case 6: d1.Toggle(); d2.Toggle(); break;
                    case 7: d0.Toggle(); d1.Toggle(); d2.Toggle(); break;
                    case 8: d3.Toggle(); break;
                    case 9: d0.Toggle(); d3.Toggle(); break;
                    case 10: d1.Toggle(); d3.Toggle(); break;
                    case 11: d0.Toggle(); d1.Toggle(); d3.Toggle(); break;
                    case 12: d2.Toggle(); d3.Toggle(); break;
                    case 13: d0.Toggle(); d2.Toggle(); d3.Toggle(); break;
                    case 14: d1.Toggle(); d2.Toggle(); d3.Toggle(); break;
                    case 15: d0.Toggle(); d1.Toggle(); d2.Toggle(); d3.Toggle(); break;
                }

                switch (changed >> 4)
                {
                    case 0: break;
                    case 1: d4.Toggle(); break;
                    case 2: d5.Toggle(); break;
                    case 3: d4.Toggle(); d5.Toggle(); break;
                    case 4: d6.Toggle(); break;
                    case 5: d4.Toggle(); d6.Toggle(); break;
                    case 6: d5.Toggle(); d6.Toggle(); break;
                    case 7: d4.Toggle(); d5.Toggle(); d6.Toggle(); break;
                    case 8: d7.Toggle(); break;
                    case 9: d4.Toggle(); d7.Toggle(); break;
                    case 10: d5.Toggle(); d7.Toggle(); break;
                    case 11: d4.Toggle(); d5.Toggle(); d7.Toggle(); break;
                    case 12: d6.Toggle(); d7.Toggle(); break;
                    case 13: d4.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 14: d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                    case 15: d4.Toggle(); d5.Toggle(); d6.Toggle(); d7.Toggle(); break;
                }

                strobe.Toggle();
                strobe.Toggle();
            }

            _value = value;
        }

        /// <summary>Strobes in each RGB565 pixel as the nearest of <see cref="EqualByteColors"/>, which is looked up once for each run of equal pixels.</summary>
        public void WriteEqualBytes(byte[] pixels, int offset, int lineBytes, int stride, int lines, byte[] nearest, GpioPin strobe)
        {
            GpioPin[] pins = _pins;
            GpioPin d0 = pins[0], d1 = pins[1], d2 = pins[2], d3 = pins[3], d4 = pins[4], d5 = pins[5], d6 = pins[6], d7 = pins[7];
            int value = _value;
            int high = -1;
            int low = -1;
            for (int end = offset + lineBytes, stop = offset + (lines * stride); offset < stop; offset = (end += stride) - lineBytes)
            {
                do
                {
                    if (pixels[offset] != high || pixels[offset + 1] != low)
                    {
                        // This is EqualByteColors.Nearest, without the cost of a call.
                        int changed = value ^ (value = (high = pixels[offset]) == (low = pixels[offset + 1])
                            ? high
                            : nearest[((high & 0xF0) << 5) | ((high & 7) << 6) | ((low >> 2) & 0x30) | ((low >> 1) & 0xF)]);
                        if ((changed & 0x01) != 0) { d0.Toggle(); }
                        if ((changed & 0x02) != 0) { d1.Toggle(); }
                        if ((changed & 0x04) != 0) { d2.Toggle(); }
                        if ((changed & 0x08) != 0) { d3.Toggle(); }
                        if ((changed & 0x10) != 0) { d4.Toggle(); }
                        if ((changed & 0x20) != 0) { d5.Toggle(); }
                        if ((changed & 0x40) != 0) { d6.Toggle(); }
                        if ((changed & 0x80) != 0) { d7.Toggle(); }
                    }

                    strobe.Toggle();
                    strobe.Toggle();
                    strobe.Toggle();
                    strobe.Toggle();
                }
                while ((offset += 2) < end);
            }

            _value = value;
        }
    }
}
