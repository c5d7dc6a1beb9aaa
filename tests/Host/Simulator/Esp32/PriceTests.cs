using System.Device.Gpio;
using System.Device.Pwm;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32.Rmt;

namespace NanoPanel.HostTests.Simulator;

public sealed class PriceTests
{
    [Theory]
    [InlineData(typeof(GpioPin), nameof(GpioPin.Toggle), 12)]
    [InlineData(typeof(GpioPin), nameof(GpioPin.Write), 300)]
    [InlineData(typeof(GpioPin), nameof(GpioPin.Read), 300)]
    [InlineData(typeof(PinValue), "op_Implicit", 0)]
    [InlineData(typeof(TransmitterChannel), nameof(TransmitterChannel.SendData), 18)]
    [InlineData(typeof(PwmChannel), "set_DutyCycle", 18)]
    [InlineData(typeof(PwmChannel), nameof(PwmChannel.Start), 18)]
    public void Every_overload_carries_the_cost_model_s_price(Type type, string name, int microseconds)
    {
        var nanoseconds = type.GetMethods().Where(method => method.Name == name)
            .Select(method => 600 * (int)method.CustomAttributes.Single(found => found.AttributeType.Name == "StepsAttribute").ConstructorArguments[0].Value);
        Assert.Equal([microseconds * 1000], nanoseconds.Distinct());
    }

    [Theory]
    [InlineData(nameof(SpiDevice.WriteByte), "Byte", 142)]
    [InlineData(nameof(SpiDevice.Write), "SpanByte", 124)]
    [InlineData(nameof(SpiDevice.TransferFullDuplex), "SpanByte", 124)]
    [InlineData(nameof(SpiDevice.Write), "UInt16[]", 32)]
    public void An_SPI_call_costs_what_its_wrapper_does(string name, string parameterType, int steps)
    {
        var method = typeof(SpiDevice).GetMethods().Single(method => method.Name == name && method.GetParameters()[0].ParameterType.Name == parameterType);
        Assert.Equal(steps, method.CustomAttributes.Single(found => found.AttributeType.Name == "StepsAttribute").ConstructorArguments[0].Value);
    }
}
