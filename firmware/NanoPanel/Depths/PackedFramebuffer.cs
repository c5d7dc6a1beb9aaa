using System;

namespace NanoPanel.Depths
{
    /// <summary>
    /// Lines of pixels at three bits each: the top bits of red, green and blue, first pixel highest. Eight pixels make a group
    /// of three bytes. RGB565 pixels are packed four at a time, as the four 16-bit lanes of a 64-bit number, since the
    /// interpreter takes no longer over that than over a byte. Whole groups have loops of their own, with no calls but the reads.
    /// </summary>
    internal sealed class PackedFramebuffer
    {
        public readonly byte[] Bits;
        public readonly int LineBytes;

        // A pixel read as a little-endian number has the top bits of red, green and blue at 7, 2 and 12.
        private const long TopBits = 0x1084_1084_1084_1084;

        // Multiplying adds copies shifted by 7, 11 and 0, which brings those bits to 14, 13 and 12. No other copy or carry reaches them.
        private const long Gather = (1 << 7) | (1 << 11) | 1;
        private const long Gathered = 0x7000_7000_7000_7000;

        // Likewise, this brings the lowest three bits of the four lanes together in bits 48 to 59.
        private const long JoinLanes = (1L << 57) | (1L << 38) | (1L << 19) | 1;
        private const int WholeGroup = 0xFFFFFF;

        private readonly byte[] _plainLine;
        private readonly byte[] _tail = new byte[8];

        public PackedFramebuffer(int lineLength, int lineCount)
        {
            LineBytes = 3 * ((lineLength + 7) / 8);
            _plainLine = new byte[LineBytes];
            Bits = new byte[LineBytes * lineCount];
        }

        /// <summary>Fills the same pixels of several lines.</summary>
        public void Fill(int firstLine, int lineCount, int start, int length, int rgb565)
        {
            byte[] plain = _plainLine;
            int lineBytes = LineBytes;
            int group = 0x249249 * (((rgb565 >> 13) & 4) | ((rgb565 >> 9) & 2) | ((rgb565 >> 4) & 1));
            plain[0] = (byte)(group >> 16);
            plain[1] = (byte)(group >> 8);
            plain[2] = (byte)group;

            // The bytes at the two ends may be shared with other pixels. Those between are copied.
            int at = firstLine * lineBytes;
            int end = at + (lineCount * lineBytes);
            int first = 3 * start / 8;
            int last = 3 * (start + length) / 8;
            int firstMask = 0xFF >> (3 * start % 8);
            int lastMask = 0xFF ^ (0xFF >> (3 * (start + length) % 8));
            if (firstMask != 0xFF)
            {
                FillBits(at + first, end, plain[first % 3], first == last ? firstMask & lastMask : firstMask);
                first++;
            }

            if (lastMask != 0 && last >= first)
            {
                FillBits(at + last, end, plain[last % 3], lastMask);
            }

            int count = last - first;
            if (count <= 0)
            {
                return;
            }

            byte[] bits = Bits;
            Bytes.Repeat(plain, 0, 3, lineBytes);
            if (count == lineBytes)
            {
                Array.Copy(plain, 0, bits, at, count);
                Bytes.Repeat(bits, at, count, end - at);
                return;
            }

            for (at += first; at < end; at += lineBytes)
            {
                Array.Copy(plain, first, bits, at, count);
            }
        }

        /// <summary>Packs consecutive RGB565 pixels along one line.</summary>
        public void PackAlong(int line, int start, int length, byte[] pixels, int offset)
        {
            byte[] bits = Bits;
            int at = (line * LineBytes) + (3 * (start >> 3));
            int slot = start & 7;
            if (slot != 0)
            {
                int count = length < 8 - slot ? length : 8 - slot;
                PackPartAlong(at, slot, count, pixels, offset);
                at += 3;
                length -= count;
                offset += 2 * count;
            }

            for (int end = offset + (2 * (length & ~7)); offset < end; offset += 16, at += 3)
            {
                int left = (int)((((((BitConverter.ToInt64(pixels, offset) & TopBits) * Gather) & Gathered) >> 12) * JoinLanes) >> 48);
                int right = (int)((((((BitConverter.ToInt64(pixels, offset + 8) & TopBits) * Gather) & Gathered) >> 12) * JoinLanes) >> 48);
                bits[at] = (byte)(left >> 4);
                bits[at + 1] = (byte)((left << 4) | ((right >> 8) & 0xF));
                bits[at + 2] = (byte)right;
            }

            if ((length & 7) != 0)
            {
                PackPartAlong(at, 0, length & 7, pixels, offset);
            }
        }

        /// <summary>
        /// Packs strips of RGB565 pixels that cross the lines. A strip has one pixel for each of <paramref name="lineCount"/> lines,
        /// which follow <paramref name="line"/> in the direction <paramref name="lineStep"/>, 1 or -1.
        /// </summary>
        public void PackAcross(int line, int lineStep, int lineCount, int start, int strips, byte[] pixels, int offset)
        {
            int stride = 2 * lineCount;
            int step = lineStep * LineBytes;
            for (int count; strips > 0; start += count, strips -= count, offset += count * stride)
            {
                int slot = start & 7;
                int at = (line * LineBytes) + (3 * (start >> 3));
                bool isWhole = slot == 0 && strips >= 8;
                count = isWhole ? strips & ~7 : strips < 8 - slot ? strips : 8 - slot;
                int done = isWhole ? lineCount & ~3 : 0;
                if (done != 0)
                {
                    PackGroupsAcross(at, step, done, count / 8, pixels, offset, stride);
                }

                for (int strip = 0; strip < count && done < lineCount; strip += 8, at += 3)
                {
                    PackPartsAcross(at + (done * step), step, lineCount - done, slot, isWhole ? 8 : count, pixels, offset + (strip * stride) + (2 * done), stride);
                }
            }
        }

        private static int Mask(int slot, int count) => (WholeGroup >> (3 * slot)) ^ (WholeGroup >> (3 * (slot + count)));

        // Sets some bits of the same byte in each line.
        private void FillBits(int at, int end, int value, int mask)
        {
            byte[] bits = Bits;
            value &= mask;
            for (int step = LineBytes, keep = ~mask; at < end; at += step)
            {
                bits[at] = (byte)((bits[at] & keep) | value);
            }
        }

        // Whole groups in each of a multiple of four lines. Each lane of left and right is half of a line's group.
        private void PackGroupsAcross(int first, int step, int lineCount, int groups, byte[] pixels, int offset, int stride)
        {
            byte[] bits = Bits;
            long gather = Gather;
            int strip2 = 2 * stride, strip3 = 3 * stride, strip4 = 4 * stride, strip5 = 5 * stride, strip6 = 6 * stride, strip7 = 7 * stride;
            for (; groups > 0; groups--, first += 3, offset += 8 * stride)
            {
                for (int at = first - step, from = offset, end = from + (2 * lineCount); from < end; from += 8)
                {
                    long left = ((((BitConverter.ToInt64(pixels, from) & TopBits) * gather) & Gathered) >> 3)
                        | ((((BitConverter.ToInt64(pixels, from + stride) & TopBits) * gather) & Gathered) >> 6)
                        | ((((BitConverter.ToInt64(pixels, from + strip2) & TopBits) * gather) & Gathered) >> 9)
                        | ((((BitConverter.ToInt64(pixels, from + strip3) & TopBits) * gather) & Gathered) >> 12);
                    long right = ((((BitConverter.ToInt64(pixels, from + strip4) & TopBits) * gather) & Gathered) >> 3)
                        | ((((BitConverter.ToInt64(pixels, from + strip5) & TopBits) * gather) & Gathered) >> 6)
                        | ((((BitConverter.ToInt64(pixels, from + strip6) & TopBits) * gather) & Gathered) >> 9)
                        | ((((BitConverter.ToInt64(pixels, from + strip7) & TopBits) * gather) & Gathered) >> 12);
                    long middle = (left << 4) | ((right >> 8) & 0x000F_000F_000F_000F);
                    bits[at += step] = (byte)(left >> 4);
                    bits[at + 1] = (byte)middle;
                    bits[at + 2] = (byte)right;
                    bits[at += step] = (byte)(left >> 20);
                    bits[at + 1] = (byte)(middle >> 16);
                    bits[at + 2] = (byte)(right >> 16);
                    bits[at += step] = (byte)(left >> 36);
                    bits[at + 1] = (byte)(middle >> 32);
                    bits[at + 2] = (byte)(right >> 32);
                    bits[at += step] = (byte)(left >> 52);
                    bits[at + 1] = (byte)(middle >> 48);
                    bits[at + 2] = (byte)(right >> 48);
                }
            }
        }

        // Some slots of one group in each of any number of lines.
        private void PackPartsAcross(int at, int step, int lineCount, int slot, int count, byte[] pixels, int offset, int stride)
        {
            int mask = Mask(slot, count);
            for (int done = 0; done < lineCount; offset += 8)
            {
                long left = 0;
                long right = 0;
                for (int shift = 21 - (3 * slot), from = offset, end = from + (count * stride); from < end; from += stride, shift -= 3)
                {
                    if (shift >= 12)
                    {
                        left |= Lanes(pixels, from) << (shift - 12);
                    }
                    else
                    {
                        right |= Lanes(pixels, from) << shift;
                    }
                }

                for (int end = done + 4 < lineCount ? done + 4 : lineCount; done < end; done++, at += step, left >>= 16, right >>= 16)
                {
                    Store(at, ((int)left << 12) | ((int)right & 0xFFF), mask);
                }
            }
        }

        private void PackPartAlong(int at, int slot, int count, byte[] pixels, int offset)
        {
            int left = (int)((Lanes(pixels, offset) * JoinLanes) >> 48);
            int right = count > 4 ? (int)((Lanes(pixels, offset + 8) * JoinLanes) >> 48) : 0;
            Store(at, (((left & 0xFFF) << 12) | (right & 0xFFF)) >> (3 * slot), Mask(slot, count));
        }

        // Four pixels, each as the lowest three bits of a lane. Those beyond the array's end have any value.
        private long Lanes(byte[] pixels, int offset)
        {
            if (offset > pixels.Length - 8)
            {
                Array.Copy(pixels, offset, _tail, 0, pixels.Length - offset);
                pixels = _tail;
                offset = 0;
            }

            return (((BitConverter.ToInt64(pixels, offset) & TopBits) * Gather) & Gathered) >> 12;
        }

        private void Store(int at, int group, int mask)
        {
            byte[] bits = Bits;
            group = (group & mask) | (((bits[at] << 16) | (bits[at + 1] << 8) | bits[at + 2]) & ~mask);
            bits[at] = (byte)(group >> 16);
            bits[at + 1] = (byte)(group >> 8);
            bits[at + 2] = (byte)group;
        }
    }
}
