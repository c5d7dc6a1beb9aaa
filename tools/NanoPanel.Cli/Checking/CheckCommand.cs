using System.CommandLine;
using NanoPanel.Cli.Reports;
using NanoPanel.Cli.Simulation;
using NanoPanel.Cli.Timeline;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.Cli.Checking;

/// <summary><c>nanopanel check</c>: runs a panel's model on a logic analyser's capture.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Argument<string> _file = new("CAPTURE.vcd") { Description = "The capture, from PulseView, sigrok-cli, GTKWave, Saleae Logic or 'sim --trace'." };
    private readonly Option<string> _board = new("--board") { Description = "The board that was captured; see 'boards'.", HelpName = "NAME", Required = true };
    private readonly Option<string[]> _map = new("--map") { Description = "The channels that are not named after their signals.", HelpName = "SIGNAL=CHANNEL,..." };
    private readonly Option<string> _sampleHertz = new("--sample-hz") { Description = "The analyser's sample rate, if the file does not show it.", HelpName = "HZ" };
    private readonly Option<string> _glass = new("--glass") { Description = "The panel, if it is not the board's own.", HelpName = GlassText.Form };
    private readonly Option<string> _out = OutputFolder.Option();

    public CheckCommand()
        : base("check", "Checks a logic analyser's capture against a panel's datasheet, and shows what the panel would.")
    {
        Add(_file);
        Array.ForEach<Option>([_board, _map, _sampleHertz, _glass, _out], Add);
        SetAction(Run);
    }

    private static FileStream Open(string path) => File.Exists(path)
        ? File.OpenRead(path)
        : throw new InvalidDataException(Directory.Exists(path) ? "this is a folder, not a capture." : "there is no such file.");

    private static IEnumerable<string> Notes(Capture capture, VcdReader file)
    {
        if (capture.Missing.Count > 0)
        {
            yield return $"there is no channel for {string.Join(", ", capture.Missing)}, so their rules were not checked.";
        }

        if (capture.SampleHertz is double hertz)
        {
            yield return $"sampled at {hertz / 1e6:0.######} MHz, so a time within {capture.Bench.Findings.Slack} ns of its limit holds (--sample-hz sets the rate).";
        }

        if (file.CutOffAtLine is long line)
        {
            yield return $"the file is cut off in line {line}, and was checked up to there.";
        }
    }

    private int Run(ParseResult parsed)
    {
        var board = OptionValues.Read(_board, () => Wirings.Get(parsed.GetRequiredValue(_board)));
        if (parsed.GetValue(_glass) is { } glass)
        {
            var own = board.Glass ?? throw new BadInputException($"--glass: {board.Name} has no ST7789 or related controller.");
            board = board with { Glass = OptionValues.Read(_glass, () => GlassText.Parse(glass, own)) };
        }

        double? sampleHertz = OptionValues.Number(parsed, _sampleHertz, 1, 1e12);
        var folder = new OutputFolder(parsed.GetRequiredValue(_out));
        string path = parsed.GetRequiredValue(_file);
        try
        {
            using var stream = Open(path);
            using var file = new VcdReader(stream);
            var capture = OptionValues.Read(_map, () => new Capture(file, board, string.Join(',', parsed.GetValue(_map) ?? []), sampleHertz));
            var timeline = new TimelineRecorder(capture.Bench.Circuit, capture.Signals);
            capture.Play();
            folder.Clear(keep: path);
            return new Report(board, capture.Bench, capture.Bench.Look(), timeline) { Notes = [.. Notes(capture, file)] }
                .Write(folder, parsed.InvocationConfiguration.Output);
        }
        catch (InvalidDataException e)
        {
            throw new BadInputException($"{path}: {e.Message}", e);
        }
    }
}
