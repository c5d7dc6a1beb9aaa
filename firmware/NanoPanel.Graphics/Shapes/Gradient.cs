using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>Its whole area in colours that change along one axis.</summary>
    internal sealed class Gradient : Drawing
    {
        // The colour of each row or column from the first that can show, high byte first.
        private byte[] _colors = null!;
        private int _first;

        internal Gradient(bool isVertical)
        {
            IsVertical = isVertical;
            IsOpaque = true;
        }

        internal bool IsVertical { get; }

        /// <summary>Works out the colours inside its area, for a gradient that runs over so many pixels from a row or column.</summary>
        internal void Blend(int start, int length, Color from, Color to)
        {
            _first = IsVertical ? Top : Left;
            byte[] colors = _colors = new byte[((IsVertical ? Bottom : Right) - _first) * 2];
            HeapBytes = BaseBytes + 5 * CellBytes + colors.Length;
            long span = length > 1 ? length - 1 : 1;
            long done = (long)_first - start;
            long redStep = ((int)to >> 11) - ((int)from >> 11);
            long greenStep = ((int)to >> 5 & 63) - ((int)from >> 5 & 63);
            long blueStep = ((int)to & 31) - ((int)from & 31);
            long red = ((int)from >> 11) * span + done * redStep + span / 2;
            long green = ((int)from >> 5 & 63) * span + done * greenStep + span / 2;
            long blue = ((int)from & 31) * span + done * blueStep + span / 2;
            for (int at = 0; at < colors.Length; at += 2, red += redStep, green += greenStep, blue += blueStep)
            {
                int color = (int)(red / span << 11 | green / span << 5 | blue / span);
                colors[at] = (byte)(color >> 8);
                colors[at + 1] = (byte)color;
            }
        }

        internal override bool Repeats(Drawing earlier)
        {
            if (earlier is not Gradient other || other.IsVertical != IsVertical)
            {
                return false;
            }

            int at = ((IsVertical ? Top : Left) - _first) * 2;
            int end = ((IsVertical ? Bottom : Right) - _first) * 2;
            for (int shift = (_first - other._first) * 2; at < end && _colors[at] == other._colors[at + shift];)
            {
                at++;
            }

            return at == end;
        }

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            byte[] colors = _colors;
            if (IsVertical)
            {
                band.CopyToColumns(colors, (top - _first) * 2, left, top, right, bottom);
                return;
            }

            while (left < right)
            {
                int at = (left - _first) * 2;
                int end = left + 1;
                for (int next = at + 2; end < right && colors[next + 1] == colors[at + 1] && colors[next] == colors[at]; next += 2)
                {
                    end++;
                }

                band.Fill(left, top, end, bottom, (Color)(colors[at] << 8 | colors[at + 1]));
                left = end;
            }
        }
    }
}
