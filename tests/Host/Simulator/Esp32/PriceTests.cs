using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

/// <summary>What a program pays for a call to a peripheral, by docs/cost-model.md.</summary>
public sealed class PriceTests
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        using System.Device.Gpio;
        using System.Device.Pwm;
        using System.Device.Spi;
        using nanoFramework.Hardware.Esp32;
        using nanoFramework.Hardware.Esp32.Rmt;
        static class P
        {
            static GpioPin Pin;
            static SpiDevice Spi;
            static PwmChannel Pwm;
            static TransmitterChannel Rmt;
            static byte[] Bytes;
            static ushort[] Words;
            static void Open()
            {
                Pin = new GpioController().OpenPin(4, PinMode.Output);
                Spi = SpiDevice.Create(new SpiConnectionSettings(1, -1) { ClockFrequency = 1_000_000 });
                Configuration.SetPinFunction(5, DeviceFunction.PWM1);
                Pwm = PwmChannel.CreateFromPin(5, 1000, 0.5);
                Pwm.Start();
                Bytes = new byte[4];
                Words = new ushort[2];
                Rmt = new TransmitterChannel(new TransmitChannelSettings(21));

                // A change of duty waits until the last one has taken effect, at the end of a period.
                Thread.Sleep(20);
            }
            static void Toggle() => Pin.Toggle();
            static void Write() => Pin.Write(true);
            static void Read() => Pin.Read();
            static void SpiByte() => Spi.WriteByte(1);
            static void SpiSpan() => Spi.Write(Bytes);
            static void SpiWords() => Spi.Write(Words);
            static void Duty() => Pwm.DutyCycle = 0.25;
            static void Pulses() => Rmt.SendData(Bytes, false);
        }
        """);

    // The last number is the steps of the program's own instructions, the return included. Making a span takes 48.
    [Theory]
    [InlineData("Toggle", 12, 2)]
    [InlineData("Write", 300, 3)]
    [InlineData("Read", 300, 3)]
    [InlineData("SpiByte", (142 * 0.6) + 30 + 8, 3)]
    [InlineData("SpiSpan", (124 * 0.6) + 30 + 32, 48 + 3)]
    [InlineData("SpiWords", (32 * 0.6) + 30 + 32, 3)]
    [InlineData("Duty", (30 * 0.6) + 30, 3)]
    [InlineData("Pulses", (30 * 0.6) + 30, 4)]
    public void A_call_takes_its_modelled_time(string method, double microseconds, int ownSteps)
    {
        using var harness = new ChipHarness();
        harness.Machine.Boot(s_image, runsMain: false);
        harness.Machine.Call("P", "Open");

        long nanoseconds = harness.NanosecondsFor(() => harness.Machine.Call("P", method));

        Assert.Equal(microseconds + (ownSteps * 0.6), nanoseconds / 1000.0, tolerance: 0.01);
    }
}
