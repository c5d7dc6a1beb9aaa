using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>
    /// A sloping line. It takes one pixel for each step along its longer, major axis, and after k steps it has moved
    /// <c>(k * minor + bias) / major</c> pixels along the other.
    /// </summary>
    internal sealed class Line : Shape
    {
        // Below this length, a pixel's index in a frame times the length fits an int.
        private const int ShortLinePixels = 8192;

        // A shorter line is not worth rendering in halves.
        private const int MirroredPixels = 16;

        private readonly bool _isSteep;
        private readonly int _majorStart;
        private readonly int _minorStart;
        private readonly long _major;

        // Negative if the line runs towards lower coordinates.
        private readonly long _minor;

        /// <summary>Renders a short line that lies inside the band, from its west end. The ink is as long as the line is high.</summary>
        internal static void RenderWhole(Band band, byte[] ink, int x, int y, int width, int height, bool rises)
        {
            int stride = band.Stride;
            int at = band.Origin + x * stride + y * 2;
            int count = (height > width ? height : width) + 1;
            int mirror = 0;

            // With an even count no pixel is at a tie, so the second half is the first turned round, and is cheaper to find.
            if (count > MirroredPixels && count % 2 == 0)
            {
                count /= 2;
                mirror = 2 * at + width * stride + (rises ? -height : height) * 2;
            }

            if (height <= width)
            {
                RenderPixels(band.Pixels, ink, at, stride, width, rises ? -height : height, count, (rises ? width - 1 : width) / 2, mirror);
            }
            else if (rises)
            {
                RenderColumns(band.Pixels, ink, at + width * stride - height * 2, -stride, height, width, count, (height - 1) / 2, mirror);
            }
            else
            {
                RenderColumns(band.Pixels, ink, at, stride, height, width, count, height / 2, mirror);
            }
        }

        internal Line(int x0, int y0, int x1, int y1)
        {
            HeapBytes = ShapeBytes + 5 * CellBytes;
            long dx = (long)x1 - x0;
            long dy = (long)y1 - y0;
            _isSteep = (dy < 0 ? -dy : dy) > (dx < 0 ? -dx : dx);
            if ((_isSteep ? dy : dx) < 0)
            {
                x0 = x1;
                y0 = y1;
                dx = -dx;
                dy = -dy;
            }

            _majorStart = _isSteep ? y0 : x0;
            _minorStart = _isSteep ? x0 : y0;
            _major = _isSteep ? dy : dx;
            _minor = _isSteep ? dx : dy;
        }

        internal override bool Hides(Drawing earlier) =>
            earlier is Line line && line._isSteep == _isSteep && line._majorStart == _majorStart
            && line._minorStart == _minorStart && line._major == _major && line._minor == _minor;

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            if (_major >= ShortLinePixels)
            {
                base.Render(band, left, top, right, bottom);
            }
            else if (_isSteep)
            {
                if (Enter(ref top, ref bottom, left, right, out int x, out long remainder))
                {
                    int at = band.Origin + x * band.Stride + top * 2;
                    int sign = _minor < 0 ? -1 : 1;
                    RenderColumns(band.Pixels, band.Ink(Color, bottom - top), at, sign * band.Stride, (int)_major, sign * (int)_minor, bottom - top, (int)remainder, 0);
                }
            }
            else if (Enter(ref left, ref right, top, bottom, out int y, out long remainder))
            {
                RenderPixels(band.Pixels, band.Ink(Color, 1), band.Origin + left * band.Stride + y * 2, band.Stride, (int)_major, (int)_minor, right - left, (int)remainder, 0);
            }
        }

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom)
        {
            int from = _isSteep ? top : left;
            int end = _isSteep ? bottom : right;
            if (!Enter(ref from, ref end, _isSteep ? left : top, _isSteep ? right : bottom, out int across, out long remainder))
            {
                return;
            }

            sink.Paint = (int)Color;
            long minor = _minor < 0 ? -_minor : _minor;
            while (from < end)
            {
                long length = (_major - remainder + minor - 1) / minor;
                int to = length < end - from ? from + (int)length : end;
                if (_isSteep)
                {
                    sink.Run(across, from, across + 1, to);
                }
                else
                {
                    sink.Run(from, across, to, across + 1);
                }

                remainder += length * minor - _major;
                across += _minor < 0 ? -1 : 1;
                from = to;
            }
        }

        // Shrinks a range on the major axis to where the line is inside a range on the minor axis, and finds the line's
        // place there. The products are unsigned because a line between extreme coordinates needs all 64 bits.
        private bool Enter(ref int from, ref int end, int minorFrom, int minorEnd, out int across, out long remainder)
        {
            bool falls = _minor < 0;
            long major = _major;
            long minor = falls ? -_minor : _minor;
            long bias = (falls ? major - 1 : major) / 2;
            long movesToEnter = falls ? _minorStart + 1L - minorEnd : (long)minorFrom - _minorStart;
            long steps = (long)from - _majorStart;
            long endSteps = (long)end - _majorStart;
            if (movesToEnter > 0)
            {
                long entry = (long)((ulong)(movesToEnter * major - bias + minor - 1) / (ulong)minor);
                steps = entry > steps ? entry : steps;
            }

            long exit = (long)((ulong)((movesToEnter + minorEnd - minorFrom) * major - bias + minor - 1) / (ulong)minor);
            endSteps = exit < endSteps ? exit : endSteps;
            long moves = (long)((ulong)(steps * minor + bias) / (ulong)major);
            remainder = steps * minor + bias - moves * major;
            across = (int)(falls ? _minorStart - moves : _minorStart + moves);
            from = (int)(_majorStart + steps);
            end = (int)(_majorStart + endSteps);
            return steps < endSteps;
        }

        // A division costs one step, as an addition does, so the pixel's index is kept as a fraction over the major length.
        // A mirror other than 0 is the sum of the indexes of any pixel and its opposite, which is then set too.
        private static void RenderPixels(byte[] pixels, byte[] ink, int at, int stride, int major, int minor, int count, int remainder, int mirror)
        {
            byte high = ink[0];
            byte low = ink[1];
            int advance = stride / 2 * major + minor;
            int place = at / 2 * major + (minor < 0 ? major - 1 - remainder : remainder) - advance;
            if (mirror != 0)
            {
                for (int last = place + count * advance, mirrorLow = mirror + 1; place != last;)
                {
                    pixels[at = (place += advance) / major * 2] = high;
                    pixels[at + 1] = low;
                    pixels[mirror - at] = high;
                    pixels[mirrorLow - at] = low;
                }

                return;
            }

            for (int last = place + count / 4 * 4 * advance; place != last;)
            {
                pixels[at = (place += advance) / major * 2] = high;
                pixels[at + 1] = low;
                pixels[at = (place += advance) / major * 2] = high;
                pixels[at + 1] = low;
                pixels[at = (place += advance) / major * 2] = high;
                pixels[at + 1] = low;
                pixels[at = (place += advance) / major * 2] = high;
                pixels[at + 1] = low;
            }

            for (int rest = count % 4; rest > 0; rest--)
            {
                pixels[at = (place += advance) / major * 2] = high;
                pixels[at + 1] = low;
            }
        }

        // One copy a column. The index of the run's end is kept as a fraction over the minor length. The stride is negative for a line that runs west.
        private static void RenderColumns(byte[] pixels, byte[] ink, int at, int stride, int major, int minor, int count, int remainder, int mirror)
        {
            int moves = (remainder + (count - 1) * minor) / major;
            int finish = at + moves * stride + count * 2;
            int advance = major + stride / 2 * minor;
            int place = at / 2 * minor + major - remainder + minor - 1 - advance;
            int last = moves == 0 ? at : (place + moves * advance) / minor * 2 + stride;
            int end;
            if (mirror != 0)
            {
                for (mirror += 2; at != last; at = end + stride)
                {
                    Array.Copy(ink, 0, pixels, at, (end = (place += advance) / minor * 2) - at);
                    Array.Copy(ink, 0, pixels, mirror - end, end - at);
                }

                Array.Copy(ink, 0, pixels, mirror - finish, finish - at);
            }

            for (; at != last; at = end + stride)
            {
                Array.Copy(ink, 0, pixels, at, (end = (place += advance) / minor * 2) - at);
            }

            Array.Copy(ink, 0, pixels, at, finish - at);
        }
    }
}
