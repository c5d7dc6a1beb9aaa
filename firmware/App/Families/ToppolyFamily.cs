using System;
using NanoPanel.App.Commands;
using NanoPanel.Toppoly;

namespace NanoPanel.App.Families
{
    /// <summary>A Toppoly's mode and registers. The charge pump is left out: stopping it is no part of tuning a running panel.</summary>
    internal sealed class ToppolyFamily : Family
    {
        private const string ModeSetting = "mode";
        private const string Automatic = "auto";
        private const int PowerRegister = 0x04;
        private const int ChargePumpBit = 0x02;

        private readonly ToppolyPanel _panel;

        public ToppolyFamily(ToppolyPanel panel)
        {
            _panel = panel;
            ToppolySettings s = panel.Settings;
            Settings = new[]
            {
                Assigned("contrast", "Contrast = ", () => s.Contrast, value => s.Contrast = value),
                Assigned("red-gain", "RedGain = ", () => s.RedGain, value => s.RedGain = value),
                Assigned("blue-gain", "BlueGain = ", () => s.BlueGain, value => s.BlueGain = value),
                Assigned("brightness", "Brightness = ", () => s.Brightness, value => s.Brightness = (int)value).AsWhole(),
                Assigned("flip-horizontal", "FlipHorizontal = ", () => s.FlipHorizontal ? 1 : 0, value => s.FlipHorizontal = value != 0).AsSwitch(),
                Assigned("flip-vertical", "FlipVertical = ", () => s.FlipVertical ? 1 : 0, value => s.FlipVertical = value != 0).AsSwitch(),
                Assigned("horizontal-shift", "HorizontalShiftClocks = ", () => s.HorizontalShiftClocks, value => s.HorizontalShiftClocks = (int)value).AsWhole(),
                Assigned("vertical-shift", "VerticalShiftLines = ", () => s.VerticalShiftLines, value => s.VerticalShiftLines = (int)value).AsWhole(),
                Assigned("latch-falling", "LatchesOnFallingEdge = ", () => s.LatchesOnFallingEdge ? 1 : 0, value => s.LatchesOnFallingEdge = value != 0).AsSwitch(),
                Assigned("hsync-high", "HSyncIsActiveHigh = ", () => s.HSyncIsActiveHigh ? 1 : 0, value => s.HSyncIsActiveHigh = value != 0).AsSwitch(),
                Assigned("vsync-high", "VSyncIsActiveHigh = ", () => s.VSyncIsActiveHigh ? 1 : 0, value => s.VSyncIsActiveHigh = value != 0).AsSwitch(),
                Assigned("short-even-field", "EvenFieldBlankingIsShorter = ", () => s.EvenFieldBlankingIsShorter ? 1 : 0, value => s.EvenFieldBlankingIsShorter = value != 0).AsSwitch(),
                Assigned("ycbcr-order", "YCbCrOrder = YCbCrOrder.", () => (int)s.YCbCrOrder, value => s.YCbCrOrder = (YCbCrOrder)(int)value)
                    .AsChoice("CbYCrY YCrYCb CrYCbY YCbYCr"),
                Assigned("vcom-inversion", "VcomInversion = VcomInversion.", () => (int)s.VcomInversion, value => s.VcomInversion = (VcomInversion)(int)value)
                    .AsChoice("OneLine TwoLines OneLineAlternative Mixed"),
                Assigned("pre-charge", "PreCharge = ", () => s.PreCharge ? 1 : 0, value => s.PreCharge = value != 0).AsSwitch(),
                Assigned("drive-strength", "DriveStrengthPercent = ", () => s.DriveStrengthPercent, value => s.DriveStrengthPercent = (int)value).AsWhole("%"),
                Assigned("stripe-filter", "HasStripeFilter = ", () => s.HasStripeFilter ? 1 : 0, value => s.HasStripeFilter = value != 0).AsSwitch(),
                Assigned("sample-phase", "SamplePhase = ", () => s.SamplePhase, value => s.SamplePhase = (int)value).AsWhole(),
                Assigned("resolution", "Resolution = Resolution.", () => (int)s.Resolution, value => s.Resolution = (Resolution)(int)value)
                    .AsChoice("Hardware Dots480 Dots640 Dots960TwoColor Dots960SameColor", new[] { 0, 8, 10, 14, 15 }),
                Assigned("enb-delay", "EnbDelayClocks = ", () => s.EnbDelayClocks, value => s.EnbDelayClocks = (int)value).AsWhole(),
                Assigned("last-channel-offset", "LastChannelOffset = ", () => s.LastChannelOffset, value => s.LastChannelOffset = (int)value).AsWhole(),
                Assigned("vcomh", "VcomHighVolts = ", () => s.VcomHighVolts, value => s.VcomHighVolts = value),
                Assigned("vcoml", "VcomLowVolts = ", () => s.VcomLowVolts, value => s.VcomLowVolts = value),
                Assigned("pcd", "PreChargeVolts = ", () => s.PreChargeVolts, value => s.PreChargeVolts = value),
                Gamma(s, 0), Gamma(s, 1), Gamma(s, 2), Gamma(s, 3), Gamma(s, 4), Gamma(s, 5), Gamma(s, 6), Gamma(s, 7), Gamma(s, 8),
            };
            if (Startup.ModeName != null)
            {
                SetMode(Startup.ModeName);
            }
        }

        public override string Help =>
            (_panel.HasSyncGenerator ? Interpreter.More + "pattern white|black|video" : string.Empty) + Interpreter.More + "reg ADDRESS [VALUE] (hexadecimal)";

        public override string Status => " mode=" + _panel.Mode.Name + (_panel.ChipId < 0 ? string.Empty : " chip-id=" + Words.Hex(_panel.ChipId));

        private string ModeText => _panel.ChoosesStandard ? Automatic : _panel.Mode.Name;

        public override string ShowPattern(string name)
        {
            if (!_panel.HasSyncGenerator)
            {
                return base.ShowPattern(name);
            }

            _panel.Pattern = name switch
            {
                "white" => ToppolyPattern.White,
                "black" => ToppolyPattern.Black,
                "video" => ToppolyPattern.Video,
                _ => throw new ArgumentException("there is no pattern '" + name + "'; this panel has white, black and video"),
            };
            return string.Empty;
        }

        public override string Set(string name, string? word)
        {
            if (name != ModeSetting)
            {
                return base.Set(name, word);
            }

            if (word != null)
            {
                SetMode(word);
            }

            return ModeText;
        }

        public override string ListSettings() => Interpreter.More + ModeSetting + " " + ModeText + base.ListSettings();

        public override string Dump(string variable) => variable != "board." ? string.Empty
            : Interpreter.More + "board.Mode = board.Model.GetMode(\"" + _panel.Mode.Name + "\");"
                + (_panel.ChoosesStandard ? Interpreter.More + "board.ChoosesStandard = true;" : string.Empty) + base.Dump(variable);

        public override string ReadRegister(byte address)
        {
            try
            {
                return Words.Hex(_panel.ReadRegister(address));
            }
            catch (InvalidOperationException) when (address != 0x01)
            {
                return Words.Hex(_panel.Settings.GetRegister(address)) + " (as set; the panel cannot be read now)";
            }
        }

        public override void WriteRegister(byte address, byte value)
        {
            int kept = ToppolySettings.GetDriverOwnedBits(address) | (address == PowerRegister ? ChargePumpBit : 0);
            if (((_panel.Settings.GetRegister(address) ^ value) & kept) != 0)
            {
                throw new ArgumentException("bits " + Words.Hex(kept) + " of that register belong to the mode or the power sequence; use set mode, sleep or brightness");
            }

            _panel.Settings.SetRegister(address, value);
        }

        private static Setting Assigned(string name, string assignment, Getter get, Setter set) =>
            new(name, "board.Settings." + assignment + "#;", get, set);

        private static Setting Gamma(ToppolySettings settings, int point) =>
            new("gamma" + point, "board.Settings.SetGammaOffsetVolts(" + point + ", #);", () => settings.GetGammaOffsetVolts(point), volts => settings.SetGammaOffsetVolts(point, volts));

        private void SetMode(string name)
        {
            _panel.Mode = name == Automatic ? _panel.Mode : _panel.Model.GetMode(name);
            _panel.ChoosesStandard = name == Automatic;
        }
    }
}
