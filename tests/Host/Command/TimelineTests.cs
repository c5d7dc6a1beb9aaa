using System.Xml.Linq;
using NanoPanel.Cli.Timeline;
using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.PinHarness;

namespace NanoPanel.HostTests.Command;

public class TimelineTests
{
    private readonly ToppolyHarness _harness = new();

    [Fact]
    public void Each_wait_stands_beside_its_limit_and_a_broken_rule_is_marked_once()
    {
        var recorder = new TimelineRecorder(_harness.Circuit, ["VCC", "GREST", "SHDB", "SCEN", "SCL", "SDA", "VSYNC", "VIDEO", "BL"]);
        _harness.Light().Pwm("BL", 5000, 0.3, 100 * Ms);
        _harness.Write(0x13, 0);
        _harness.Standby();
        _harness.WaitFrames(5);
        _harness.CutPower();

        string[] texts = Texts(recorder, "td028theb1");
        Assert.Contains("161 us (limit: > 160 us)", texts);
        Assert.Contains("11 frames (limit: >= 11 frames)", texts);
        Assert.Collection(
            texts.Where(text => text.StartsWith("BROKEN", StringComparison.Ordinal)),
            text => Assert.StartsWith("BROKEN: R13 = 00", text, StringComparison.Ordinal),
            text => Assert.Equal("BROKEN: 4 frames in standby (limit: > 8 frames)", text));
    }

    [Fact]
    public void A_pulse_keeps_its_edges_and_PWM_becomes_one_block()
    {
        var track = new SignalTrack(_harness.Circuit, "BL");
        _harness.Pwm("BL", 100, 0.001, 10 * Ms);
        _harness.Pwm("BL", 200, 0.1, 100 * Ms);
        _harness.Wait(20 * Ms);
        _harness.High("BL");
        Assert.Equal(
            [new(0, 0, Level.High, false), new(10 * Us, 10 * Us, Level.Low, false), new(10 * Ms, 105_500 * Us, Level.Low, true), new TrackMark(130 * Ms, 130 * Ms, Level.High, false)],
            track.Marks);
    }

    [Fact]
    public void Bytes_in_place_of_edges_carry_a_burst_on()
    {
        var track = new SignalTrack(_harness.Circuit, "SCL");
        _harness.Pwm("SCL", 1e6, 0.5, 8 * Us);
        track.TakeBytes(new byte[5000], 8 * Us);
        _harness.Wait(40 * Ms);
        _harness.Pwm("SCL", 1e6, 0.5, 8 * Us);
        Assert.Equal(new TrackMark(0, 40_015_500, Level.Low, IsBurst: true), Assert.Single(track.Marks));
    }

    [Fact]
    public void An_hour_of_frames_needs_bounded_memory_and_keeps_its_first_pulses()
    {
        var track = new SignalTrack(_harness.Circuit, "VSYNC");
        _harness.Light().Wait(3600 * Time.Second);
        Assert.InRange(track.Marks.Count, 100, SignalTrack.MostMarks);
        Assert.DoesNotContain(track.Marks.Take(100), mark => mark.IsBurst);
        Assert.InRange(_harness.Now - track.Marks[^1].To, 0, 17 * Ms);
    }

    [Fact]
    public void Ten_microseconds_can_be_seen_beside_ten_seconds()
    {
        var axis = new TimeAxis([Time.Second, Time.Second + (10 * Us)], 0, 11 * Time.Second, left: 0);
        Assert.InRange(axis[Time.Second + (10 * Us)] - axis[Time.Second], 5, 50);
        Assert.Equal(axis[Time.Second] / 2, axis[Time.Second / 2], precision: 6);
    }

    [Fact]
    public void Text_stays_text_even_in_a_run_where_nothing_happened() =>
        Assert.Contains("</text><script>&\"\uFFFD😀", Texts(new TimelineRecorder(new Circuit(), []), "</text><script>&\"\u0001😀"));

    private static string[] Texts(TimelineRecorder recorder, string title)
    {
        using var folder = new ScratchFolder();
        recorder.Write(folder["timeline.svg"], title);
        return [.. XDocument.Load(folder["timeline.svg"]).Descendants(XName.Get("text", "http://www.w3.org/2000/svg")).Select(text => text.Value)];
    }
}
