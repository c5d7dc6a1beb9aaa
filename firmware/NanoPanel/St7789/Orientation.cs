using System;

namespace NanoPanel.St7789
{
    /// <summary>How screen coordinates reach the controller's memory in one rotation.</summary>
    internal sealed class Orientation
    {
        private const int ReverseRows = 0x80;
        private const int ReverseColumns = 0x40;
        private const int Exchange = 0x20;
        private const int Bgr = 0x08;

        private readonly int _firstLine;

        public Orientation(St7789Model model, Rotation rotation, bool mirrored)
        {
            int mode = rotation switch
            {
                Rotation.Degrees0 => 0,
                Rotation.Degrees90 => Exchange | ReverseColumns,
                Rotation.Degrees180 => ReverseRows | ReverseColumns,
                Rotation.Degrees270 => Exchange | ReverseRows,
                _ => throw new ArgumentOutOfRangeException(nameof(rotation), "The rotation is " + (int)rotation + "; it must be 0, 90, 180 or 270."),
            };
            bool exchanged = (mode & Exchange) != 0;
            if (mirrored)
            {
                mode ^= exchanged ? ReverseRows : ReverseColumns;
            }

            // A reversed axis counts from the far side of the memory, so its offset is the margin on that side.
            int bottomMargin = model.Controller.MemoryHeight - model.Height - model.RowOffset;
            int columns = (mode & ReverseColumns) != 0 ? model.Controller.MemoryWidth - model.Width - model.ColumnOffset : model.ColumnOffset;
            int rows = (mode & ReverseRows) != 0 ? bottomMargin : model.RowOffset;

            // The model's offsets are addresses at rotation 0, so they already allow for the way that the panel is wired.
            mode ^= (model.IsMirroredX ? ReverseColumns : 0) | (model.IsMirroredY ? ReverseRows : 0);
            RunsAgainstScan = (mode & ReverseRows) != 0;

            Rotation = rotation;
            ColumnOffset = columns;
            IsMirrored = mirrored;
            AddressMode = (byte)(model.IsBgr ? mode | Bgr : mode);
            Width = exchanged ? model.Height : model.Width;
            Height = exchanged ? model.Width : model.Height;
            OffsetX = exchanged ? rows : columns;
            OffsetY = exchanged ? columns : rows;
            Lines = model.Height;
            _firstLine = model.IsMirroredY ? bottomMargin : model.RowOffset;
        }

        public Rotation Rotation { get; }

        public bool IsMirrored { get; }

        /// <summary>The MADCTL byte.</summary>
        public byte AddressMode { get; }

        /// <summary>The MADCTL byte that reaches the same pixels with columns and rows exchanged.</summary>
        public byte TransposedAddressMode => (byte)(AddressMode ^ Exchange);

        /// <summary>The MADCTL byte that writes whole lines of the glass in the order of the scan. Each line keeps its direction.</summary>
        public byte ScanOrderAddressMode => (byte)(AddressMode & ~(Exchange | ReverseRows));

        /// <summary>Whether the lines of the glass are the screen's columns.</summary>
        public bool ExchangesAxes => (AddressMode & Exchange) != 0;

        /// <summary>The address of the first pixel in a line of the glass.</summary>
        public int ColumnOffset { get; }

        public int Width { get; }

        public int Height { get; }

        public int OffsetX { get; }

        public int OffsetY { get; }

        /// <summary>The screen's length along the scan: its height in portrait, its width in landscape.</summary>
        public int Lines { get; }

        /// <summary>Whether screen coordinates fall as the scan goes on.</summary>
        public bool RunsAgainstScan { get; }

        /// <summary>The lowest memory line of a stretch of the screen along the scan.</summary>
        public int MemoryLine(int start, int length) => _firstLine + (RunsAgainstScan ? Lines - start - length : start);
    }
}
