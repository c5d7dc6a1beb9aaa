using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>A stored picture, in one of its three encodings. All go column by column, as a band does.</summary>
    internal abstract class PictureData
    {
        internal readonly int Width;
        internal readonly int Height;
        internal readonly StoredData Stored;

        /// <summary>For a picture in RAM, the <see cref="Picture"/> that the program was given. The rest is what <see cref="PictureAudit"/> last found.</summary>
        internal WeakReference? Owner;

        internal bool IsHeldByProgram;
        internal object? CountedIn;

        /// <summary>Each read from flash makes a new array, so one is kept small enough for a fragmented heap.</summary>
        internal const int PieceBytes = 4096;

        protected const char Kind = 'I';
        protected const int MaxSidePixels = 4096;

        private const int Plain = 0;
        private const int Packed = 1;
        private const int Spans = 2;

        private const int Opaque = 0;
        private const int WithGaps = 1;
        private const int WithAlpha = 2;

        protected PictureData(StoredData stored, int width, int height)
        {
            Stored = stored;
            Width = width;
            Height = height;
        }

        internal virtual bool IsOpaque => true;

        /// <summary>Whether some of its pixels are partly transparent.</summary>
        internal virtual bool Blends => false;

        /// <summary>The heap that it takes, if it is in RAM.</summary>
        internal int HeapBytes => Stored.Length + 24 * Drawing.CellBytes;

        internal static PictureData Open(byte[]? bytes, ByteReader? reader)
        {
            var stored = new StoredData(bytes, reader, Kind, "picture");
            byte[] header = stored.Copy(0, StoredData.HeaderBytes);
            int width = BitConverter.ToUInt16(header, 8);
            int height = BitConverter.ToUInt16(header, 10);
            int encoding = header[12];
            int transparency = header[13];
            int colorCount = BitConverter.ToUInt16(header, 14);
            return (IsSize(width, height) ? encoding : -1) switch
            {
                Plain when transparency == Opaque && colorCount == 0 => new PlainPicture(stored, width, height),
                Packed when transparency <= WithGaps && colorCount <= 256 => new PackedPicture(stored, width, height, transparency == Opaque, colorCount),
                Spans when transparency is WithGaps or WithAlpha && colorCount == 0 && stored.Version > 1 => new SpanPicture(stored, width, height, transparency == WithAlpha),
                _ => throw stored.Damaged("its header is impossible"),
            };
        }

        /// <summary>Lets it keep tables in RAM that make it quicker to draw. The heap is ample.</summary>
        internal virtual void Prepare()
        {
        }

        /// <summary>Sets the pixels in a rectangle of the screen, with the picture's top left corner at x, y.</summary>
        internal abstract void Render(Band band, int x, int y, int left, int top, int right, int bottom);

        /// <summary>Reports the pixels that <see cref="Render"/> sets.</summary>
        internal virtual void Trace(RunSink sink, int x, int y, int left, int top, int right, int bottom) => sink.Run(left, top, right, bottom);

        protected static bool IsSize(int width, int height) => width >= 1 && width <= MaxSidePixels && height >= 1 && height <= MaxSidePixels;
    }
}
