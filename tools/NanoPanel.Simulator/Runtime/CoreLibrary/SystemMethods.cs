using NanoPanel.Simulator.Runtime.Threads;

namespace NanoPanel.Simulator.Runtime.CoreLibrary;

[ReplacesMethods("System.Console")]
[ReplacesMethods("System.Diagnostics.Debug")]
public static class OutputMethods
{
    public static void Write(string? text) => Meter.EnterNative().Write(text);

    public static void WriteLine() => Write("\n");

    public static void WriteLine(string? text) => Write(text + "\n");

    // With no debugger attached, a board carries on past a failed assertion.
    public static void Assert(bool condition) => Assert(condition, "");

    public static void Assert(bool condition, string message) => Assert(condition, message, "");

    public static void Assert(bool condition, string message, string detail)
    {
        if (!condition)
        {
            WriteLine($"Debug.Assert failed. {message} {detail}".TrimEnd());
        }
    }
}

[ReplacesMethods("System.DateTime")]
public static class DateTimeMethods
{
    public static DateTime UtcNow => Meter.EnterNative().Calendar;

    public static DateTime Today => UtcNow.Date;

    public static DateTime FromUnixTimeSeconds(long seconds) => DateTime.UnixEpoch.AddSeconds(seconds);

    public static long ToUnixTimeSeconds(ref DateTime time) => (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond;
}

[ReplacesMethods("System.TimeSpan")]
public static class TimeSpanMethods
{
    public static TimeSpan FromHours(long hours) => new(hours * TimeSpan.TicksPerHour);

    public static TimeSpan FromDays(long days) => new(days * TimeSpan.TicksPerDay);
}

/// <summary>It is a property on nanoFramework, and a field on .NET.</summary>
[ReplacesMethods("System.BitConverter")]
public static class BitConverterMethods
{
    public static bool IsLittleEndian => BitConverter.IsLittleEndian;
}

[ReplacesMethods("System.GC")]
public static class CollectorMethods
{
    /// <summary>Firmware has no finalizers here, so this only yields; it must not wait for the PC's.</summary>
    public static void WaitForPendingFinalizers() => VirtualThread.Required.Machine.Sleep(0);
}

[ReplacesMethods("System.Threading.SpinWait")]
public static class SpinWaitMethods
{
    private const int QuantumMilliseconds = 20;

    public static void SpinUntil(TimeSpan timeout) => SpinUntil((int)timeout.TotalMilliseconds);

    /// <summary>A wait of up to a quantum holds up every thread, for whole ticks only. A longer one is a sleep.</summary>
    public static void SpinUntil(int milliseconds)
    {
        var machine = Meter.EnterNative();
        long ticks = milliseconds * Signals.Time.Millisecond / Scheduler.Tick;
        if (milliseconds is < 0 or > QuantumMilliseconds)
        {
            machine.Sleep(milliseconds);
        }
        else if (ticks > 0)
        {
            machine.Stall(machine.Scheduler.LastTick + (ticks * Scheduler.Tick) - machine.Now);
        }
    }
}

[ReplacesMethods("System.Guid")]
public static class GuidMethods
{
    public static bool TryParseGuidWithDashes(string text, out Guid result) => Guid.TryParseExact(text, "D", out result);
}

/// <summary>nanoFramework's takes a message where .NET's takes the object's name.</summary>
[ReplacesMethods("System.ObjectDisposedException")]
public static class ObjectDisposedMethods
{
    public static ObjectDisposedException New() => new(objectName: null);

    public static ObjectDisposedException New(string message) => new(objectName: null, message);
}

[ReplacesMethods("System.Char")]
public static class CharMethods
{
    public static char ToLower(ref char value) => char.IsAsciiLetterUpper(value) ? char.ToLowerInvariant(value) : value;

    public static char ToUpper(ref char value) => char.IsAsciiLetterLower(value) ? char.ToUpperInvariant(value) : value;
}

[ReplacesMethods("System.Object")]
[ReplacesMethods("System.Enum")]
public static class ObjectMethods
{
    /// <summary>nanoFramework keeps no names for an enum's values.</summary>
    public static string? ToString(object value) => value is Enum number ? number.ToString("D") : value.ToString();

    public static int GetHashCode(object value) => value is string text ? StringMethods.HashOf(text) : value.GetHashCode();
}
