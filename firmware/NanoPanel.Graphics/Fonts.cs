using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// The built-in anti-aliased fonts, made from DejaVu. They cover Latin-1, the euro sign, and typographic quotes, dashes, the bullet and the ellipsis.
    /// Each stays in flash, and takes about 1 KB of RAM from its first use.
    /// </summary>
    public static class Fonts
    {
        /// <summary>A monospaced font. Each character is 8 pixels wide and 16 high.</summary>
        public static Font Small => BuiltIn.Small;

        /// <summary>A proportional font whose lines are 20 pixels high. All its digits have the same width.</summary>
        public static Font Medium => BuiltIn.Medium;

        /// <summary>A proportional font whose lines are 32 pixels high. All its digits have the same width.</summary>
        public static Font Large => BuiltIn.Large;
    }
}
