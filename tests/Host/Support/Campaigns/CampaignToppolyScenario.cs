using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.Toppoly;
using ToppolyStage = NanoPanel.Simulator.Panels.Toppoly.ToppolyStage;

namespace NanoPanel.HostTests.Support;

/// <summary>Two threads make requests of a Toppoly in a random order while its video comes and goes.</summary>
internal sealed class CampaignToppolyScenario(int seed) : CampaignScenario(seed)
{
    private const long Tick = 10 * Ms;

    private ToppolyPanel _panel;
    private PanelState _wanted = PanelState.Off;
    private ToppolyPattern _pattern;
    private bool _wantsLight = true;
    private int _contrastSteps = 32;
    private (bool Horizontal, bool Vertical) _flips;
    private int _actors = 3;
    private int _callers;
    private bool _orderIsUnknown;

    protected override void Play()
    {
        bool busy = OneIn(8);
        Connect(busy);
        Rig.Machine.Start(() => Act(Random.Next(1, 7), () => Request(0)));
        Rig.Machine.Start(() => Act(Random.Next(0, 5), () => Request(1)));
        Rig.Machine.Start(() => Act(Random.Next(0, 6), DisturbVideo));
        Assert.True(RunUntil(() => _actors == 0, 20 * Time.Second), "A call blocked.");
        if (_orderIsUnknown)
        {
            Rig.Machine.Run(() => Switch(0, OneIn(2)));
        }

        if (Rig.Source.IsRunning || !OneIn(4))
        {
            MendVideo();
        }
        else if (_panel.HasSyncGenerator)
        {
            // Without a pattern, the outcome depends on whether the panel ever saw the video.
            Rig.Machine.Run(() => Show(Pick(ToppolyPattern.Black, ToppolyPattern.White)));
        }
        else if (_wanted != PanelState.Off)
        {
            _wanted = PanelState.WaitingForVideo;
        }

        Settle(Wrong, 10 * Time.Second);
        Note("Dispose");
        Rig.Machine.Run(_panel.Dispose, 5 * Time.Second);
        Assert.Equal(ToppolyStage.Off, Rig.Toppoly.Stage);
    }

    private void Connect(bool busy)
    {
        var wiring = Pick([.. Wirings.All.Where(wiring => wiring.Toppoly is not null)]);
        var (mode, boost, gpio, reads) = (Pick(wiring.Formats).Name, OneIn(2), OneIn(3), !OneIn(3));
        var (standby, recovers) = (Pick(StandbyMethod.Register, StandbyMethod.ShutdownPin), OneIn(2));
        Build(wiring.Name, new RigOptions { Mode = mode, Pins = boost ? "BL=none" : "" });
        Note($"{mode}, boost {boost}, GPIO bus {gpio}, reads {reads}, standby by {standby}, recovery {recovers}, busy thread {busy}");
        if (OneIn(4))
        {
            DisturbVideo();
        }

        Rig.Machine.Run(() =>
        {
            var board = (ToppolyBoard)Boards.Find(wiring.Name);
            (board.Mode, board.Standby, board.Backlight) = (board.Model.GetMode(mode), standby, boost ? null : board.Backlight);
            (board.Bus.BusId, board.Bus.CanRead) = (gpio ? ThreeWireWiring.NoSpiBus : board.Bus.BusId, reads);
            _panel = (ToppolyPanel)board.Connect();
            _panel.RecoversFromNoise = recovers;
            _panel.StateChanged += (_, _) => Note($"    {_panel.State}, fault {_panel.Fault}");
            Switch(0, on: true);
        });
        if (busy)
        {
            Rig.Machine.StartBusyThread();
        }

        RunFor(Pause(1200 * Ms));
    }

    private void Act(int times, Action action)
    {
        for (int i = 0; i < times; i++)
        {
            Rig.Machine.Delay(Pause(500 * Ms));
            action();
        }

        _actors--;
    }

    // Each thread has settings of its own, so that their last values are known. The two flips share a register.
    private void Request(int thread)
    {
        if (OneIn(6))
        {
            // Into the end of the time slice, so that the thread is often switched out in the middle of its call.
            Rig.Machine.Compute((2 * Tick) - (Rig.Machine.Now % Tick) - (Random.Next(250) * Time.Microsecond));
        }

        switch (Random.Next(10))
        {
            case 0 or 1 or 2:
                Switch(thread, on: !OneIn(3));
                break;
            case 3:
                Call(thread, "Sleep", _panel.Sleep, _wanted == PanelState.Off ? _wanted : PanelState.Asleep);
                break;
            case 4 or 5:
                Call(thread, "Wake", _panel.Wake, _wanted == PanelState.Off ? _wanted : PanelState.On);
                break;
            case 7 or 8 when thread == 0 && _panel.HasSyncGenerator:
                Show(Pick(ToppolyPattern.Video, ToppolyPattern.Video, ToppolyPattern.Black, ToppolyPattern.White));
                break;
            case 6 or 7 when thread == 0:
                ChangeMode();
                break;
            case 6:
                Note($"thread 1: backlight {_wantsLight = !_wantsLight}");
                (_wantsLight ? _panel.Backlight.On : (Action)_panel.Backlight.Off)();
                break;
            case 7:
                Note($"thread 1: contrast {_contrastSteps = Random.Next(64)}/32");
                _panel.Settings.Contrast = _contrastSteps / 32.0;
                break;
            default:
                Note($"thread {thread}: flip");
                _ = thread == 0 ? _panel.Settings.FlipHorizontal = _flips.Horizontal ^= true : _panel.Settings.FlipVertical = _flips.Vertical ^= true;
                break;
        }
    }

    private void Show(ToppolyPattern pattern)
    {
        Note($"pattern {_pattern = pattern}");
        _panel.Pattern = pattern;
    }

    private void Switch(int thread, bool on) =>
        Call(thread, on ? "TurnOn" : "TurnOff", on ? _panel.TurnOn : _panel.TurnOff, on ? PanelState.On : PanelState.Off);

    private void Call(int thread, string name, Action call, PanelState wanted)
    {
        Note($"thread {thread}: {name}");
        _orderIsUnknown |= ++_callers > 1;
        _wanted = wanted;
        call();
        _callers--;
    }

    // A program must tell the panel before it changes the source: a format at the same rate cannot be sensed.
    private void ChangeMode()
    {
        var format = Pick(Rig.Wiring.Formats);
        Note($"thread 0: mode {format.Name}");
        _panel.Mode = _panel.Model.GetMode(format.Name);

        // Reading the time brings the source's clock up to the end of that call.
        _ = Rig.Machine.Now;
        Rig.Source.Format = format;
    }

    private string Wrong()
    {
        var model = Rig.Toppoly;
        var stage = _wanted switch { PanelState.On => ToppolyStage.Ready, PanelState.Asleep => ToppolyStage.Standby, _ => ToppolyStage.Off };
        var wanted = (_wanted, stage, Lit: _wanted == PanelState.On && _wantsLight);
        var found = (_panel.State, model.Stage, model.IsLit);

        // R05's two low bits are set when nothing is flipped, and R09 is the contrast in 32nds.
        var registers = (0x28 | (_flips.Horizontal ? 0 : 1) | (_flips.Vertical ? 0 : 2), _contrastSteps);
        var latched = ((int)model.Latched[0x05], (int)model.Latched[0x09]);

        // The ESP32 drives the data lines only for a pattern.
        var data = _pattern switch { ToppolyPattern.White => Level.High, ToppolyPattern.Black => Level.Low, _ => Level.Floating };
        return found != wanted ? $"{found} in place of {wanted}. {_panel.Error}"
            : _wanted == PanelState.On && latched != registers ? $"R05 and R09 are {latched} in place of {registers}."
            : _wanted == PanelState.On && Rig.Circuit["DIN"].Level != data ? $"DIN is {Rig.Circuit["DIN"].Level} for {_pattern}."
            : null;
    }
}
