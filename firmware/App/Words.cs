namespace NanoPanel.App
{
    /// <summary>Text for the values that the console and the log show.</summary>
    internal static class Words
    {
        public static string OfFault(Panel panel) =>
            panel.Fault.GetName() + (panel.Fault == PanelFault.Error ? " (" + panel.Error?.Message + ")" : string.Empty);

        /// <summary>A number with up to this many decimals, and no trailing zeros.</summary>
        public static string Of(double number, int decimals)
        {
            string text = number.ToString("F" + decimals);
            return decimals == 0 ? text : text.TrimEnd('0').TrimEnd('.');
        }

        public static string Hex(int value) => "0x" + value.ToString("X2");
    }
}
