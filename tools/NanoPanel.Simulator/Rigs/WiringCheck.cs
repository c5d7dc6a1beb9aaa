namespace NanoPanel.Simulator.Rigs;

/// <summary>Finds out whether a program drives the pins to which the panel is wired. If it does not, nothing else that a run finds means much.</summary>
public static class WiringCheck
{
    // The ESP32 only listens to these, or may rightly leave them at rest.
    private static readonly string[] Unwatched = ["MISO", "TE", "FMARK", "VSYNC", "SDA_IN", "FRAME", "VALID", "PGOOD", "SEL"];

    /// <summary>What does not match, as sentences; none if all is well.</summary>
    /// <param name="rig">The board, after a run.</param>
    /// <param name="record">What the program says of its board, if it uses NanoPanel's libraries.</param>
    public static IReadOnlyList<string> Mismatches(Rig rig, BoardRecord? record)
    {
        var wiring = rig.Wiring;
        var driven = wiring.Pins.Where(pin => !Unwatched.Contains(pin.Key)).ToList();
        var idle = driven.Where(pin => !HasMoved(pin.Value) && record?.Pins.Contains(pin) != true).ToList();
        int[] wired = [.. wiring.Pins.Values, wiring.ConsolePins.Tx, wiring.ConsolePins.Rx];
        var stray = Enumerable.Range(0, rig.Chip.Pads.Count).Except(wired).Where(gpio => rig.Chip.Pads.Find(gpio) is { HasBeenOutput: true }).ToList();

        // A program may light an LED and then crash, before it has come to the panel at all.
        bool hasBegun = driven.Any(pin => HasMoved(pin.Value)) || (stray.Count > 0 && (record is not null || rig.Machine.Crash is null));
        bool contradicts = record is not null
            && (record.Link != wiring.Link || record.Pins.Any(pin => wiring.Pins.GetValueOrDefault(pin.Key, pin.Value) != pin.Value));

        List<string> sentences = [];
        if (idle.Count > 0 && hasBegun)
        {
            if (stray.Count > 0)
            {
                sentences.Add($"GPIO {string.Join(", ", stray)} moved, but {(stray.Count == 1 ? "is" : "are")} not wired to the panel.");
            }

            sentences.Add($"{string.Join(", ", idle.Select(pin => $"{pin.Key} (GPIO {pin.Value})"))} never moved.");
        }

        if (sentences.Count > 0 || contradicts)
        {
            sentences.Add(Advice(wiring, record));
        }

        if (sentences.Count > 0 && record is not null && record.IsS3 != wiring.IsS3)
        {
            sentences.Insert(0, $"The program is for another chip: an {ChipName(record.IsS3)}, where this board has an {ChipName(wiring.IsS3)}.");
        }

        return sentences;

        // The resistors are fitted at time 0, before any code has run.
        bool HasMoved(int gpio) => rig.Chip.Pads.Find(gpio)?.Wire.ChangedAt > 0;
    }

    private static string ChipName(bool isS3) => isS3 ? "ESP32-S3" : "ESP32";

    private static string Advice(Wiring wiring, BoardRecord? record)
    {
        if (record is null)
        {
            return "Correct the program's pins, or describe your wiring with --board and --pins.";
        }

        return record.Link != wiring.Link || record.ChangesFrom(Wirings.Get(record.NearestPreset)).Length == 0
            ? $"The program opens a board like {record.NearestPreset}. Without --board and --pins, that board is simulated."
            : $"The program's pins differ by {record.ChangesFrom(wiring)}. Correct the program or, if that is your wiring, give that list to --pins.";
    }
}
