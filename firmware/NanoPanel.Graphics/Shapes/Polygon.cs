using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>
    /// The pixels whose centres are on a polygon's edges, or inside it by the even-odd rule. It goes from column to column
    /// with a list of the edges that cross there, so a column costs only its own crossings.
    /// </summary>
    internal class Polygon : Shape
    {
        /// <summary>x and y of each corner in turn.</summary>
        protected readonly int[] Corners;

        // An active edge is the index of its west corner and that of its east corner.
        private const int IndexBits = 10;
        private const int IndexMask = (1 << IndexBits) - 1;

        internal Polygon(int[] corners)
        {
            Corners = corners;
            HeapBytes = ShapeBytes + 3 * CellBytes + corners.Length * 4;
        }

        internal override int RunCount => Right - Left + Corners.Length;

        internal override bool Hides(Drawing earlier)
        {
            if (earlier is not Polygon polygon || polygon.Corners.Length != Corners.Length)
            {
                return false;
            }

            int same = 0;
            while (same < Corners.Length && polygon.Corners[same] == Corners[same])
            {
                same++;
            }

            return same == Corners.Length;
        }

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom)
        {
            sink.Paint = (int)Color;
            int[] corners = Corners;
            int[] waiting = new int[corners.Length / 2 + 1];
            short[] starting = new short[right - left];
            int edges = FindEdges(sink, waiting, starting, left, top, right, bottom);
            int[] active = new int[edges];
            int[] crossings = new int[edges];
            for (int x = left, count = 0; x < right; x++)
            {
                for (int next = starting[x - left]; next != 0; next = waiting[next] >> 2 * IndexBits)
                {
                    active[count++] = waiting[next];
                }

                // A crossing is the sum of its row rounded down and up, which sorts as the row does and gives both back.
                int crossed = count;
                count = 0;
                for (int i = 0; i < crossed; i++)
                {
                    int west = active[i] & IndexMask;
                    int east = active[i] >> IndexBits & IndexMask;
                    long run = (long)corners[east] - corners[west];
                    long rise = (long)corners[east + 1] - corners[west + 1];

                    // Unsigned, because an edge between extreme coordinates needs all 64 bits.
                    ulong product = (ulong)(((long)x - corners[west]) * (rise < 0 ? -rise : rise));
                    long twice = (long)(product / (ulong)run) * 2 + (product % (ulong)run == 0 ? 0 : 1);
                    twice = corners[west + 1] * 2L + (rise < 0 ? -twice : twice);
                    int crossing = twice < top * 2 ? top * 2 - 1 : twice >= bottom * 2 ? bottom * 2 - 1 : (int)twice;
                    int place = i;
                    for (; place > 0 && crossings[place - 1] > crossing; place--)
                    {
                        crossings[place] = crossings[place - 1];
                    }

                    crossings[place] = crossing;

                    // An edge leaves out its east end, so that a corner is not crossed twice.
                    if (x + 1 < corners[east])
                    {
                        active[count++] = active[i];
                    }
                }

                for (int i = 0, from, to; i < crossed; i += 2)
                {
                    if ((from = (crossings[i] + 1) >> 1) < (to = (crossings[i + 1] >> 1) + 1))
                    {
                        sink.Run(x, from, x + 1, to);
                    }
                }
            }
        }

        // Files each sloping edge under the first of these columns that it crosses, and returns how many there are. It also
        // reports the pixels that no crossing gives: upright edges, and corners from which no edge leads east.
        private int FindEdges(RunSink sink, int[] waiting, short[] starting, int left, int top, int right, int bottom)
        {
            int[] corners = Corners;
            int length = corners.Length;
            int count = 0;
            for (int a = length - 2, b = 0, ax = corners[a], bx; b < length; a = b, ax = bx, b += 2)
            {
                if ((bx = corners[b]) < left ? ax < left : ax >= right && bx >= right)
                {
                    continue;
                }

                int west = ax < bx ? ax : bx;
                if (ax != bx && (ax > left || bx > left))
                {
                    int column = west < left ? 0 : west - left;
                    waiting[++count] = (ax < bx ? a | b << IndexBits : b | a << IndexBits) | starting[column] << 2 * IndexBits;
                    starting[column] = (short)count;
                }

                if (bx >= ax && (bx == ax || bx >= corners[(b + 2) % length]) && bx >= left && bx < right)
                {
                    int other = corners[(bx == ax ? a : b) + 1];
                    int first = other < corners[b + 1] ? other : corners[b + 1];
                    int last = other < corners[b + 1] ? corners[b + 1] : other;
                    if (first < bottom && last >= top)
                    {
                        sink.Run(bx, first < top ? top : first, bx + 1, last < bottom ? last + 1 : bottom);
                    }
                }
            }

            return count;
        }
    }
}
