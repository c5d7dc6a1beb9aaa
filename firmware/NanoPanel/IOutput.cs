namespace NanoPanel
{
    /// <summary>
    /// A slow control line, such as a reset or the enable of a supply. Implement it for a line that is not a GPIO, such as
    /// a pin of an I/O expander.
    /// </summary>
    public interface IOutput
    {
        /// <summary>
        /// Drives the line, and returns once it has that level. It is called on the panel's own thread, sometimes with the
        /// level that the line already has. An exception fails the panel.
        /// </summary>
        /// <param name="high">True releases a reset or switches a supply on. False holds the reset or switches the supply off.</param>
        void Set(bool high);
    }
}
