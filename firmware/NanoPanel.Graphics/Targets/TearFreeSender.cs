using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.St7789;

namespace NanoPanel.Graphics.Targets
{
    /// <summary>
    /// Sends rectangles in strips across the scan, each just after the scan has passed it, so that one refresh shows none of
    /// them and the next shows all (ST7789V pages 134 and 135). The order of the pixels inside a strip does not matter.
    /// </summary>
    internal sealed class TearFreeSender : Sender
    {
        private const int StripLines = 32;

        private readonly Orientation _screen;
        private readonly Scan _scan;
        private readonly int _strips;
        private readonly Area _strip = new();
        private readonly Area _part = new();

        // Reading a framebuffer across its columns is too slow to do behind the scan, so it is done first, into these.
        private readonly Band[]? _staged;

        internal TearFreeSender(PixelTarget target, DisplayList list, Band band, Orientation screen, Scan scan)
            : base(target, list, band)
        {
            _screen = screen;
            _scan = scan;
            _strips = (screen.Lines + StripLines - 1) / StripLines;
            _staged = list.Backdrop.TakesAll ? TryAllocateStrips() : null;
        }

        protected override void Send(DirtyList dirty, bool isSeen)
        {
            if (!isSeen)
            {
                base.Send(dirty, isSeen);
            }
            else if (_staged != null && dirty.TryJoinAll(_screen.Width * _screen.Height))
            {
                SendStaged(dirty.First!, _staged);
            }
            else
            {
                dirty.TryJoinAll(Target.WindowPixels);
                SendComposing(dirty.First);
            }
        }

        private void SendStaged(Area area, Band[] staged)
        {
            for (int i = 0; i < _strips; i++)
            {
                PlaceStrip(i);
                if (CutStrip(area))
                {
                    staged[i].Place(_part.Left, _part.Top, _part.Right, _part.Bottom);
                    Compose(staged[i]);
                }
            }

            _scan.WaitForStart();
            for (int i = 0; i < _strips; i++)
            {
                int endLine = PlaceStrip(i);
                if (area.Overlaps(_strip))
                {
                    Band band = staged[i];
                    _scan.WaitUntilPast(endLine);
                    Target.Begin(band.Left, band.Top, band.Right, band.Bottom);
                    Target.Send(band.Pixels, 0, (band.Right - band.Left) * band.Stride);
                }
            }
        }

        private void SendComposing(DirtyRectangle? first)
        {
            for (DirtyRectangle? area = first; area != null; area = area.Next)
            {
                Rehearse(area);
            }

            _scan.WaitForStart();
            for (int i = 0; i < _strips; i++)
            {
                int endLine = PlaceStrip(i);
                for (DirtyRectangle? area = first; area != null; area = area.Next)
                {
                    if (CutStrip(area))
                    {
                        _scan.WaitUntilPast(endLine);
                        Send(area.Only, _part.Left, _part.Top, _part.Right, _part.Bottom);
                    }
                }
            }
        }

        private bool CutStrip(Area area) => _part.SetInside(_strip, area.Left, area.Top, area.Right, area.Bottom);

        private Band[]? TryAllocateStrips()
        {
            try
            {
                var strips = new Band[_strips];
                for (int i = 0; i < strips.Length; i++)
                {
                    strips[i] = new Band(new byte[_screen.Width * _screen.Height / _screen.Lines * StripLines * 2]);
                }

                return strips;
            }
            catch (OutOfMemoryException)
            {
                return null;
            }
        }

        // Finds the strip that the scan reaches in a given turn, and returns the memory line after it.
        private int PlaceStrip(int turn)
        {
            Orientation screen = _screen;
            int start = (screen.RunsAgainstScan ? (screen.Lines - 1) / StripLines - turn : turn) * StripLines;
            int end = start + StripLines < screen.Lines ? start + StripLines : screen.Lines;
            if (screen.Rotation is Rotation.Degrees0 or Rotation.Degrees180)
            {
                _strip.Set(0, start, screen.Width, end);
            }
            else
            {
                _strip.Set(start, 0, end, screen.Height);
            }

            return screen.MemoryLine(start, end - start) + end - start;
        }
    }
}
