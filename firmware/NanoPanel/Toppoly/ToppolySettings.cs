using System;

namespace NanoPanel.Toppoly
{
    /// <summary>
    /// A Toppoly's register settings, in the datasheet's units. A value is rounded to the register's nearest step, and one
    /// outside its range throws <see cref="ArgumentOutOfRangeException"/>. Setting a value does not block: a running panel
    /// receives it within a few frames, and again after every power-up. The input format, the standard and the interlace
    /// follow <see cref="ToppolyPanel.Mode"/>. Standby and the boost converter follow the power sequence.
    /// </summary>
    public sealed class ToppolySettings
    {
        /// <summary>The gamma curve has this many points, at grey levels 0, 28, 60, 93, 125, 157, 190, 222 and 255.</summary>
        public const int GammaPoints = 9;

        private const double StepsPerUnitGain = 32;
        private const double HighestGain = 63 / StepsPerUnitGain;

        /// <summary>Whether data is taken on DCLK's falling edge (R02).</summary>
        public bool LatchesOnFallingEdge
        {
            get => Shadow.IsSet(Field.LatchesOnFallingEdge);
            set => Shadow.Set(Field.LatchesOnFallingEdge, value);
        }

        /// <summary>Whether HSYNC is a high pulse (R02).</summary>
        public bool HSyncIsActiveHigh
        {
            get => Shadow.IsSet(Field.HSyncIsHigh);
            set => Shadow.Set(Field.HSyncIsHigh, value);
        }

        /// <summary>Whether VSYNC is a high pulse (R02).</summary>
        public bool VSyncIsActiveHigh
        {
            get => Shadow.IsSet(Field.VSyncIsHigh);
            set => Shadow.Set(Field.VSyncIsHigh, value);
        }

        /// <summary>Whether an even field's blanking is one line shorter than an odd one's (R03).</summary>
        public bool EvenFieldBlankingIsShorter
        {
            get => Shadow.IsSet(Field.EvenFieldBlankingIsShorter);
            set => Shadow.Set(Field.EvenFieldBlankingIsShorter, value);
        }

        /// <summary>The order of a YUV source's bytes (R03).</summary>
        public YCbCrOrder YCbCrOrder
        {
            get => (YCbCrOrder)Shadow.Get(Field.YCbCrOrder);
            set => Shadow.Set(Field.YCbCrOrder, Require.InRange((int)value, 0, 3, nameof(YCbCrOrder)));
        }

        /// <summary>How VCOM is inverted (R03).</summary>
        public VcomInversion VcomInversion
        {
            get => (VcomInversion)Shadow.Get(Field.Inversion);
            set => Shadow.Set(Field.Inversion, Require.InRange((int)value, 0, 3, nameof(VcomInversion)));
        }

        /// <summary>Whether the charge pump's clock runs. The glass needs it unless its supplies come from outside (R04).</summary>
        public bool ChargePump
        {
            get => Shadow.IsSet(Field.ChargePump);
            set => Shadow.Set(Field.ChargePump, value);
        }

        /// <summary>Whether the data lines are pre-charged (R04).</summary>
        public bool PreCharge
        {
            get => Shadow.IsSet(Field.PreCharge);
            set => Shadow.Set(Field.PreCharge, value);
        }

        /// <summary>The drive strength of the outputs, in percent: 50 (the default), 100, 150 or 200 (R04).</summary>
        public int DriveStrengthPercent
        {
            get => 50 * (Shadow.Get(Field.DriveStrength) + 1);
            set => Shadow.Set(Field.DriveStrength, Nearest(Require.InRange(value, 50, 200, nameof(DriveStrengthPercent)) / 50.0) - 1);
        }

        /// <summary>Whether left and right are exchanged (R05).</summary>
        public bool FlipHorizontal
        {
            get => !Shadow.IsSet(Field.ScansRightwards);
            set => Shadow.Set(Field.ScansRightwards, !value);
        }

        /// <summary>Whether top and bottom are exchanged (R05).</summary>
        public bool FlipVertical
        {
            get => !Shadow.IsSet(Field.ScansDownwards);
            set => Shadow.Set(Field.ScansDownwards, !value);
        }

        /// <summary>Whether the colour filter is arranged in stripes. The three listed panels have a delta arrangement (R05).</summary>
        public bool HasStripeFilter
        {
            get => Shadow.IsSet(Field.HasStripeFilter);
            set => Shadow.Set(Field.HasStripeFilter, value);
        }

        /// <summary>The sample-and-hold phase, from 0 to 15. The default is 5 (R05).</summary>
        public int SamplePhase
        {
            get => Shadow.Get(Field.SamplePhase);
            set => Shadow.Set(Field.SamplePhase, Require.InRange(value, 0, 15, nameof(SamplePhase)));
        }

        /// <summary>Moves the picture right in through mode, by -24 to 21 clocks (R06).</summary>
        public int HorizontalShiftClocks
        {
            get => Shadow.Get(Field.HorizontalStart) - 24;
            set => Shadow.Set(Field.HorizontalStart, Require.InRange(value, -24, 21, nameof(HorizontalShiftClocks)) + 24);
        }

        /// <summary>Moves the picture down in through mode, by -8 to 7 lines (R07).</summary>
        public int VerticalShiftLines
        {
            get => Shadow.Get(Field.VerticalStart) - 8;
            set => Shadow.Set(Field.VerticalStart, Require.InRange(value, -8, 7, nameof(VerticalShiftLines)) + 8);
        }

        /// <summary>The resolution that the driver chip assumes for its glass (R07).</summary>
        public Resolution Resolution
        {
            get => Shadow.IsSet(Field.ResolutionIsChosen) ? (Resolution)Shadow.Get(Field.Resolution) : Resolution.Hardware;
            set
            {
                if (!IsDefined(value))
                {
                    throw new ArgumentOutOfRangeException(nameof(Resolution), "Resolution is " + (int)value + ", which is reserved. Use one of the named values.");
                }

                Shadow.Set(value == Resolution.Hardware ? Field.ResolutionIsChosen : Field.Resolution, (int)value);
            }
        }

        /// <summary>Delays ENB's falling edge by 0 to 63 clocks (R08).</summary>
        public int EnbDelayClocks
        {
            get => Shadow.Get(Field.EnbDelay);
            set => Shadow.Set(Field.EnbDelay, Require.InRange(value, 0, 63, nameof(EnbDelayClocks)));
        }

        /// <summary>The gain of all colours, from 0 to 1.96875. The default is 1 (R09).</summary>
        public double Contrast
        {
            get => Shadow.Get(Field.Contrast) / StepsPerUnitGain;
            set => Shadow.Set(Field.Contrast, Nearest(Require.InRange(value, 0, HighestGain, nameof(Contrast)) * StepsPerUnitGain));
        }

        /// <summary>Red's sub-contrast, from 0 to 1.96875. The default is 1 (R0A).</summary>
        public double RedGain
        {
            get => Shadow.Get(Field.RedGain) / StepsPerUnitGain;
            set => Shadow.Set(Field.RedGain, Nearest(Require.InRange(value, 0, HighestGain, nameof(RedGain)) * StepsPerUnitGain));
        }

        /// <summary>Blue's sub-contrast, from 0 to 1.96875. The default is 1 (R0B).</summary>
        public double BlueGain
        {
            get => Shadow.Get(Field.BlueGain) / StepsPerUnitGain;
            set => Shadow.Set(Field.BlueGain, Nearest(Require.InRange(value, 0, HighestGain, nameof(BlueGain)) * StepsPerUnitGain));
        }

        /// <summary>An offset from -16 to 47 that is added after the gain. A step is probably one grey level; the datasheet does not say (R0C).</summary>
        public int Brightness
        {
            get => Shadow.Get(Field.Brightness) - 16;
            set => Shadow.Set(Field.Brightness, Require.InRange(value, -16, 47, nameof(Brightness)) + 16);
        }

        /// <summary>The number of grey levels, from 0 to 15, that is added to the last channel (R0D).</summary>
        public int LastChannelOffset
        {
            get => Shadow.Get(Field.LastChannelOffset);
            set => Shadow.Set(Field.LastChannelOffset, Require.InRange(value, 0, 15, nameof(LastChannelOffset)));
        }

        /// <summary>VCOM's high level, from 2.94 to 4.2 V. The default is 4 V (R10).</summary>
        public double VcomHighVolts
        {
            get => (294 + (2 * Shadow.Get(Field.VcomHigh))) / 100.0;
            set => Shadow.Set(Field.VcomHigh, Nearest(((Require.InRange(value, 2.94, 4.2, nameof(VcomHighVolts)) * 100) - 294) / 2));
        }

        /// <summary>VCOM's low level, from 0.06 to 1.32 V. The default is 0.2 V (R11). This follows the datasheet's table; its formula is 0.04 V off.</summary>
        public double VcomLowVolts
        {
            get => (132 - (2 * Shadow.Get(Field.VcomLow))) / 100.0;
            set => Shadow.Set(Field.VcomLow, Nearest((132 - (Require.InRange(value, 0.06, 1.32, nameof(VcomLowVolts)) * 100)) / 2));
        }

        /// <summary>The pre-charge level (PCD), from 0.22 to 3.98 V. The default is 2.54 V (R12).</summary>
        public double PreChargeVolts
        {
            get => (22 + (8 * Shadow.Get(Field.PreChargeLevel))) / 100.0;
            set => Shadow.Set(Field.PreChargeLevel, Nearest(((Require.InRange(value, 0.22, 3.98, nameof(PreChargeVolts)) * 100) - 22) / 8));
        }

        internal RegisterShadow Shadow { get; } = new();

        /// <summary>Returns the bits of a register that the mode and the power sequence own. <see cref="SetRegister"/> leaves them alone.</summary>
        public static byte GetDriverOwnedBits(int address) => address switch { 0x02 => 0x0F, 0x03 => 0x01, 0x04 => 0x05, _ => 0 };

        /// <summary>Returns a gamma point's distance from its nominal voltage (R14 to R18). The defaults are from 0 to 0.08 V.</summary>
        public double GetGammaOffsetVolts(int point) => 4 * (Shadow.Get(GammaField(point)) - 8) / 100.0;

        /// <summary>Moves a gamma point, 0 to 8, from its nominal voltage by -0.32 to 0.28 V.</summary>
        public void SetGammaOffsetVolts(int point, double volts) =>
            Shadow.Set(GammaField(point), Nearest((Require.InRange(volts, -0.32, 0.28, nameof(volts)) / 0.04) + 8));

        /// <summary>Returns the value that these settings give a register. It does not read the panel.</summary>
        /// <exception cref="ArgumentException">The datasheet lists no such register.</exception>
        public byte GetRegister(int address) => (byte)Shadow[Writable(address)];

        /// <summary>Sets a whole register, as a vendor's table gives it. The bits that the mode and the power sequence own stay as they are.</summary>
        /// <exception cref="ArgumentException">The datasheet lists no such register, or the value is reserved.</exception>
        public void SetRegister(int address, byte value)
        {
            if (IsReserved(Writable(address), value))
            {
                throw new ArgumentException("R" + address.ToString("X2") + " cannot be " + value.ToString("X2") + ": the datasheet reserves that value.");
            }

            Shadow.SetBits(address, ~GetDriverOwnedBits(address), value);
        }

        private static bool IsReserved(int address, int value) => address switch
        {
            0x02 or 0x05 => value > 0x7F,
            0x03 => (value & 0x30) != 0,
            0x06 => value > 0x2D,
            0x07 => !IsDefined((Resolution)((value >> 4) | 8)),
            0x0D or 0x18 => value > 0x0F,
            0x12 => value > 0x2F,
            >= 0x14 => false,
            _ => value > 0x3F,
        };

        private static bool IsDefined(Resolution resolution) =>
            resolution is Resolution.Hardware or Resolution.Dots480 or Resolution.Dots640 or Resolution.Dots960TwoColor or Resolution.Dots960SameColor;

        private static int Writable(int address) => RegisterShadow.IsWritable(address)
            ? address
            : throw new ArgumentException("There is no register " + address.ToString("X2") + " to set. They are 02 to 0D, 10 to 12, and 14 to 18.");

        // Two points to a register, the even one in its low half.
        private static Field GammaField(int point) =>
            Field.FirstGamma + (Require.InRange(point, 0, GammaPoints - 1, nameof(point)) / 2 * 0x100) + (point % 2 * 0x40);

        private static int Nearest(double steps) => (int)(steps + 0.5);
    }
}
