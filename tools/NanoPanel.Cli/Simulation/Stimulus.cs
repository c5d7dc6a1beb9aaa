using NanoPanel.Simulator.Esp32.I2c;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>A change in the world that a program can sense. Its text is what the summary prints.</summary>
/// <param name="Option">The option that scripts it.</param>
internal abstract record Stimulus(string Option)
{
    /// <summary>Gets a rig ready for it, before the boot.</summary>
    /// <exception cref="FormatException">It cannot happen on this board.</exception>
    public virtual void Prepare(Rig rig)
    {
    }

    public abstract void Apply(Rig rig);
}

/// <summary>A button or a switch that holds a pin at a level.</summary>
internal sealed record InputLevel(int Gpio, bool IsHigh) : Stimulus("--input")
{
    // A pin without a pull rests at the other level, so that the first scripted level is an edge.
    public override void Prepare(Rig rig) => rig.Switches.Fit(Gpio, restsAt: IsHigh ? Level.Low : Level.High);

    public override void Apply(Rig rig) => rig.Switches.Set(Gpio, IsHigh ? Level.High : Level.Low);

    public override string ToString() => $"GPIO {Gpio} = {(IsHigh ? 1 : 0)}";
}

/// <summary>What an ADC pin reads from now on.</summary>
internal sealed record AnalogValue(int Gpio, int Value) : Stimulus("--adc")
{
    public override void Prepare(Rig rig) => rig.Chip.Analog.Check(Gpio, Value);

    public override void Apply(Rig rig) => rig.Chip.Analog.Set(Gpio, Value);

    public override string ToString() => $"ADC on GPIO {Gpio} = {Value}";
}

/// <summary>Bytes in the registers of a device on I2C.</summary>
/// <param name="Address">The device's 7-bit address.</param>
/// <param name="Register">Where the first byte goes.</param>
/// <param name="RegisterBytes">The length of a register's number on the bus; 0 for a device that has no registers.</param>
/// <param name="Bytes">The bytes.</param>
internal sealed record I2cBytes(int Address, int Register, int RegisterBytes, byte[] Bytes) : Stimulus("--i2c")
{
    private const int MostBytesPrinted = 16;

    public override void Prepare(Rig rig) => I2cTargets.Check(Address, Register, Bytes, RegisterBytes);

    public override void Apply(Rig rig) => rig.Chip.I2c.Put(Address, Register, Bytes, RegisterBytes);

    public override string ToString() => $"I2C device 0x{Address:X2}{(RegisterBytes == 0 ? "" : $", register 0x{Register:X2}")} = "
        + (Bytes.Length <= MostBytesPrinted ? Convert.ToHexString(Bytes) : $"{Bytes.Length} bytes");
}

/// <summary>A time for which no managed code runs, as during Wi-Fi's interrupts or a write to flash.</summary>
internal sealed record ProcessorStall(long Nanoseconds) : Stimulus("--stall")
{
    public override void Apply(Rig rig) => rig.Machine.StallAt(rig.Circuit.Clock.Now, Nanoseconds);

    public override string ToString() => $"stall of {Time.Format(Nanoseconds)}";
}
