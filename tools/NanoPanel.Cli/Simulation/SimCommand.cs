using System.CommandLine;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Cli.Reports;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.Cli.Simulation;

/// <summary><c>nanopanel sim</c>: its options, all of which are checked before anything runs or is written.</summary>
internal sealed class SimCommand : Command
{
    private const double FastestVideoHertz = 1_000;
    private const double LargestHeapKilobytes = 32 * 1024;

    private readonly Option<string> _board = new("--board") { Description = "The board; see 'boards'.", HelpName = "NAME", DefaultValueFactory = _ => Wirings.All[0].Name };
    private readonly Option<string> _out = OutputFolder.Option();
    private readonly Option<string> _for = new("--for") { Description = "How long to run. Without it, the run ends when all has settled.", HelpName = "MS" };
    private readonly Option<bool> _trace = new("--trace") { Description = "Also write every edge at the panel's pins to trace.vcd." };
    private readonly Option<string> _image = new("--image") { Description = "Show this picture in place of the test card.", HelpName = "FILE" };
    private readonly Option<string> _rotation = new("--rotation") { Description = "Turn an ST7789's picture.", HelpName = "0|90|180|270" };
    private readonly Option<string[]> _send = new("--send") { Description = "Type a line on the console. May be repeated.", HelpName = "MS:CONSOLE-LINE" };
    private readonly Option<string[]> _event = new("--event") { Description = $"Make this happen: {Script.EventNames}. May be repeated.", HelpName = "MS:EVENT" };
    private readonly Option<string> _mode = new("--mode") { Description = "A Toppoly's video mode (see 'timing'), or auto.", HelpName = "MODE" };
    private readonly Option<string> _videoHertz = new("--video-hz") { Description = "The source's fields a second, in place of the mode's.", HelpName = "HZ" };
    private readonly Option<string> _vsync = new("--vsync-ns") { Description = "The width of the source's VSYNC.", HelpName = "NS" };
    private readonly Option<string> _app = new("--app") { Description = "Run your own program, as 'dotnet build' made it from its .nfproj.", HelpName = "ASSEMBLY" };
    private readonly Option<string[]> _pins = new("--pins") { Description = "Where your program's wiring differs from the board's; none removes a signal.", HelpName = "SIGNAL=GPIO,..." };
    private readonly Option<string> _glass = new("--glass") { Description = "Your program's ST7789 glass, in place of the board's.", HelpName = GlassText.Form };
    private readonly Option<bool> _activeLow = new("--backlight-active-low") { Description = "Your program's backlight is lit by a low BL." };
    private readonly Option<bool> _psram = new("--psram") { Description = "Give the module PSRAM." };
    private readonly Option<string> _heap = new("--heap") { Description = "The heap that is free at Main, in place of the board's.", HelpName = "KB" };
    private readonly Option<bool> _profile = new("--profile") { Description = "Count the interpreter's steps in each method." };

    public SimCommand()
        : base("sim", "Runs the firmware on a simulated ESP32 and panel, and checks it against the panel's datasheet.")
    {
        Array.ForEach<Option>([_board, _out, _for, _trace, _image, _rotation, _send, _event, _mode, _videoHertz, _vsync, _app, _pins, _glass, _activeLow, _psram, _heap, _profile], Add);
        SetAction(Run);
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private int Run(ParseResult parsed)
    {
        var folder = new OutputFolder(parsed.GetRequiredValue(_out));
        var plan = Plan(parsed);
        using var rig = Rig.For(plan.Wiring, plan.Options);
        var run = new SimRun(rig, plan);
        Report report;
        using (parsed.GetValue(_trace) ? new VcdWriter(rig.Circuit, rig.Wiring.Signals, File.Create(folder.Add(OutputFolder.Trace))) : null)
        {
            report = run.Run();
        }

        return report.Write(folder, parsed.InvocationConfiguration.Output);
    }

    private SimPlan Plan(ParseResult parsed)
    {
        var board = OptionValues.Read(_board, () => Wirings.Get(parsed.GetRequiredValue(_board)));
        int? rotation = Rotation(parsed);
        RefuseWhatDoesNotApply(parsed, board, rotation);
        board = OptionValues.Read(_pins, () => board.WithPins(string.Join(',', parsed.GetValue(_pins) ?? [])));

        string? mode = parsed.GetValue(_mode)?.Trim().ToLowerInvariant();
        double? hertz = OptionValues.Number(parsed, _videoHertz, 1, FastestVideoHertz);
        var format = board.Formats.Count == 0 ? null : OptionValues.Read(_mode, () => SimPlan.FormatFor(board, mode, hertz));
        var options = new RigOptions
        {
            HasPsram = parsed.GetValue(_psram) || board.HasPsram,
            Machine = new MachineOptions { Profiles = parsed.GetValue(_profile), HeapBytes = (long?)(OptionValues.Number(parsed, _heap, 1, LargestHeapKilobytes) * 1024) },
            Glass = parsed.GetValue(_glass) is { } glass ? OptionValues.Read(_glass, () => GlassText.Parse(glass)) : null,
            BacklightIsActiveLow = parsed.GetValue(_activeLow),
            Format = format,
            VideoHertz = hertz,
            VsyncNanoseconds = format is null ? null : (long?)OptionValues.Number(parsed, _vsync, 1, Math.Floor(Time.Second / (hertz ?? format.FieldHertz) / 2)),
        };
        string? program = parsed.GetValue(_app) is { } app ? Projects.ProjectBuilder.AssemblyOf(app, parsed.InvocationConfiguration.Error) : null;
        return new SimPlan(board, options)
        {
            RotationDegrees = rotation,
            Mode = mode,
            Duration = OptionValues.Number(parsed, _for, 0, Script.LatestMilliseconds) is double milliseconds ? Script.Nanoseconds(milliseconds) : null,
            Lines = OptionValues.Read(_send, () => (parsed.GetValue(_send) ?? []).SelectMany(Script.Lines).ToList()),
            Events = OptionValues.Read(_event, () => (parsed.GetValue(_event) ?? []).Select(text => Script.Event(text, board)).ToList()),
            Picture = parsed.GetValue(_image) is not { } picture ? null
                : rotation is 90 or 270 ? ScreenPicture.Load(picture, board.Glass!.Height, board.Glass.Width)
                : ScreenPicture.Load(picture, board.Glass!.Width, board.Glass.Height),
            Program = program is null ? null : BuiltFirmware.LoadProgram(program),
            Warnings = program is null ? [] : BuiltFirmware.Warnings(program),
        };
    }

    private int? Rotation(ParseResult parsed) => parsed.GetValue(_rotation)?.Trim() switch
    {
        null => null,
        "0" => 0,
        "90" => 90,
        "180" => 180,
        "270" => 270,
        var other => throw new BadInputException($"--rotation: '{other}' is not 0, 90, 180 or 270."),
    };

    private void RefuseWhatDoesNotApply(ParseResult parsed, Wiring board, int? rotation)
    {
        string noPixels = $"is for ST7789 boards; {board.Name} takes its picture from a video source";
        string noSource = $"is for boards with a video source, and {board.Name} has none";
        (Option Option, bool IsWrong, string Reason)[] rules =
        [
            (_image, board.Glass is null, noPixels),
            (_rotation, board.Glass is null && rotation != 0, noPixels),
            (_mode, board.Toppoly is null, $"is for the Toppoly panels, and {board.Name} is not one"),
            (_videoHertz, board.Glass is not null, noSource),
            (_vsync, board.Glass is not null, noSource),
            (_image, IsGiven(parsed, _app), "is shown by NanoPanel's own program, so it cannot go with --app"),
            (_pins, !IsGiven(parsed, _app), "needs --app, as NanoPanel's own program uses the board's pins"),
            (_glass, board.Glass is null, noPixels),
            (_glass, !IsGiven(parsed, _app), "needs --app, as NanoPanel's own program uses the board's glass"),
            (_activeLow, !IsGiven(parsed, _app), "needs --app, as NanoPanel's own program uses the board's backlight"),
        ];
        foreach (var (option, isWrong, reason) in rules)
        {
            if (isWrong && IsGiven(parsed, option))
            {
                throw new BadInputException($"{option.Name} {reason}.");
            }
        }
    }
}
