namespace NanoPanel.Backlights
{
    /// <summary>
    /// The hardware that dims a backlight. Implement it for one that is not on a GPIO, such as a power chip's, and give it
    /// to the board in a <c>CustomBacklight</c>. Fades and the power sequences work as they do for any other backlight.
    /// </summary>
    public interface IBacklightOutput
    {
        /// <summary>
        /// Sets the brightness. It is called with 0 when the board is connected, and after that on the panel's own thread,
        /// so it must return quickly. An exception fails the panel.
        /// </summary>
        /// <param name="light">The share of the full light, linear, from 0 to 1. Zero must be dark, and any other value must give some light.</param>
        void Set(double light);
    }
}
