using System;
using System.Device.I2c;
using NanoPanel.Backlights;

namespace M5StickCPlus
{
    /// <summary>The board's power chip. Its LDO2 output feeds the backlight, its LDO3 output feeds the panel, and it measures the battery.</summary>
    public sealed class Axp192 : IBacklightOutput
    {
        private const int Address = 0x34;

        private const byte OutputSwitches = 0x12;
        private const byte LdoVoltages = 0x28;
        private const byte BatteryVoltage = 0x78;
        private const byte AdcSwitches = 0x82;

        private const int Ldo2On = 0x04;
        private const int Ldo3On = 0x08;
        private const int BatteryAdcOn = 0x80;

        // LDO2 is set by the high four bits of LdoVoltages and LDO3 by the low four, in steps of 0.1 V from 1.8 V.
        private const int Volts2_5 = 7;
        private const int Volts3_0 = 12;

        private readonly I2cDevice _device;

        /// <summary>Opens the chip, and powers the panel.</summary>
        public Axp192(int busId)
        {
            _device = I2cDevice.Create(new I2cConnectionSettings(busId, Address));
            Change(LdoVoltages, 0x0F, Volts3_0);
            Change(OutputSwitches, Ldo3On, Ldo3On);
            Change(AdcSwitches, BatteryAdcOn, BatteryAdcOn);
        }

        /// <summary>Sets the backlight, from 0 (dark) to 1. NanoPanel calls this on the panel's thread.</summary>
        public void Set(double light)
        {
            int voltage = Volts2_5 + (int)((light * (Volts3_0 - Volts2_5)) + 0.5);
            Change(LdoVoltages, 0xF0, voltage << 4);
            Change(OutputSwitches, Ldo2On, light > 0 ? Ldo2On : 0);
        }

        /// <summary>Reads the battery's voltage, which the chip gives as 12 bits in steps of 1.1 mV.</summary>
        public int ReadBatteryMillivolts()
        {
            byte[] value = new byte[2];
            Transfer(new[] { BatteryVoltage }, value);
            return ((value[0] << 4) | (value[1] & 0x0F)) * 11 / 10;
        }

        // The other bits are kept, because one of them switches the ESP32's own supply.
        private void Change(byte register, int mask, int bits)
        {
            byte[] value = new byte[1];
            Transfer(new[] { register }, value);
            Transfer(new[] { register, (byte)((value[0] & ~mask) | bits) }, null);
        }

        // Two threads use the chip. I2cDevice reports a failure in its result, and NanoPanel needs an exception.
        private void Transfer(byte[] write, byte[]? read)
        {
            lock (_device)
            {
                I2cTransferResult result = read == null ? _device.Write(write) : _device.WriteRead(write, read);
                if (result.Status != I2cTransferStatus.FullTransfer)
                {
                    throw new InvalidOperationException("The AXP192 power chip does not answer.");
                }
            }
        }
    }
}
