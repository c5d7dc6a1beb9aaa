using NanoPanel.Simulator.Libraries.Native;

namespace System.Device.Gpio
{
    /// <summary>No method of the package takes it, but the bindings for port expanders do.</summary>
    [Interpreted]
    public readonly struct PinValuePair
    {
        public PinValuePair(int pinNumber, PinValue pinValue)
        {
            PinNumber = pinNumber;
            PinValue = pinValue;
        }

        public int PinNumber { get; }

        public PinValue PinValue { get; }

        public void Deconstruct(out int pinNumber, out PinValue pinValue)
        {
            pinValue = PinValue;
            pinNumber = PinNumber;
        }
    }
}
