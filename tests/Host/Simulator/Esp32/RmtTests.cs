using System.Device.Gpio;
using nanoFramework.Hardware.Esp32.Rmt;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public sealed class RmtTests : IDisposable
{
    private static readonly byte[] LowFor10HighFor20 = [10, 0x00, 20, 0x80];

    private readonly ChipHarness _harness = new();

    public void Dispose() => _harness.Dispose();

    [Fact]
    public void A_train_has_its_widths_and_ends_at_a_zero_duration() => _harness.Run(() =>
    {
        var channel = Open(settings => settings.IdleLevel = true);
        channel.AddCommand(new RmtCommand(300, false, 5, true));
        channel.AddCommand(new RmtCommand(7, false, 0, false));
        channel.AddCommand(new RmtCommand(9, false, 9, true));
        var scope = _harness.Watch(4);
        Assert.InRange(_harness.NanosecondsFor(() => channel.Send(waitTxDone: true)), 30_000 + 312_000, 30_000 + 313_000);
        Assert.Equal("0101", scope.Levels);
        Assert.Equal([300_000, 5000, 7000], scope.Widths);
    });

    [Fact]
    public void The_default_carrier_chops_a_High_at_38_kHz() => _harness.Run(() =>
    {
        var channel = new TransmitterChannel(new TransmitChannelSettings(4));
        var scope = _harness.Watch(4);
        channel.SendData([100, 0x80, 0, 0], waitTxDone: true);
        Assert.Equal("10101010", scope.Levels);
        Assert.InRange(scope.Widths[0], 8600, 8700);
        Assert.InRange(scope.Widths[0] + scope.Widths[1], 26_300, 26_320);
    });

    [Theory]
    [InlineData(0x80, true)]
    [InlineData(0x00, false)]
    public void Without_an_idle_output_the_pin_rests_at_the_end_marker_s_level(byte marker, bool restsHigh) => _harness.Run(() =>
    {
        Open(settings => settings.EnableIdleLevelOutput = false).SendData([.. LowFor10HighFor20, 0, marker, 0, 0], waitTxDone: true);
        Assert.Equal(restsHigh, _harness[4].IsHigh);
    });

    [Theory]
    [InlineData(false, false, "01")]
    [InlineData(false, true, "01")]
    [InlineData(true, false, "01")]
    [InlineData(true, true, "")]
    public void Only_a_High_latch_with_the_inverter_opens_High_without_a_glitch(bool latchIsHigh, bool inverts, string expected) => _harness.Run(() =>
    {
        if (latchIsHigh)
        {
            new GpioController().OpenPin(4, PinMode.Output).Toggle();
        }

        var scope = _harness.Watch(4);
        Open(settings => (settings.SignalInverterEnabled, settings.IdleLevel) = (inverts, !inverts));
        Assert.Equal(expected, scope.Levels);
    });

    [Theory]
    [InlineData(63, false)]
    [InlineData(65, true)]
    public void A_send_waits_for_the_last_and_corrupts_it_if_it_did_not_fit(int items, bool isReported) => _harness.Run(() =>
    {
        var channel = Open();
        byte[] train = [.. Enumerable.Repeat(LowFor10HighFor20, items).SelectMany(item => item)];
        Assert.Equal(30_000, _harness.NanosecondsFor(() => channel.SendData(train, waitTxDone: false)));
        Assert.Equal(items * 30_000, _harness.NanosecondsFor(() => channel.SendData(train, waitTxDone: false)));
        Assert.Equal(isReported ? ["esp32-rmt-overwrite"] : [], _harness.Rules);
    });

    [Fact]
    public void A_looping_train_repeats() => _harness.Run(() =>
    {
        Open(settings => settings.EnableLooping = true).SendData(LowFor10HighFor20, waitTxDone: false);
        var scope = _harness.Watch(4);
        _harness.WaitMicroseconds(300);
        Assert.Equal(20, scope.Edges.Count);
    });

    [Fact]
    public void The_IdleLevel_setter_applies_the_value_from_before() => _harness.Run(() =>
    {
        var channel = Open();
        channel.IdleLevel = true;
        Assert.True(_harness[4].IsLow);
        channel.IdleLevel = false;
        Assert.True(_harness[4].IsHigh);
    });

    [Fact]
    public void A_disposed_channel_keeps_its_pin_and_refuses_all_else() => _harness.Run(() =>
    {
        var channel = Open(settings => settings.IdleLevel = true);
        Assert.Throws<Exception>(() => channel.SendData(new byte[3], waitTxDone: true));
        channel.Dispose();
        Assert.True(_harness[4].IsHigh);
        Assert.Throws<ObjectDisposedException>(() => channel.SendData(LowFor10HighFor20, waitTxDone: true));
        Assert.Throws<ObjectDisposedException>(channel.Dispose);
    });

    [Theory]
    [InlineData(ChipKind.Esp32, 8)]
    [InlineData(ChipKind.Esp32S3, 4)]
    public void Soft_reboots_use_the_channels_up(ChipKind kind, int channels)
    {
        using var harness = new ChipHarness(kind);
        for (int boot = 0; boot < channels; boot++)
        {
            Assert.Equal(boot, harness.Machine.Run(() => Open().Channel));
            harness.Machine.Reboot(ResetKind.Soft);
        }

        harness.Run(() => Assert.Throws<Exception>(() => Open()));
        harness.Machine.Reboot(ResetKind.Hard);
        Assert.Equal(0, harness.Machine.Run(() => Open().Channel));
    }

    private static TransmitterChannel Open(Action<TransmitChannelSettings> change = null)
    {
        var settings = new TransmitChannelSettings(4) { EnableCarrierWave = false };
        change?.Invoke(settings);
        return new TransmitterChannel(settings);
    }
}
