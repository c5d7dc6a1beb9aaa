using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Smooth
{
    /// <summary>Part of a ring, or a slice of a disc, with straight or round ends.</summary>
    internal sealed class ArcOutline : OutlinedShape
    {
        private readonly double _centerX;
        private readonly double _centerY;
        private readonly double _outer;
        private readonly double _inner;
        private readonly bool _hasRoundEnds;

        // The x and y of unit vectors towards its start, its middle and its end. Neither half is more than half a turn.
        private readonly double[] _rays = new double[6];

        internal ArcOutline(int centerX, int centerY, int radius, int thickness, Sector sector, bool hasRoundEnds)
        {
            _centerX = centerX;
            _centerY = centerY;
            _outer = radius + 0.5;
            _inner = thickness > radius ? 0 : _outer - thickness;
            _hasRoundEnds = hasRoundEnds && sector.SweepDegrees < 360;
            for (int i = 0; i < 6; i += 2)
            {
                int degrees = sector.StartDegrees + sector.SweepDegrees * i / 4;
                double x = Sector.Sine(degrees + 90);
                double y = Sector.Sine(degrees);
                double length = Rasterizer.Length(x, y);
                _rays[i] = x / length;
                _rays[i + 1] = y / length;
            }

            // A degree is a 57th of the radius, and a slanting edge passes through more pixels than it is long.
            EdgePixels = (long)((_outer + _inner) * sector.SweepDegrees / 50 + (_outer - _inner) * 3);
            HeapBytes = OutlinedBytes + 12 * CellBytes;
        }

        internal override void Describe(Rasterizer outline, int left, int top, int right, int bottom)
        {
            Side(outline, _outer, 0);
            if (_inner > 0)
            {
                Side(outline, _inner, 4);
            }

            End(outline, 4, _outer, _inner);
            End(outline, 0, _inner, _outer);
        }

        // Text inside a gauge cuts it into slices, most of whose columns the ring does not reach. Those are left out.
        protected override void Walk(RunSink sink, byte[]? ink, int left, int top, int right, int bottom)
        {
            double above = _centerY - top + 1;
            double below = bottom - _centerY;
            double nearest = above < 0 ? -above : below < 0 ? -below : 0;
            double farthest = above > below ? above : below;
            var rasterizer = new Rasterizer(this, right - left, top, bottom);
            rasterizer.SetRadii(_outer, _outer);
            double outer = rasterizer.HalfWidth(nearest) + 2;
            double inner = -1;
            if (_inner > farthest)
            {
                rasterizer.SetRadii(_inner, _inner);
                inner = rasterizer.HalfWidth(farthest) - 2;
            }

            int middle = Column(_centerX - inner, left, right);
            int end = Column(_centerX + outer, left, right);
            left = Column(_centerX - outer, left, right);
            if (inner > 0)
            {
                rasterizer.Fill(sink, ink, left, middle);
                left = Column(_centerX + inner, left, right);
            }

            rasterizer.Fill(sink, ink, left, end);
        }

        private static int Column(double x, int left, int right) => x < left ? left : x > right ? right : (int)x;

        // Goes from the first ray or the last, by way of the middle one, to the other.
        private void Side(Rasterizer outline, double radius, int from)
        {
            double[] rays = _rays;
            double x = rays[2] * radius;
            outline.SetRadii(radius, radius);
            outline.Arc(_centerX, _centerY, rays[from] * radius, rays[from + 1], x, rays[3], from == 0);
            outline.Arc(_centerX, _centerY, x, rays[3], rays[4 - from] * radius, rays[5 - from], from == 0);
        }

        // Joins two distances along a ray.
        private void End(Rasterizer outline, int ray, double from, double to)
        {
            double x = _rays[ray];
            double y = _rays[ray + 1];
            double fromX = _centerX + x * from;
            double toX = _centerX + x * to;
            if (!_hasRoundEnds)
            {
                outline.Line(fromX, _centerY + y * from, toX, _centerY + y * to);
                return;
            }

            double radius = (_outer - _inner) / 2;
            double middleX = _centerX + x * (_inner + radius);
            double middleY = _centerY + y * (_inner + radius);
            double reach = (from - to) / 2;
            outline.SetRadii(radius, radius);
            outline.Arc(middleX, middleY, x * reach, y * reach, -x * reach, -y * reach, isClockwise: true);

            // Rounding can leave a lane between the half circle and the sides, and an outline must have no gap.
            outline.Line(fromX, middleY + y * reach, middleX + x * reach, middleY + y * reach);
            outline.Line(middleX - x * reach, middleY - y * reach, toX, middleY - y * reach);
        }
    }
}
