using NanoPanel.Lvds;
using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using NanoPanel.Toppoly;

namespace NanoPanel.HostTests.Firmware;

/// <summary>The firmware and the models each copied the datasheets by themselves. Here the two copies meet.</summary>
public sealed class FirmwareTablesTests : IDisposable
{
    private readonly Machine _machine = new(new Circuit());

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void The_Toppoly_modes_agree() => _machine.Run(() =>
    {
        foreach (var model in new[] { ToppolyModel.Td028Theb1, ToppolyModel.Td025Theg1, ToppolyModel.Tj015Nc02Aa })
        {
            var glass = ToppolyGlass.Find(model.Name);
            var modes = model.GetModes().SelectMany(mode => new[] { mode.WithInterlace(false), mode.WithInterlace(true) });
            Assert.Equal(glass.DischargeFrames, model.DischargeFrames);
            Assert.Equal(glass.Formats[0].Name, model.GetModes()[0].Name);
            Assert.Equal(
                glass.Formats.Select(format => Row(
                    format.Name, format.Encoding, format.IsPal, format.IsInterlaced, format.ClockHertz, format.FieldHertz,
                    format.Horizontal.BackPorch, format.Horizontal.Active, format.Horizontal.Total,
                    format.Vertical.BackPorch, format.Vertical.Active, format.Vertical.Total)).Order(),
                modes.Select(mode => Row(
                    mode.Name, mode.Format, mode.Standard == VideoStandard.Pal, mode.IsInterlaced, mode.DotClockHz, mode.FieldRateHz,
                    mode.BackPorchClocks, mode.ActiveClocks, mode.TotalClocks,
                    mode.BackPorchLines, mode.ActiveLines, mode.TotalLines)).Order());
        }
    });

    [Fact]
    public void The_VM28B2s_timing_tables_agree() => _machine.Run(() =>
    {
        var model = LvdsModel.Vm28B2;
        (string Name, TimingRange Range, double Unit)[] rows =
        [
            ("Vertical period", model.TotalLines, 1),
            ("Vertical active", new(model.ActiveLines, model.ActiveLines, model.ActiveLines), 1),
            ("Horizontal period", model.TotalClocks, 1),
            ("Horizontal active", new(model.ActiveClocks, model.ActiveClocks, model.ActiveClocks), 1),
            ("Frame rate", model.FrameRateHz, 1),
            ("Line rate", model.LineRateHz, 1e3),
            ("Clock", model.ClockHz, 1e6),
        ];
        Assert.Equal(
            Vm28b2Timing.Limits.Where(limit => !limit.Name.EndsWith("blanking", StringComparison.Ordinal))
                .Select(limit => Row(limit.Name, limit.Minimum, limit.Typical, limit.Maximum)),
            rows.Select(row => Row(row.Name, row.Range.Minimum / row.Unit, row.Range.Typical / row.Unit, row.Range.Maximum / row.Unit)));
    });

    [Fact]
    public void Both_reserve_the_same_registers_and_values() => _machine.Run(() =>
    {
        var settings = new ToppolySettings();
        for (int address = 0; address < 0x1A; address++)
        {
            // The firmware keeps the format bits of R02 to itself, and so has no reason to refuse any.
            foreach (int value in Enumerable.Range(0, 256).Where(value => address != 2 || (value & 3) != 3))
            {
                bool refused = Record.Exception(() => settings.SetRegister(address, (byte)value)) is ArgumentException;
                Assert.True(refused == ToppolyRegisters.LimitBrokenBy(address, value) is not null, $"R{address:X2} = {value:X2}");
            }
        }
    });

    // Each value is a column of a table in TD028THEB1 section 7, put into the register's reset value by hand.
    [Fact]
    public void Each_setting_moves_its_own_bits_and_no_others() => _machine.Run(() =>
    {
        (Action<ToppolySettings> Change, int Address, int Value)[] cases =
        [
            (s => s.LatchesOnFallingEdge = true, 0x02, 0x19),
            (s => s.HSyncIsActiveHigh = true, 0x02, 0x29),
            (s => s.VSyncIsActiveHigh = true, 0x02, 0x49),
            (s => s.EvenFieldBlankingIsShorter = true, 0x03, 0x02),
            (s => s.YCbCrOrder = YCbCrOrder.YCrYCb, 0x03, 0x04),
            (s => s.YCbCrOrder = YCbCrOrder.CrYCbY, 0x03, 0x08),
            (s => s.VcomInversion = VcomInversion.TwoLines, 0x03, 0x40),
            (s => s.VcomInversion = VcomInversion.Mixed, 0x03, 0xC0),
            (s => s.ChargePump = false, 0x04, 0x08),
            (s => s.PreCharge = false, 0x04, 0x02),
            (s => s.DriveStrengthPercent = 150, 0x04, 0x2A),
            (s => s.FlipHorizontal = true, 0x05, 0x2A),
            (s => s.FlipVertical = true, 0x05, 0x29),
            (s => s.HasStripeFilter = true, 0x05, 0x2F),
            (s => s.SamplePhase = 15, 0x05, 0x7B),
            (s => s.HorizontalShiftClocks = -24, 0x06, 0x00),
            (s => s.HorizontalShiftClocks = 21, 0x06, 0x2D),
            (s => s.VerticalShiftLines = 7, 0x07, 0x6F),
            (s => s.Resolution = Resolution.Dots480, 0x07, 0x88),
            (s => s.Resolution = Resolution.Dots640, 0x07, 0xA8),
            (s => s.Resolution = Resolution.Dots960SameColor, 0x07, 0xF8),
            (s => s.EnbDelayClocks = 63, 0x08, 0x3F),
            (s => s.Contrast = 1.96875, 0x09, 0x3F),
            (s => s.RedGain = 0, 0x0A, 0x00),
            (s => s.BlueGain = 0.5, 0x0B, 0x10),
            (s => s.Brightness = -6, 0x0C, 0x0A),
            (s => s.LastChannelOffset = 15, 0x0D, 0x0F),
            (s => s.VcomHighVolts = 2.94, 0x10, 0x00),
            (s => s.VcomHighVolts = 4.2, 0x10, 0x3F),
            (s => s.VcomLowVolts = 1.32, 0x11, 0x00),
            (s => s.VcomLowVolts = 0.06, 0x11, 0x3F),
            (s => s.PreChargeVolts = 3.98, 0x12, 0x2F),
            (s => s.SetGammaOffsetVolts(0, -0.32), 0x14, 0x90),
            (s => s.SetGammaOffsetVolts(3, -0.32), 0x15, 0x0A),
            (s => s.SetGammaOffsetVolts(7, 0.28), 0x17, 0xF9),
            (s => s.SetGammaOffsetVolts(8, 0.28), 0x18, 0x0F),
        ];
        foreach (var (change, address, value) in cases)
        {
            // The firmware starts with R04's normal-mode and boost bits clear, since its power sequence sets them.
            var expected = new ToppolyRegisters { [0x04] = 0x0A, [address] = (byte)value };
            var settings = new ToppolySettings();
            change(settings);
            int[] addresses = [.. Enumerable.Range(2, 0x20).Where(ToppolyRegisters.Exists)];
            Assert.Equal(addresses.Select(at => (at, expected[at])), addresses.Select(at => (at, settings.GetRegister(at))));
        }
    });

    private static string Row(params object[] cells) => string.Join(' ', cells.Select(cell => cell is double number ? $"{number:0.######}" : cell));
}
