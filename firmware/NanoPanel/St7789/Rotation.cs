namespace NanoPanel.St7789
{
    /// <summary>How far the picture is rotated clockwise on the screen. Each value is its angle in degrees.</summary>
    public enum Rotation
    {
        /// <summary>The panel's own orientation, which is usually portrait.</summary>
        Degrees0 = 0,

        /// <summary>Landscape.</summary>
        Degrees90 = 90,

        /// <summary>Portrait, upside down.</summary>
        Degrees180 = 180,

        /// <summary>Landscape, upside down.</summary>
        Degrees270 = 270,
    }
}
