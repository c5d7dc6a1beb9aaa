using System.Runtime.CompilerServices;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.Threads;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Rigs;

/// <summary>
/// Follows how a program uses NanoPanel's libraries, as a debugger could, so that a run can be explained. It reads only
/// their public API, and no panel model learns anything from it. Rewritten code calls the static methods.
/// </summary>
public sealed class DriverWatch
{
    private static readonly ConditionalWeakTable<Machine, DriverWatch> s_watches = [];

    private readonly Clock _clock;
    private object? _panel;
    private object? _canvas;
    private int? _lastRotationDegrees;

    public DriverWatch(Machine machine)
    {
        _clock = machine.Circuit.Clock;
        s_watches.Add(machine, this);
        machine.Resetting += _ => LetGo();
    }

    /// <summary>The first board that the program tried to connect.</summary>
    public BoardRecord? Board { get; private set; }

    /// <summary>The name of the panel's <c>PanelState</c>; null until the program has turned a panel on.</summary>
    public string? State => Read(_panel, "State")?.ToString();

    /// <summary>The name of the panel's <c>PanelFault</c>; null when there is none.</summary>
    public string? Fault => Read(_panel, "Fault")?.ToString() is { } fault and not "None" ? fault : null;

    /// <summary>The rotation that the program chose. MADCTL does not show it while a flush sends by columns.</summary>
    public int? RotationDegrees => Read(_panel, "Rotation") is { } rotation ? (int)rotation : _lastRotationDegrees;

    /// <summary>When the program first drew on the display's canvas after its last Flush; null if it has not.</summary>
    public long? UnflushedSince { get; private set; }

    /// <summary>Whether the program has ever called Flush.</summary>
    public bool HasFlushed { get; private set; }

    private static DriverWatch? Current => VirtualThread.Current is { } thread && s_watches.TryGetValue(thread.Machine, out var watch) ? watch : null;

    public static void OnConnect(object board)
    {
        if (Current is { Board: null } watch)
        {
            using var outside = VirtualThread.StepOutside();
            watch.Board = BoardRecord.Of(board);
        }
    }

    public static void OnTurnOn(object panel)
    {
        if (Current is { _panel: null } watch)
        {
            (watch._panel, watch._canvas) = (panel, Read(panel, "Canvas"));
        }
    }

    public static void OnDispose(object panel)
    {
        if (Current is { } watch && watch._panel == panel)
        {
            watch.LetGo();
        }
    }

    public static void OnFlush(object display)
    {
        if (Current is { } watch && watch._panel == display)
        {
            (watch.UnflushedSince, watch.HasFlushed) = (null, true);
        }
    }

    public static void OnDraw(object canvas)
    {
        if (Current is { } watch && watch._canvas == canvas)
        {
            watch.UnflushedSince ??= watch._clock.Now;
        }
    }

    /// <summary>A clear to black does not count, because the library does that itself at each change of rotation.</summary>
    public static void OnClear(object canvas, int color)
    {
        if (color != 0)
        {
            OnDraw(canvas);
        }
    }

    /// <summary>A public property of a firmware object, or null if it has none of that name. Reading it takes no virtual time.</summary>
    internal static object? Read(object? owner, string property)
    {
        using var outside = VirtualThread.StepOutside();
        return owner?.GetType().GetProperty(property)?.GetValue(owner);
    }

    // A panel that was kept here would still count against the heap.
    private void LetGo() => (_lastRotationDegrees, _panel, _canvas, UnflushedSince) = (RotationDegrees, null, null, null);
}
