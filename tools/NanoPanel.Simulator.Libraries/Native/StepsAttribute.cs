using System;

namespace NanoPanel.Simulator.Libraries.Native
{
    /// <summary>What a call costs in all, in steps of the cost model. A member without it costs one native call, unless its class is interpreted.</summary>
    [AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor)]
    internal sealed class StepsAttribute : Attribute
    {
        /// <summary>The call instruction and a native call.</summary>
        public const int NativeCall = 17;

        /// <summary>A native call that makes an object.</summary>
        public const int AllocatingCall = NativeCall + 15;

        /// <summary>12 µs.</summary>
        public const int Toggle = 20;

        /// <summary>300 µs, with the making of the PinValue.</summary>
        public const int PinValueCall = 500;

        /// <summary>An RMT transfer, or an LEDC change. The peripheral adds the time that it takes, as SPI does.</summary>
        public const int DriverCall = 30;

        /// <summary>Upstream's wrapper makes two spans for a transfer of one byte.</summary>
        public const int SpiByte = 142;

        public const int SpiSpan = 124;

        public const int SpiWords = 32;

        public StepsAttribute(int steps) => Steps = steps;

        public int Steps { get; }
    }
}
