using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>App on any board, under console lines and faults in a random order. It ends by asking for a state and looking at the glass.</summary>
internal sealed class CampaignAppScenario(int seed) : CampaignScenario(seed)
{
    private const long Patience = Typist.Patience;

    // A byte through the bridge costs the PC many times what one on SPI does. Every other board gets an equal share.
    private static readonly Wiring[] Boards = [.. Wirings.All.SelectMany(wiring => Enumerable.Repeat(wiring, wiring.Link == Link.Bridge ? 1 : 30))];

    private static readonly string[] Scenes = ["pattern card", "pattern grid", "pattern red", "pattern green", "pattern blue", "pattern white", "text 23.5 °C"];

    private static readonly string[] Depths = [.. new[] { "auto", "full", "colors256", "colors8", "colors8" }.Select(name => "set color-depth " + name)];

    private AppRun _app;
    private CampaignPicture _picture;
    private Action<bool> _awaitsAnswer;
    private bool _pictureIsKnown = true;
    private bool _heapHasFailed;
    private bool _openPinHasFailed;
    private int _cutOffCharacters;
    private int _resetsBeforePainting;

    private bool HasPixels => Rig.Wiring.Glass is not null;

    private bool IsToppoly => Rig.Wiring.Toppoly is not null;

    // Only reads can tell that the first painting was lost, and the driver paints again once before it lights.
    private bool FirstPaintingWasSpoilt => _resetsBeforePainting > (Rig.St7789.Module.HasReads ? 1 : 0);

    // The platform keeps a pin for good if an allocation inside its OpenPin fails. Any other pin in use is a leak of ours.
    private bool HasLostPin => _openPinHasFailed
        && _app.Log.LastOrDefault(line => line.StartsWith("fault", StringComparison.Ordinal))?.Contains("is in use", StringComparison.Ordinal) == true;

    protected override void Play()
    {
        Boot();
        RunFor(Pause(HasPixels || IsToppoly ? 1200 * Ms : 5000 * Ms));
        for (int steps = Random.Next(2, 8); steps > 0; steps--)
        {
            Step();
            RunFor(Pause(500 * Ms));
        }

        MendHeap();
        if (!HasPixels)
        {
            MendVideo();
        }

        AskForState(Pick("On", "On", "On", "On", "Asleep", "Off"));
    }

    private void Boot()
    {
        var wiring = Pick(Boards);
        string mode = wiring.Toppoly is null ? null : Pick(wiring.Formats).Name;
        _picture = new CampaignPicture(wiring) { Degrees = wiring.Glass is null ? 0 : Pick(0, 90, 180, 270) };
        var atBoot = _picture;
        Build(wiring.Name, new RigOptions { Mode = mode });
        Note($"rotation {_picture.Degrees}, mode {mode ?? "none"}");
        var brokenByReboot = Rig.Findings.IsUnavoidable;
        Rig.Findings.IsUnavoidable = rule => brokenByReboot(rule) || (rule == "st7789-backlight-unwritten-ram" && FirstPaintingWasSpoilt);
        _app = new AppRun(Rig, BuiltFirmware.App, _picture.Degrees, mode);
        Rig.Machine.LineWritten += line => Note("    " + line);
        Rig.Machine.Resetting += _ => (_picture, _pictureIsKnown, _awaitsAnswer, _heapHasFailed, _openPinHasFailed) = (atBoot, true, null, false, false);
        Rig.Machine.Heap.Refusing += () => _openPinHasFailed |= Stage.IsInsideOpenPin;
        Rig.Terminal.LineReceived += received =>
        {
            string line = received[_cutOffCharacters..];
            _cutOffCharacters = 0;
            if (AppRun.IsAnswer(line))
            {
                Note("    " + line);
                _awaitsAnswer?.Invoke(line.StartsWith("ok", StringComparison.Ordinal));
                _awaitsAnswer = null;
            }
        };
    }

    private void Step()
    {
        switch (Random.Next(16))
        {
            case < 4:
                Type(Pick("on", "on", "off", "sleep", "wake"));
                break;
            case < 7:
                ChangePicture();
                break;
            case 7:
                Type(Pick($"brightness {Random.Next(101)} {Random.Next(300)}", "status", "dump", "reg 09", "rotate 45", "nonsense"));
                break;
            case < 11 when !HasPixels:
                DisturbVideo();
                break;
            case < 12 when HasPixels || IsToppoly:
                _resetsBeforePainting += HasPixels && ShowsUnwrittenMemory() ? 1 : 0;
                Raise(RigEvent.PanelReset);
                break;
            case < 14:
                MendHeap();
                Raise(Pick(RigEvent.Reboot, RigEvent.SoftReboot));
                break;
            default:
                FailHeap();
                break;
        }
    }

    private void ChangePicture()
    {
        if (HasPixels)
        {
            var (scene, degrees, depth) = (Pick(Scenes), Pick(0, 90, 180, 270), Pick(Depths));
            (string line, Func<CampaignPicture> change) = OneIn(Rig.Wiring.Link == Link.Parallel ? 2 : 8) ? (depth, () => _picture with { Depth = depth })
                : OneIn(3) ? ($"rotate {degrees}", () => _picture with { Degrees = degrees })
                : (scene, (Func<CampaignPicture>)(() => _picture with { Scene = scene }));
            Type(line, change);
        }
        else if (Rig.Wiring.HasHostSyncs && OneIn(2))
        {
            Type(Pick("pattern white", "pattern black", "pattern video"));
        }
        else if (IsToppoly)
        {
            bool flipped = OneIn(2);
            Type(FlipLine(flipped), () => _picture with { IsFlipped = flipped });
        }
    }

    private static string FlipLine(bool flipped) => "set flip-horizontal " + (flipped ? "on" : "off");

    private bool ShowsUnwrittenMemory()
    {
        var (glass, ram) = (Rig.Wiring.Glass, Rig.St7789.Ram);
        return Enumerable.Range(glass.FirstRamRow, glass.Height).Any(row => Enumerable.Range(glass.FirstRamColumn, glass.Width).Any(column => !ram.IsWritten(column, row)));
    }

    private void Raise(RigEvent happening)
    {
        Note(happening.ToString());
        Rig.Raise(happening);
    }

    // Only once App serves its console: a program that cannot even start has nobody to answer the last request.
    private void FailHeap()
    {
        Type("status");
        AwaitAnswer();
        _heapHasFailed = true;
        if (OneIn(2))
        {
            int nth = 1 + (int)Pause(300);
            Note($"allocation {nth} from now fails");
            Rig.Machine.Heap.FailAllocation(nth);
        }
        else
        {
            Note($"{Rig.Machine.Heap.FailureChance = Pick(0.01, 0.1, 1):P0} of allocations fail");
            Rig.Circuit.Clock.After(Pause(800 * Ms), MendHeap);
        }
    }

    private void MendHeap()
    {
        Rig.Machine.Heap.FailureChance = 0;
        Rig.Machine.Heap.FailAllocation(0);
    }

    /// <summary>Types a line once the one before is answered. What comes next may befall the board while it obeys.</summary>
    private void Type(string line, Func<CampaignPicture> change = null)
    {
        AwaitAnswer();
        Assert.True(RunUntil(() => Rig.ConsoleIsOpen, Patience), "The console did not open.");
        for (int bytes = -1; bytes != Rig.Terminal.Received.Count; RunFor(Ms))
        {
            bytes = Rig.Terminal.Received.Count;
        }

        Note("> " + line);

        // A reboot may have cut an answer short, and the next one then follows on the same line.
        _cutOffCharacters = Rig.Terminal.Received.Reverse().TakeWhile(character => character != '\n').Count();
        bool wasKnown = _pictureIsKnown;
        _pictureIsKnown &= change is null;
        _awaitsAnswer = isOk => (_picture, _pictureIsKnown) = isOk && change is not null ? (change(), wasKnown) : (_picture, _pictureIsKnown);
        Rig.Terminal.Type(line + "\r");
    }

    // A full heap may cost a line its answer.
    private void AwaitAnswer()
    {
        bool isSlow = Rig.Wiring.Link == Link.Parallel;
        Assert.True(RunUntil(() => _awaitsAnswer is null, _heapHasFailed && !isSlow ? 2 * Time.Second : Patience) || _heapHasFailed, $"A line got no answer. The terminal ends: {string.Join('|', Rig.Terminal.Lines.TakeLast(3))}");
        _awaitsAnswer = null;
    }

    private string Demand(string line)
    {
        bool obeyed = false;

        // After input was lost to a full heap, App refuses one line and asks for it again.
        for (int tries = _heapHasFailed ? 2 : 1; tries > 0 && !obeyed; tries--)
        {
            Type(line);
            _awaitsAnswer = isOk => obeyed = isOk;
            AwaitAnswer();
        }

        Assert.True(obeyed || HasLostPin, $"'{line}' was refused.");
        return Rig.Terminal.Lines[^1];
    }

    private void AskForState(string state)
    {
        AwaitAnswer();
        if (_heapHasFailed)
        {
            // A failure that is still being reported would overrule the request.
            RunFor(50 * Ms);
        }

        if (Rig.Wiring.HasHostSyncs)
        {
            Demand("pattern video");
        }

        Demand(state == "Off" ? "off" : "on");
        if (state == "Asleep")
        {
            Demand("sleep");
        }
        else if (state == "On")
        {
            Demand("brightness 100");
            string[] again = _pictureIsKnown ? [] : HasPixels ? [_picture.Depth, $"rotate {_picture.Degrees}", _picture.Scene] : [FlipLine(_picture.IsFlipped)];
            Array.ForEach(again, line => Demand(line));
        }

        // A full heap may have cost App's log the line that tells of this state.
        bool isThere = _heapHasFailed && Demand("status").Contains($" state={state} ", StringComparison.Ordinal);
        var glass = new CampaignGlass(Rig, _picture, state == "On" ? _picture.Pixels : null);
        Settle(() => HasLostPin ? null : _app.State != state && !isThere ? $"App says {_app.State}, not {state}." : glass.Wrong(state), Patience);
        if (HasLostPin)
        {
            Oddity = "rebooted for a lost pin";
            Raise(RigEvent.Reboot);
            AskForState(state);
        }
    }
}
