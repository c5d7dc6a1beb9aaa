using System;

namespace nanoFramework.Runtime.Native
{
    public static class SystemInfo
    {
        public enum FloatingPoint
        {
            None,
            SinglePrecisionSoftware,
            SinglePrecisionHardware,
            DoublePrecisionSoftware,
            DoublePrecisionHardware,
        }

        /// <summary>The release of nf-interpreter whose behaviour is modelled.</summary>
        public static Version Version => new(1, 17, 0, 0);

        public static string OEMString => "NanoPanel simulator";

        /// <summary>No board's image has this name, so a program can tell that it is simulated.</summary>
        public static string TargetName => "NANOPANEL_SIMULATOR";

        public static string Platform => "ESP32";

        public static FloatingPoint FloatingPointSupport => FloatingPoint.SinglePrecisionHardware;

        // Upstream leaves these three unimplemented.
        public static byte OEM => throw new NotImplementedException();

        public static byte Model => throw new NotImplementedException();

        public static ushort SKU => throw new NotImplementedException();
    }
}
