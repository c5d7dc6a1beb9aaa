using System.Collections.Concurrent;
using System.Diagnostics;
using NanoPanel.Cli.Reports;
using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Live;

/// <summary>
/// <c>sim --live</c>. One thread runs the board in real time. The server's threads never touch the board: they queue
/// requests for that thread, and read the last state that it published.
/// </summary>
internal sealed class LiveSession : IDisposable
{
    private const int MostRequestsWaiting = 256;
    private const long PublishingPeriod = 30 * Time.Millisecond;

    private readonly SimPlan _plan;
    private readonly OutputFolder _folder;
    private readonly BlockingCollection<(LiveRequest Request, TaskCompletionSource<string?> Refusal)> _requests = new(MostRequestsWaiting);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Pacer _pacer = new();
    private readonly TaskCompletionSource _hasPublished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private (SimRun Run, LiveBoard Board)? _current;
    private volatile Published? _published;
    private long _publishedAt;
    private bool _isPaused;

    private LiveSession(SimPlan plan, OutputFolder folder) => (_plan, _folder) = (plan, folder);

    private SimRun CurrentRun => _current!.Value.Run;

    private LiveBoard Board => _current!.Value.Board;

    private long RealNow => _clock.Elapsed.Ticks * TimeSpan.NanosecondsPerTick;

    /// <summary>Serves the page until Ctrl+C or the end that <c>--for</c> sets, and then writes the usual files.</summary>
    /// <returns>The exit status.</returns>
    public static int Run(SimPlan plan, OutputFolder folder, int port, Interruption interruption, TextWriter output)
    {
        using var session = new LiveSession(plan, folder);
        using (var server = new LiveServer(session, port))
        {
            session.PowerOn();
            output.WriteLine($"{plan.Wiring.Name} is live at {server.Address}");
            output.WriteLine("Open that address in a browser. Ctrl+C ends the run.");
            output.Flush();
            while (!interruption.IsRequested && (plan.Duration is null || !session.CurrentRun.IsOver()))
            {
                session.TakeTurn();
            }
        }

        return session.CurrentRun.Finish().Write(folder, output);
    }

    /// <summary>The last state and its screen. Any thread may ask.</summary>
    public async Task<Published> LatestAsync(CancellationToken abandoned)
    {
        await _hasPublished.Task.WaitAsync(abandoned);
        return _published!;
    }

    /// <summary>Has the simulation's thread do something. Any thread may ask.</summary>
    /// <returns>Null once it is done, or else why it was refused.</returns>
    public Task<string?> AskAsync(LiveRequest request, CancellationToken abandoned)
    {
        var refusal = new TaskCompletionSource<string?>(TaskCreationOptions.RunContinuationsAsynchronously);
        return _requests.TryAdd((request, refusal)) ? refusal.Task.WaitAsync(abandoned) : Task.FromResult<string?>("The simulator is busy. Try again.");
    }

    public void Dispose()
    {
        _current?.Run.Dispose();
        _requests.Dispose();
    }

    private void PowerOn()
    {
        _current?.Run.Dispose();
        _folder.Clear();
        var run = new SimRun(_plan, _folder);
        (_current, _isPaused) = ((run, new LiveBoard(run)), false);
        _pacer.Reset(RealNow, run.Now);
        Publish();
    }

    /// <summary>Runs one step if one is due, or else waits a little for a request.</summary>
    private void TakeTurn()
    {
        bool isHalted = _isPaused || CurrentRun.HasCrashed;
        if (isHalted)
        {
            _pacer.Reset(RealNow, CurrentRun.Now);
        }

        long wait = isHalted ? PublishingPeriod : _pacer.Lead(RealNow, CurrentRun.Now);
        if (wait <= 0)
        {
            CurrentRun.Advance();
        }

        if (_requests.TryTake(out var asked, (int)Math.Ceiling(Math.Max(0, wait) / (double)Time.Millisecond)))
        {
            string? refusal = TryDo(asked.Request);
            Publish();
            asked.Refusal.SetResult(refusal);
        }
        else if (RealNow - _publishedAt >= PublishingPeriod)
        {
            Publish();
        }
    }

    private string? TryDo(LiveRequest request)
    {
        try
        {
            switch (request.Action)
            {
                case "pause" or "resume":
                    _isPaused = request.Action == "pause";
                    _pacer.Reset(RealNow, CurrentRun.Now);
                    break;
                case "restart":
                    PowerOn();
                    break;
                default:
                    Board.Do(request);
                    break;
            }

            return null;
        }
        catch (FormatException e)
        {
            return e.Message;
        }
    }

    private void Publish()
    {
        var state = Board.Capture(_isPaused, _pacer.Speed);
        (_published, _publishedAt) = (new Published(state, Board.ScreenPng), RealNow);
        _hasPublished.TrySetResult();
    }

    internal sealed record Published(LiveState State, Lazy<byte[]> ScreenPng);
}
