using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>The directions from a centre that lie between two angles, both included.</summary>
    internal sealed class Sector
    {
        internal const int HeapBytes = 3 * Drawing.CellBytes;

        /// <summary>The length of the vectors that <see cref="Sine"/> gives.</summary>
        internal const int UnitLength = 16384;

        /// <summary>From 0 to 359.</summary>
        internal readonly int StartDegrees;

        /// <summary>From 0 to 360, clockwise.</summary>
        internal readonly int SweepDegrees;

        // UnitLength times the sine of each degree from 0 to 90. mscorlib has no Math.
        private static readonly short[] _sines =
        {
            0, 286, 572, 857, 1143, 1428, 1713, 1997, 2280, 2563, 2845, 3126, 3406, 3686, 3964, 4240,
            4516, 4790, 5063, 5334, 5604, 5872, 6138, 6402, 6664, 6924, 7182, 7438, 7692, 7943, 8192, 8438,
            8682, 8923, 9162, 9397, 9630, 9860, 10087, 10311, 10531, 10749, 10963, 11174, 11381, 11585, 11786, 11982,
            12176, 12365, 12551, 12733, 12911, 13085, 13255, 13421, 13583, 13741, 13894, 14044, 14189, 14330, 14466, 14598,
            14726, 14849, 14968, 15082, 15191, 15296, 15396, 15491, 15582, 15668, 15749, 15826, 15897, 15964, 16026, 16083,
            16135, 16182, 16225, 16262, 16294, 16322, 16344, 16362, 16374, 16382, 16384,
        };

        /// <summary>Angles run clockwise from three o'clock, and a negative sweep runs anticlockwise.</summary>
        internal Sector(int startDegrees, int sweepDegrees)
        {
            sweepDegrees = sweepDegrees > 360 || sweepDegrees < -360 ? 360 : sweepDegrees;
            StartDegrees = (startDegrees % 360 + (sweepDegrees < 0 ? sweepDegrees : 0) + 720) % 360;
            SweepDegrees = sweepDegrees < 0 ? -sweepDegrees : sweepDegrees;
        }

        /// <summary>The sine of an angle that is not negative, times <see cref="UnitLength"/>.</summary>
        internal static int Sine(int degrees)
        {
            int withinHalf = degrees % 180;
            int sine = _sines[withinHalf > 90 ? 180 - withinHalf : withinHalf];
            return degrees % 360 < 180 ? sine : -sine;
        }

        /// <summary>Whether it holds every direction of another.</summary>
        internal bool Holds(Sector other) => SweepDegrees == 360 || (other.StartDegrees - StartDegrees + 360) % 360 + other.SweepDegrees <= SweepDegrees;

        /// <summary>A distance that the part between two radii does not exceed in a direction, which is a multiple of 90 degrees.</summary>
        internal long Reach(int directionDegrees, long innerRadius, long outerRadius)
        {
            int offset = (directionDegrees - StartDegrees + 360) % 360;
            if (offset <= SweepDegrees)
            {
                return outerRadius;
            }

            int atStart = Sine(offset + 90);
            int atEnd = Sine(offset - SweepDegrees + 90);
            long cosine = atStart > atEnd ? atStart : atEnd;

            // The margin covers the rounding of the sines and of pixels.
            long reach = cosine * (cosine > 0 ? outerRadius : innerRadius) / UnitLength + outerRadius / 4096 + 2;
            return reach < outerRadius ? reach : outerRadius;
        }
    }
}
