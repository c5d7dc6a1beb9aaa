using System;

namespace NanoPanel.Depths
{
    /// <summary>
    /// Lines of pixels at three bits each: the top bits of red, green and blue, first pixel highest. Eight pixels make a group
    /// of three bytes. RGB565 pixels are packed four at a time in a 64-bit number, since the interpreter takes no longer over
    /// that than over a byte.
    /// </summary>
    internal sealed class PackedFramebuffer
    {
        // Four pixels read as one little-endian number have red's, green's and blue's top bits at 7, 2 and 12 of each 16.
        private const long TopBits = 0x1084_1084_1084_1084;

        // Multiplying adds copies shifted by 7, 11 and 0, which brings those bits to 14, 13 and 12. No other copy or carry reaches them.
        private const long BringTogether = (1 << 7) | (1 << 11) | 1;
        private const long ThreeBitsOfEach = 0x0007_0007_0007_0007;

        // Likewise, this brings the three bits of each pixel together in bits 48 to 59.
        private const long CloseRanks = (1L << 57) | (1L << 38) | (1L << 19) | 1;
        private const int WholeGroup = 0xFFFFFF;

        private readonly byte[] _plainLine;
        private readonly byte[] _tail = new byte[8];

        public PackedFramebuffer(int lineLength, int lineCount)
        {
            LineBytes = 3 * ((lineLength + 7) / 8);
            _plainLine = new byte[LineBytes];
            Bits = new byte[LineBytes * lineCount];
        }

        public byte[] Bits { get; }

        public int LineBytes { get; }

        /// <summary>Fills the same pixels of several lines.</summary>
        public void Fill(int firstLine, int lineCount, int start, int length, int rgb565)
        {
            byte[] bits = Bits;
            byte[] plain = _plainLine;
            int lineBytes = LineBytes;
            int group = 0x249249 * (((rgb565 >> 13) & 4) | ((rgb565 >> 9) & 2) | ((rgb565 >> 4) & 1));
            plain[0] = (byte)(group >> 16);
            plain[1] = (byte)(group >> 8);
            plain[2] = (byte)group;
            Repeat(plain, 0, 3, lineBytes);

            int at = firstLine * lineBytes;
            if (3 * length == 8 * lineBytes)
            {
                Array.Copy(plain, 0, bits, at, lineBytes);
                Repeat(bits, at, lineBytes, lineCount * lineBytes);
                return;
            }

            int firstByte = 3 * start / 8;
            int lastByte = ((3 * (start + length)) - 1) / 8;
            int firstMask = 0xFF >> (3 * start % 8);
            int lastMask = 0xFF << (8 * (lastByte + 1)) - (3 * (start + length));
            firstMask &= firstByte == lastByte ? lastMask : 0xFF;
            for (int end = at + (lineCount * lineBytes); at < end; at += lineBytes)
            {
                bits[at + firstByte] ^= (byte)((bits[at + firstByte] ^ plain[firstByte]) & firstMask);
                if (lastByte > firstByte)
                {
                    Array.Copy(plain, firstByte + 1, bits, at + firstByte + 1, lastByte - firstByte - 1);
                    bits[at + lastByte] ^= (byte)((bits[at + lastByte] ^ plain[lastByte]) & lastMask);
                }
            }
        }

        /// <summary>Packs consecutive RGB565 pixels along one line.</summary>
        public void PackAlong(int line, int start, int length, byte[] pixels, int offset)
        {
            for (int count; length > 0; start += count, length -= count, offset += 2 * count)
            {
                int slot = start & 7;
                count = length < 8 - slot ? length : 8 - slot;
                int group = (((int)((Four(pixels, offset) * CloseRanks) >> 48) & 0xFFF) << 12)
                    | (count > 4 ? (int)((Four(pixels, offset + 8) * CloseRanks) >> 48) & 0xFFF : 0);
                Store((line * LineBytes) + (3 * (start >> 3)), group >> (3 * slot), Mask(slot, count));
            }
        }

        /// <summary>
        /// Packs strips of RGB565 pixels that cross the lines. A strip has one pixel for each of <paramref name="lineCount"/> lines,
        /// which follow <paramref name="line"/> in the direction <paramref name="lineStep"/>, 1 or -1.
        /// </summary>
        public void PackAcross(int line, int lineStep, int lineCount, int start, int strips, byte[] pixels, int offset)
        {
            int stripBytes = 2 * lineCount;
            int step = lineStep * LineBytes;
            for (int count; strips > 0; start += count, strips -= count, offset += count * stripBytes)
            {
                int slot = start & 7;
                count = strips < 8 - slot ? strips : 8 - slot;
                int mask = Mask(slot, count);
                int at = (line * LineBytes) + (3 * (start >> 3));
                for (int done = 0; done < lineCount;)
                {
                    // The two halves of the group, for four lines at once.
                    long left = 0;
                    long right = 0;
                    for (int shift = 21 - (3 * slot), from = offset + (2 * done), end = from + (count * stripBytes); from < end; from += stripBytes, shift -= 3)
                    {
                        if (shift >= 12)
                        {
                            left |= Four(pixels, from) << (shift - 12);
                        }
                        else
                        {
                            right |= Four(pixels, from) << shift;
                        }
                    }

                    for (int end = done + 4 < lineCount ? done + 4 : lineCount; done < end; done++, at += step, left >>= 16, right >>= 16)
                    {
                        Store(at, ((int)left << 12) | ((int)right & 0xFFF), mask);
                    }
                }
            }
        }

        private static int Mask(int slot, int count) => (WholeGroup >> (3 * slot)) ^ (WholeGroup >> (3 * (slot + count)));

        // Copies the first bytes of a stretch over the rest of it.
        private static void Repeat(byte[] data, int start, int filled, int total)
        {
            for (; filled < total; filled *= 2)
            {
                Array.Copy(data, start, data, start + filled, 2 * filled < total ? filled : total - filled);
            }
        }

        // Four pixels, each as three bits at the bottom of 16. Those beyond the array's end have any value.
        private long Four(byte[] pixels, int offset)
        {
            if (offset > pixels.Length - 8)
            {
                Array.Copy(pixels, offset, _tail, 0, pixels.Length - offset);
                pixels = _tail;
                offset = 0;
            }

            return (((BitConverter.ToInt64(pixels, offset) & TopBits) * BringTogether) >> 12) & ThreeBitsOfEach;
        }

        private void Store(int at, int group, int mask)
        {
            byte[] bits = Bits;
            if (mask != WholeGroup)
            {
                group = (group & mask) | (((bits[at] << 16) | (bits[at + 1] << 8) | bits[at + 2]) & ~mask);
            }

            bits[at] = (byte)(group >> 16);
            bits[at + 1] = (byte)(group >> 8);
            bits[at + 2] = (byte)group;
        }
    }
}
