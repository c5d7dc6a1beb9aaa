using NanoPanel.Simulator.Libraries.Native;

namespace System.Device.Adc
{
    public enum AdcChannelMode
    {
        SingleEnded,
        Differential,
    }

    public abstract class AdcControllerBase
    {
        public abstract int ChannelCount { get; }

        public abstract AdcChannelMode ChannelMode { get; set; }

        public abstract int MaxValue { get; }

        public abstract int MinValue { get; }

        public abstract int ResolutionInBits { get; }

        public abstract bool IsChannelModeSupported(AdcChannelMode channelMode);

        public abstract AdcChannel OpenChannel(int channelNumber);
    }

    public class AdcController : AdcControllerBase
    {
        public override int ChannelCount => 20;

        public override AdcChannelMode ChannelMode { get; set; }

        public override int MaxValue => 4095;

        public override int MinValue => 0;

        public override int ResolutionInBits => 12;

        public override bool IsChannelModeSupported(AdcChannelMode channelMode) => channelMode == AdcChannelMode.SingleEnded;

        public override AdcChannel OpenChannel(int channelNumber) => new(this, channelNumber);
    }
}
