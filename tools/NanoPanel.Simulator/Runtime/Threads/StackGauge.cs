using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Runtime.Threads;

/// <summary>Notices runaway recursion on one thread while the PC's stack still has room.</summary>
internal sealed class StackGauge
{
    private const int LimitBytes = 1024 * 1024;

    // .NET runs catch and finally blocks on top of the calls that threw. They get this much more, or their first step would throw again.
    private const int HandlerBytes = 256 * 1024;

    private long _start;
    private long _limit = LimitBytes;

    public void Begin() => _start = Position();

    public bool IsExhausted()
    {
        long used = _start - Position();
        if (used < LimitBytes)
        {
            _limit = LimitBytes;
            return false;
        }

        if (used < _limit && RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return false;
        }

        _limit = used + HandlerBytes;
        return true;
    }

    /// <summary>The address of a local variable. The stack grows downwards.</summary>
    private static long Position()
    {
        byte local = 0;
        return Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
    }
}
