namespace NanoPanel.StandIns;

/// <summary>nanoff 2.5: its options for the ESP32, the lines that it prints, and its exit codes.</summary>
internal static class Nanoff
{
    private const int NoRuntime = 150, NoAnswer = 2001, OperationFailed = 2002, Esp32Failed = 4000, PortDoesNotOpen = 4005, NoPort = 6001, BadArguments = 9000, UnknownTarget = 9005;

    private static readonly string[] Flags = ["--listports", "--nanodevice", "--devicedetails", "--deploy", "--update", "--masserase", "--suppressnanoffversioncheck"];
    private static readonly string[] Valued = ["--serialport", "--platform", "--target", "--image", "--fwversion", "--baud", "--verbosity"];
    private static readonly string[] Targets = ["ESP32_REV0", "ESP32_REV3", "ESP32_PICO", "ESP32_PSRAM_REV0", "ESP32_PSRAM_REV3", "ESP32_PSRAM_XTAL26_REV0", "ESP32_S3_QUAD", "ESP32_S3_OCTAL"];

    public static int Run(Desk desk, string[] args)
    {
        // It targets .NET 8 and does not roll forward by itself.
        if (desk.Runtime < 8 || (desk.Runtime > 8 && Environment.GetEnvironmentVariable("DOTNET_ROLL_FORWARD") is not ("Major" or "LatestMajor")))
        {
            Console.Error.WriteLine("You must install or update .NET to run this application.");
            return NoRuntime;
        }

        if (args is ["--version"])
        {
            Console.Error.WriteLine($"nanoff {desk.NanoffVersion}+0123456789");
            return 0;
        }

        if (Parse(args) is not { } options)
        {
            return BadArguments;
        }

        Console.WriteLine($".NET nanoFramework Firmware Flasher v{desk.NanoffVersion}\n");
        if (options.ContainsKey("--listports"))
        {
            Console.WriteLine(desk.Ports.Length == 0 ? "No available COM port." : "Available COM ports:" + string.Concat(desk.Ports.Select(port => "\n  " + port)));
            return 0;
        }

        if (!options.TryGetValue("--serialport", out string? port))
        {
            return NoPort;
        }

        bool plugged = desk.Ports.Contains(port);
        return options.ContainsKey("--nanodevice") ? AskFirmware(desk, options, plugged) : plugged ? AskBootLoader(desk, options) : PortDoesNotOpen;
    }

    private static Dictionary<string, string>? Parse(string[] args)
    {
        var options = new Dictionary<string, string>();
        for (int i = 0; i < args.Length; i++)
        {
            bool known = Flags.Contains(args[i]) ? options.TryAdd(args[i], "") : Valued.Contains(args[i]) && i + 1 < args.Length && options.TryAdd(args[i], args[++i]);
            if (!known)
            {
                return null;
            }
        }

        return options;
    }

    private static int AskFirmware(Desk desk, Dictionary<string, string> options, bool plugged)
    {
        if (options.ContainsKey("--platform") || options.ContainsKey("--target"))
        {
            return BadArguments;
        }

        if (!plugged || desk.Firmware is null || desk.SilentTries-- > 0)
        {
            return NoAnswer;
        }

        if (options.ContainsKey("--devicedetails"))
        {
            Console.WriteLine($"HAL build info: nanoCLR running @ ESP32\n  Target:   {desk.Firmware}\n  Platform: ESP32\n\nFirmware build Info:\n  CLR Version: 1.17.0.1\n");
            Console.WriteLine($"Assemblies:\n  System.Device.Spi, 1.3.82.0\n\nNative Assemblies:\n  mscorlib v100.5.0.24, checksum 0x{Desk.CoreChecksum:X8}");
            Console.WriteLine(desk.FirmwareSpiChecksum is { } spi ? $"  System.Device.Spi v100.1.2.0, checksum 0x{spi:X8}" : "");
            return 0;
        }

        // As in the real tool, nothing compares the image's checksums with the firmware's.
        if (!options.ContainsKey("--deploy") || !options.TryGetValue("--image", out string? image) || !File.Exists(image))
        {
            return OperationFailed;
        }

        desk.Deployed = File.ReadLines(image).First();
        return 0;
    }

    private static int AskBootLoader(Desk desk, Dictionary<string, string> options)
    {
        if (options.ContainsKey("--devicedetails"))
        {
            Console.WriteLine($"Connected to:\n{desk.Chip}\nFeatures WiFi, BT\nCrystal {desk.CrystalMegahertz}MHz");
            return 0;
        }

        // A deployment by this route goes to a fixed address, inside a classic ESP32's firmware.
        if (!options.ContainsKey("--update") || options.ContainsKey("--image"))
        {
            desk.Firmware = null;
            return 0;
        }

        if (!options.TryGetValue("--target", out string? target) || !Targets.Contains(target))
        {
            return UnknownTarget;
        }

        // From normal verbosity on the real tool moves the cursor, and Windows refuses that on a pipe.
        if (Console.IsOutputRedirected && options.GetValueOrDefault("--verbosity") is not ("q" or "quiet" or "m" or "minimal"))
        {
            return Esp32Failed;
        }

        desk.Erased |= options.ContainsKey("--masserase");
        desk.Firmware = target;
        desk.FirmwareSpiChecksum = options.ContainsKey("--fwversion") ? Desk.SpiChecksum : desk.NewestSpiChecksum;
        return 0;
    }
}
