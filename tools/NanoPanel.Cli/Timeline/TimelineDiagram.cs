using System.Text;
using NanoPanel.Simulator.Signals;
using static NanoPanel.Cli.Timeline.SvgWriter;

namespace NanoPanel.Cli.Timeline;

/// <summary>Lays out a timing diagram: a row for each signal, then a row for each measured wait and each broken rule.</summary>
internal sealed class TimelineDiagram
{
    private const double Margin = 12;
    private const double SignalsTop = 126;
    private const double SignalPitch = 28;
    private const double SignalHeight = 16;
    private const double RulePitch = 19;

    /// <summary>Edges closer than this many pixels cannot be told apart.</summary>
    private const double Crowded = 1.5;

    /// <summary>How many marks at each end of a signal get room of their own on the axis.</summary>
    private const int SpreadMarks = 16;

    private const string Ink = "#1b1f24";
    private const string Faint = "#6a737d";
    private const string Guide = "#e1e4e8";
    private const string Burst = "#9db8d9";
    private const string Holds = "#1a7f37";
    private const string Broken = "#cf222e";
    private const string Note = "Times in ms; the axis is not linear. A block is PWM or a burst of pulses; a line at mid height is undriven.";

    // These move all the time, so the axis does not spread their edges.
    private static readonly string[] BusySignals = ["VSYNC", "TE", "FMARK", "SCEN", "SCL"];

    private readonly IReadOnlyList<SignalTrack> _tracks;
    private readonly Interval[] _rules;
    private readonly TimeAxis _axis;

    public TimelineDiagram(IReadOnlyList<SignalTrack> tracks, Findings findings, long start, long end)
    {
        _tracks = tracks;
        var moments = findings.Violations
            .Where(violation => !findings.Intervals.Any(interval => !interval.Holds && interval.Rule == violation.Rule && interval.To == violation.At))
            .Select(violation => new Interval(violation.Rule, violation.At, violation.At, violation.Measured, violation.Limit, Holds: false));
        _rules = [.. findings.Intervals.Concat(moments).OrderBy(rule => rule.To)];

        var edges = tracks.Where(track => !BusySignals.Contains(track.Name))
            .SelectMany(track => track.Marks.Take(SpreadMarks).Concat(track.Marks.TakeLast(SpreadMarks)))
            .SelectMany(mark => new[] { mark.From, mark.To });
        int longestName = tracks.Select(track => track.Name).Concat(_rules.Select(rule => rule.Rule)).Append("").Max(name => name.Length);
        _axis = new TimeAxis(edges.Concat(_rules.SelectMany(rule => new[] { rule.From, rule.To })), start, end, (2 * Margin) + (longestName * CharacterWidth));
    }

    private double RulesTop => SignalsTop + (_tracks.Count * SignalPitch) + Margin;

    public void Write(string path, string title)
    {
        double bottom = RulesTop + (_rules.Length * RulePitch);
        double right = _rules.Select(rule => CaptionLeft(rule) + (Caption(rule).Length * CharacterWidth))
            .Append(_axis.Right).Append(Margin + (Math.Max(title.Length, Note.Length) * CharacterWidth)).Max();
        using var svg = new SvgWriter(path, Math.Ceiling(right + Margin), bottom + Margin);
        svg.Text(Margin, 22, title, Ink);
        svg.Text(Margin, 40, Note, Faint);
        DrawAxis(svg, bottom);
        for (int row = 0; row < _tracks.Count; row++)
        {
            DrawSignal(svg, _tracks[row], SignalsTop + (row * SignalPitch));
        }

        for (int row = 0; row < _rules.Length; row++)
        {
            DrawRule(svg, _rules[row], RulesTop + (row * RulePitch));
        }
    }

    private static string Caption(Interval rule) => $"{(rule.Holds ? "" : "BROKEN: ")}{rule.Measured} (limit: {rule.Limit})";

    private double CaptionLeft(Interval rule) => _axis[Math.Max(rule.From, rule.To)] + 6;

    private void DrawAxis(SvgWriter svg, double bottom)
    {
        double labelledAt = double.NegativeInfinity;
        foreach (long moment in _axis.Moments)
        {
            double x = _axis[moment];
            if (x - labelledAt >= 11)
            {
                labelledAt = x;
                svg.UprightText(x + 3, SignalsTop - 10, $"{moment / (double)Time.Millisecond:0.###}", Faint);
                svg.Path($"M{Number(x)} {Number(SignalsTop - 6)}V{Number(bottom)}", Guide);
            }
        }
    }

    private void DrawSignal(SvgWriter svg, SignalTrack track, double top)
    {
        string Y(Level level) => Number(top + (level switch { Level.High => 0, Level.Low => 1, _ => 0.5 } * SignalHeight));

        svg.Text(Margin, top + 12, track.Name, Ink);
        var steps = new StringBuilder($"M{Number(_axis.Left)} {Y(track.FirstLevel)}");
        foreach (var mark in Legible(track.Marks))
        {
            double from = _axis[mark.From];
            steps.Append('H').Append(Number(from));
            if (mark.IsBurst)
            {
                svg.Box(from, top, Math.Max(Crowded, _axis[mark.To] - from), SignalHeight, Burst);
                steps.Append('M').Append(Number(_axis[mark.To])).Append(' ').Append(Y(mark.Level));
            }
            else
            {
                steps.Append('V').Append(Y(mark.Level));
            }
        }

        svg.Path(steps.Append('H').Append(Number(_axis.Right)).ToString(), Ink);
    }

    /// <summary>Joins the marks that fall on top of each other, unless they are a single pulse.</summary>
    private IEnumerable<TrackMark> Legible(IReadOnlyList<TrackMark> marks)
    {
        for (int first = 0, last = 0; first < marks.Count; first = ++last)
        {
            while (last + 1 < marks.Count && _axis[marks[last + 1].From] - _axis[marks[last].To] < Crowded)
            {
                last++;
            }

            if (last - first > 1)
            {
                yield return marks[last] with { From = marks[first].From, IsBurst = true };
                continue;
            }

            for (int index = first; index <= last; index++)
            {
                yield return marks[index];
            }
        }
    }

    private void DrawRule(SvgWriter svg, Interval rule, double top)
    {
        string color = rule.Holds ? Holds : Broken;
        string from = Number(_axis[rule.From]);
        string to = Number(_axis[rule.To]);
        svg.Text(Margin, top + 12, rule.Rule, color);
        svg.Path($"M{from} {Number(top + 2)}v12m0 -6H{to}m0 -6v12", color);
        svg.Text(CaptionLeft(rule), top + 12, Caption(rule), color);
    }
}
