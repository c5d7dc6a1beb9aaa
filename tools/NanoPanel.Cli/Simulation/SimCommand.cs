using System.CommandLine;
using System.Globalization;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Cli.Live;
using NanoPanel.Cli.Reports;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary><c>nanopanel sim</c>: its options, all of which are checked before anything runs or is written.</summary>
internal sealed class SimCommand : Command
{
    private const double FastestVideoHertz = 1_000;
    private const double LargestHeapKilobytes = 32 * 1024;

    private readonly Option<string> _board = new("--board") { Description = $"The board; see 'boards'. Without it: the one that your program opens, or else {Wirings.All[0].Name}.", HelpName = "NAME" };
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
    private readonly Option<string> _app = new("--app") { Description = "Run your own program: its project, the project's folder, or an assembly.", HelpName = "PATH" };
    private readonly Option<string[]> _pins = new("--pins") { Description = "Where your program's wiring differs from the board's; none removes a signal.", HelpName = "SIGNAL=GPIO,..." };
    private readonly Option<string> _glass = new("--glass") { Description = "Your program's ST7789 glass, in place of the board's.", HelpName = GlassText.Form };
    private readonly Option<bool> _activeLow = new("--backlight-active-low") { Description = "Your program's backlight is lit by a low BL." };
    private readonly Option<bool> _psram = new("--psram") { Description = "Give the module PSRAM." };
    private readonly Option<string> _heap = new("--heap") { Description = "The heap that is free at Main, in place of the board's.", HelpName = "KB" };
    private readonly Option<string[]> _input = new("--input") { Description = "Hold an input pin at a level, as a button does. May be repeated.", HelpName = "MS:GPIO=0|1" };
    private readonly Option<string[]> _adc = new("--adc") { Description = "Set what an ADC pin reads, from 0 to 4095. May be repeated.", HelpName = "MS:GPIO=VALUE" };
    private readonly Option<string[]> _i2c = new("--i2c") { Description = "Put hexadecimal bytes in an I2C device's registers. May be repeated.", HelpName = "MS:ADDRESS[:REGISTER]=BYTES" };
    private readonly Option<string[]> _stall = new("--stall") { Description = "Stall the processor, as Wi-Fi or a write to flash does. May be repeated.", HelpName = "MS:MICROSECONDS" };
    private readonly Option<string[]> _snapshot = new("--snapshot") { Description = "Also write the screen at this time to screen-MS.png. May be repeated.", HelpName = "MS" };
    private readonly Option<string> _expect = new("--expect") { Description = "Fail, and write difference.png, unless the last screen is this picture.", HelpName = "PNG" };
    private readonly Option<bool> _live = new("--live") { Description = "Run in real time until Ctrl+C, and serve a page that shows the board." };
    private readonly Option<string> _port = new("--port") { Description = $"The page's port on 127.0.0.1; 0 takes any that is free. Default {LiveServer.DefaultPort}.", HelpName = "N" };
    private readonly Option<bool> _profile = new("--profile") { Description = "Count the interpreter's steps in each method." };

    public SimCommand()
        : base("sim", "Runs the firmware on a simulated ESP32 and panel, and checks it against the panel's datasheet.")
    {
        Array.ForEach<Option>([_board, _out, _for, _trace, _image, _rotation, _send, _event, _mode, _videoHertz, _vsync, _app, _pins, _glass, _activeLow, _psram, _heap, _profile], Add);
        Array.ForEach<Option>([_input, _adc, _i2c, _stall, _snapshot, _expect, _live, _port], Add);
        SetAction(Run);
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static List<T> Each<T>(ParseResult parsed, Option<string[]> option, Func<string, T> read) =>
        OptionValues.Read(option, () => (parsed.GetValue(option) ?? []).Select(read).ToList());

    /// <summary>Runs as fast as the PC can.</summary>
    private static int RunToTheEnd(SimPlan plan, OutputFolder folder, Interruption interruption, InvocationConfiguration terminal)
    {
        folder.Clear();
        using var run = new SimRun(plan, folder);
        bool isOver;
        using (var progress = new Progress(terminal.Error, plan.Duration))
        {
            do
            {
                run.Advance();
                progress.Show(run.Now);
                isOver = run.IsOver();
            }
            while (!isOver && !interruption.IsRequested);
        }

        int status = run.Finish(isCutShort: !isOver).Write(folder, terminal.Output);
        return isOver ? status : ExitStatus.Interrupted;
    }

    private static void CheckStimuli(SimPlan plan)
    {
        using var rig = plan.Stimuli.Count == 0 ? null : Rig.For(plan.Wiring, plan.Options);
        foreach (var (_, stimulus) in plan.Stimuli)
        {
            try
            {
                stimulus.Prepare(rig!);
            }
            catch (FormatException e)
            {
                throw new BadInputException($"{stimulus.Option}: {e.Message}", e);
            }
        }
    }

    private int Run(ParseResult parsed)
    {
        var folder = new OutputFolder(parsed.GetRequiredValue(_out));
        int port = Port(parsed);
        var plan = Plan(parsed, folder);
        CheckStimuli(plan);
        using var interruption = new Interruption();
        return parsed.GetValue(_live)
            ? LiveSession.Run(plan, folder, port, interruption, parsed.InvocationConfiguration.Output)
            : RunToTheEnd(plan, folder, interruption, parsed.InvocationConfiguration);
    }

    private SimPlan Plan(ParseResult parsed, OutputFolder folder)
    {
        if (IsGiven(parsed, _image) && IsGiven(parsed, _app))
        {
            throw new BadInputException("--image is shown by NanoPanel's own program, so it cannot go with --app.");
        }

        // Loading a program takes longest, so it waits until it is needed.
        var program = new Lazy<(FirmwareImage? Image, IReadOnlyList<string> Warnings)>(() => LoadProgram(parsed));
        var stimuli = Stimuli(parsed);
        var (board, boardMode, boardChoice) = Board(parsed, () => program.Value.Image, stimuli);
        int? rotation = Rotation(parsed);
        RefuseWhatDoesNotApply(parsed, board, rotation);
        board = OptionValues.Read(_pins, () => board.WithPins(string.Join(',', parsed.GetValue(_pins) ?? [])));

        string? mode = parsed.GetValue(_mode)?.Trim().ToLowerInvariant() ?? boardMode;
        double? hertz = OptionValues.Number(parsed, _videoHertz, 1, FastestVideoHertz);
        var format = board.Formats.Count == 0 ? null : OptionValues.Read(_mode, () => SimPlan.FormatFor(board, mode, hertz));
        var options = new RigOptions
        {
            HasPsram = parsed.GetValue(_psram) || board.HasPsram,
            Machine = new MachineOptions { MeasuresHeapPeak = true, Profiles = parsed.GetValue(_profile), HeapBytes = (long?)(OptionValues.Number(parsed, _heap, 1, LargestHeapKilobytes) * 1024) },
            Glass = parsed.GetValue(_glass) is { } glass ? OptionValues.Read(_glass, () => GlassText.Parse(glass, board.Glass)) : null,
            BacklightIsActiveLow = parsed.GetValue(_activeLow),
            Format = format,
            VideoHertz = hertz,
            VsyncNanoseconds = format is null ? null : (long?)OptionValues.Number(parsed, _vsync, 1, Math.Floor(Time.Second / (hertz ?? format.FieldHertz) / 2)),
        };
        long? duration = parsed.GetValue(_for) is { } length ? OptionValues.Read(_for, () => Script.Moment(length)) : null;
        return new SimPlan(board, options)
        {
            RotationDegrees = rotation,
            Mode = mode,
            Duration = duration,
            Lines = OptionValues.Read(_send, () => (parsed.GetValue(_send) ?? []).SelectMany(Script.Lines).ToList()),
            Events = Each(parsed, _event, text => Script.Event(text, board)),
            Stimuli = stimuli,
            Snapshots = Snapshots(parsed, duration),
            Expected = parsed.GetValue(_expect) is { } expected ? ExpectedScreen.Load(expected, folder) : null,
            WritesTrace = parsed.GetValue(_trace),
            BoardChoice = boardChoice,
            Picture = parsed.GetValue(_image) is not { } picture ? null
                : rotation is 90 or 270 ? ScreenPicture.Load(picture, board.Glass!.Height, board.Glass.Width)
                : ScreenPicture.Load(picture, board.Glass!.Width, board.Glass.Height),
            Program = program.Value.Image,
            Warnings = program.Value.Warnings,
        };
    }

    private (FirmwareImage? Image, IReadOnlyList<string> Warnings) LoadProgram(ParseResult parsed)
    {
        string? program = parsed.GetValue(_app) is { } app ? Projects.ProjectBuilder.AssemblyOf(app, parsed.InvocationConfiguration.Error) : null;
        return program is null ? (null, []) : (BuiltFirmware.LoadProgram(program), BuiltFirmware.Warnings(program));
    }

    /// <summary>The board, a Toppoly's mode if the program names one, and how the board was chosen if that needs saying.</summary>
    private (Wiring Wiring, string? Mode, string? Choice) Board(ParseResult parsed, Func<FirmwareImage?> program, IReadOnlyList<Cue<Stimulus>> stimuli)
    {
        if (parsed.GetValue(_board) is { } name)
        {
            return (OptionValues.Read(_board, () => Wirings.Get(name)), null, null);
        }

        // --pins says where the wiring differs from a named board's, and the default board is the one that needs no name.
        if (IsGiven(parsed, _pins) || program() is not { } image)
        {
            return (Wirings.All[0], null, null);
        }

        if (BoardProbe.Find(image, stimuli) is not var (wiring, record))
        {
            return (Wirings.All[0], null, $"The program opened none of NanoPanel's boards at its start, so {Wirings.All[0].Name} was simulated. --board chooses another.");
        }

        var preset = Wirings.Get(wiring.Name);
        bool isPreset = record.ChangesFrom(preset).Length == 0 && (wiring.Glass, wiring.IsS3) == (preset.Glass, preset.IsS3);
        string? mode = record.Mode == SimPlan.AutomaticMode || wiring.Formats.Any(format => format.Name == record.Mode) ? record.Mode : null;
        return (wiring, mode, isPreset ? null : $"The program describes its own board, so {wiring.Name} was simulated with the program's pins and glass.");
    }

    private List<Cue<Stimulus>> Stimuli(ParseResult parsed) =>
    [
        .. Each(parsed, _input, Script.Input).Concat(Each(parsed, _adc, Script.Analog)).Concat(Each(parsed, _i2c, Script.I2c))
            .Concat(Each(parsed, _stall, Script.Stall)).OrderBy(cue => cue.At),
    ];

    private List<long> Snapshots(ParseResult parsed, long? duration)
    {
        List<long> times = [.. Each(parsed, _snapshot, Script.Moment).Distinct().Order()];
        return times is [.., var last] && last > duration
            ? throw new BadInputException($"--snapshot: {Time.Format(last)} is after the run's end, which --for sets to {Time.Format(duration.Value)}.")
            : times;
    }

    private int Port(ParseResult parsed) => parsed.GetValue(_port) switch
    {
        null => LiveServer.DefaultPort,
        _ when !parsed.GetValue(_live) => throw new BadInputException("--port needs --live."),
        var text => ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) ? port : throw new BadInputException($"--port: '{text}' is not a whole number from 0 to 65535."),
    };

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
