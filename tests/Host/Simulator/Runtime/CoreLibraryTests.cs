using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

/// <summary>Where nanoCLR differs from .NET, the simulator sides with nanoCLR.</summary>
public class CoreLibraryTests
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        enum E { A, B, C }
        struct Point { public override string ToString() => "point"; }
        class Named { public override string ToString() => "my " + base.ToString(); }
        static class P
        {
            static int Largest = int.MaxValue;
            static E Value = E.C;
            static string Enums() => Value.ToString() + " " + Value + $" {Value} " + string.Concat(Value, null) + " " + (object)Value;
            static string Overrides() => new Point().ToString() + ", " + new Named();
            static string Formats() => $"{255:X4}|{7,3}|{1.5:F2}";
            static string Checked() => checked(Largest + 1).ToString();
            static string Nul() { string text = "a\0b"; return text.Length.ToString(); }
            static string Letters() => "" + 'a'.ToUpper() + 'Q'.ToLower();
            static string SpanOverlap() { byte[] b = { 1, 2, 3, 4 }; new SpanByte(b, 0, 3).CopyTo(new SpanByte(b, 1, 3)); return BitConverter.ToString(b); }
            static string SpanBeforeStart() => new SpanByte(new byte[] { 7, 8 }, 1, 1)[-1].ToString();
            static string Clock() { Thread.Sleep(10); var start = DateTime.UtcNow; Thread.Sleep(1000); return ((DateTime.UtcNow - start).Ticks / 10).ToString(); }
            static string Calendar() => (DateTime.FromUnixTimeSeconds(1) + TimeSpan.FromDays(1) + TimeSpan.FromHours(1)).ToUnixTimeSeconds().ToString();
            static string ByteOrder() => BitConverter.IsLittleEndian.ToString();
            static void CopyPastEnd() => Array.Copy(new byte[4], 2, new byte[4], 0, 3);
            static void CopyToWider() => Array.Copy(new byte[4], new ushort[4], 4);
            static char IndexPastEnd() => "abc"[Largest];
            static byte SpanPastEnd() => new SpanByte(new byte[4], 0, 2)[2];
            static object NegativeLength() => new byte[-Largest];
            static void Disposed() => throw new ObjectDisposedException();
        }
        """);

    [Theory]
    [InlineData("Enums", "2 2 2 2 2")]
    [InlineData("Overrides", "point, my Named")]
    [InlineData("Formats", "00FF|  7|1.50")]
    [InlineData("Checked", "-2147483648")]
    [InlineData("Nul", "1")]
    [InlineData("Letters", "Aq")]
    [InlineData("SpanOverlap", "01-01-01-01")]
    [InlineData("SpanBeforeStart", "7")]
    [InlineData("Calendar", "90001")]
    [InlineData("ByteOrder", "True")]
    [InlineData("Clock", "1000000")]
    public void Gives(string method, string expected) => Assert.Equal(expected, Call(method));

    [Theory]
    [InlineData("CopyPastEnd", typeof(ArgumentOutOfRangeException))]
    [InlineData("CopyToWider", typeof(InvalidCastException))]
    [InlineData("IndexPastEnd", typeof(ArgumentOutOfRangeException))]
    [InlineData("SpanPastEnd", typeof(ArgumentOutOfRangeException))]
    [InlineData("NegativeLength", typeof(ArgumentOutOfRangeException))]
    [InlineData("Disposed", typeof(ObjectDisposedException))]
    public void Throws(string method, Type exception) => Assert.Throws(exception, () => Call(method));

    private static object Call(string method)
    {
        using var machine = NanoProgram.Boot(s_image);
        return machine.Call("P", method);
    }
}
