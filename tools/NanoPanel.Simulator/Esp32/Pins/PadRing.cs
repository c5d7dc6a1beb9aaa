using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Pins;

/// <summary>The chip's pins: which exist, which nanoFramework has reserved, and which the module itself needs.</summary>
internal sealed class PadRing
{
    private readonly Findings _findings;
    private readonly bool _isS3;
    private readonly bool _hasPsram;
    private readonly Pad?[] _pads;
    private readonly HashSet<int> _reserved = [];

    public PadRing(Circuit circuit, ChipKind kind, bool hasPsram)
    {
        _findings = circuit.Findings;
        _isS3 = kind == ChipKind.Esp32S3;
        _hasPsram = hasPsram;
        _pads = new Pad?[_isS3 ? 49 : 40];
        for (int gpio = 0; gpio < _pads.Length; gpio++)
        {
            _pads[gpio] = Has(kind, gpio) ? new Pad(gpio, canDrive: _isS3 || gpio < 34, circuit) : null;
        }

        ForgetReservations();
    }

    public int Count => _pads.Length;

    public static bool Has(ChipKind kind, int gpio) =>
        kind == ChipKind.Esp32S3 ? gpio is (>= 0 and <= 21) or (>= 26 and <= 48) : gpio is (>= 0 and <= 23) or (>= 25 and <= 27) or (>= 32 and <= 39);

    public Pad? Find(int gpio) => (uint)gpio < _pads.Length ? _pads[gpio] : null;

    public Pad Require(int gpio) => Find(gpio) ?? throw new ArgumentException($"This chip has no GPIO{gpio}.");

    public bool CanDrive(int gpio) => Find(gpio) is { CanDrive: true };

    /// <summary>Gives a pad that is about to be reconfigured, and reports it if the module cannot spare it.</summary>
    public Pad Take(int gpio)
    {
        var pad = Require(gpio);
        if (UseByModule(gpio) is { } use)
        {
            _findings.Report("esp32-reserved-pin", $"GPIO{gpio} was reconfigured", $"it belongs to the {use}");
        }

        return pad;
    }

    public bool IsBusy(int gpio) => Find(gpio) is null || _reserved.Contains(gpio);

    public bool Reserve(int gpio) => Find(gpio) is not null && _reserved.Add(gpio);

    public void Release(int gpio) => _reserved.Remove(gpio);

    /// <summary>nanoFramework guards the flash pins only when it finds PSRAM, and never the PSRAM's own.</summary>
    public void ForgetReservations()
    {
        _reserved.Clear();
        _reserved.UnionWith(Enumerable.Range(0, Count).Where(gpio => _hasPsram && IsFlashPin(gpio)));
    }

    public void Float()
    {
        foreach (var pad in _pads)
        {
            pad?.Float();
        }
    }

    private bool IsFlashPin(int gpio) => _isS3 ? gpio is >= 26 and <= 32 : gpio is >= 6 and <= 11;

    private string? UseByModule(int gpio) => (_isS3, gpio) switch
    {
        _ when IsFlashPin(gpio) => "flash",
        (false, 16 or 17) or (true, >= 33 and <= 37) when _hasPsram => "PSRAM",
        (false, 1 or 3) or (true, 19 or 20 or 43 or 44) => "debugger",
        _ => null,
    };
}
