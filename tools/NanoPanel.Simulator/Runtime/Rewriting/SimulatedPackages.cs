using Mono.Cecil;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>What the simulator knows of nanoFramework's packages. docs/simulated-libraries.md lists the members.</summary>
internal static class SimulatedPackages
{
    private static readonly byte[] s_publisherToken = Convert.FromHexString("c07d481e9758c731");

    private static readonly string[] s_publishedPrefixes = ["nanoFramework.", "System.", "Iot.Device.", "UnitsNet"];

    private static readonly string[] s_substituted =
    [
        "nanoFramework.Hardware.Esp32", "nanoFramework.Hardware.Esp32.Rmt", "nanoFramework.ResourceManager", "nanoFramework.Runtime.Events",
        "nanoFramework.Runtime.Native", "nanoFramework.System.Collections", "nanoFramework.System.Text", "nanoFramework.TestFramework",
        "System.Device.Adc", "System.Device.Gpio", "System.Device.I2c", "System.Device.Pwm", "System.Device.Spi", "System.Diagnostics.Stopwatch",
        "System.IO.Ports", "System.IO.Streams", "System.Math",
    ];

    /// <summary>Whether the simulator's libraries stand in for this assembly's types, where they have one of the same name.</summary>
    public static bool IsSubstituted(AssemblyNameReference assembly) => s_substituted.Contains(assembly.Name);

    /// <summary>Whether an assembly comes from a published package, which the user cannot mend and which is known to load on a board.</summary>
    public static bool IsPublished(AssemblyNameReference assembly) =>
        assembly.PublicKeyToken.SequenceEqual(s_publisherToken) || s_publishedPrefixes.Any(prefix => assembly.Name.StartsWith(prefix, StringComparison.Ordinal));
}
