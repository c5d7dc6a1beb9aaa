using NanoPanel.Simulator.Libraries.Native;

namespace System.Device.Adc
{
    [Interpreted]
    public abstract class AdcChannelBase
    {
        public AdcController Controller { get; private protected set; } = null!;

        public abstract int ReadValue();

        public double ReadRatio() => (double)ReadValue() / Controller.MaxValue;
    }

    [Interpreted]
    public class AdcChannel : AdcChannelBase, IDisposable
    {
        private readonly object _gate = new();
        private readonly int _channel;
        private bool _isDisposed;

        internal AdcChannel(AdcController controller, int channel)
        {
            AdcNative.Open(channel);
            Controller = controller;
            _channel = channel;
        }

        public override int ReadValue()
        {
            lock (_gate)
            {
                return _isDisposed ? throw new ObjectDisposedException() : AdcNative.Read(_channel);
            }
        }

        public void Dispose()
        {
            _isDisposed = true;
            Controller = null!;
        }
    }
}
