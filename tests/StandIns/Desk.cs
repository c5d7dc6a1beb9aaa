using System.Text.Json;

namespace NanoPanel.StandIns;

/// <summary>The computer and the board that the stand-ins act on. It is kept in a file between their runs.</summary>
internal sealed record Desk
{
    /// <summary>The environment variable that names the file.</summary>
    public const string Variable = "NANOPANEL_DESK";

    /// <summary>The native checksums of CoreLibrary 1.17.11 and System.Device.Spi 1.3.82.</summary>
    public const uint CoreChecksum = 0x1549C856, SpiChecksum = 0x3F6E2A7E;

    public string NanoffVersion { get; init; } = "2.5.162";

    /// <summary>The major version of the only .NET runtime that is installed.</summary>
    public int Runtime { get; init; } = 8;

    /// <summary>Whether the output folder holds a native library that the program no longer references.</summary>
    public bool HasStaleLibrary { get; init; }

    /// <summary>The checksum of the SPI library in the newest published firmware. Older versions have <see cref="SpiChecksum"/>.</summary>
    public uint NewestSpiChecksum { get; init; } = SpiChecksum;

    public bool HasProjectSystem { get; init; } = true;

    /// <summary>An argument at which a tool gives up with <see cref="FailureCode"/>.</summary>
    public string? FailsAt { get; init; }

    public int FailureCode { get; init; } = 1;

    public string[] Ports { get; init; } = ["COM5"];

    /// <summary>The chip, as nanoff describes it.</summary>
    public string Chip { get; init; } = "ESP32 (ESP32-D0WD-V3 (revision v3.1))";

    public int CrystalMegahertz { get; init; } = 40;

    /// <summary>The nanoFramework image that the board runs, if any.</summary>
    public string? Firmware { get; set; } = "ESP32_REV0";

    /// <summary>The checksum of the firmware's SPI library, or null when it has none.</summary>
    public uint? FirmwareSpiChecksum { get; set; } = SpiChecksum;

    /// <summary>How many more times the firmware is still starting when it is asked.</summary>
    public int SilentTries { get; set; }

    public bool Restored { get; set; }

    public bool Erased { get; set; }

    /// <summary>The board that the deployed image was built for, if one was deployed.</summary>
    public string? Deployed { get; set; }

    public List<string> Commands { get; init; } = [];

    public static Desk Load(string path) => JsonSerializer.Deserialize<Desk>(File.ReadAllText(path))!;

    public void Save(string path) => File.WriteAllText(path, JsonSerializer.Serialize(this));
}
