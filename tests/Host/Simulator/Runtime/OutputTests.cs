using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public sealed class OutputTests : IDisposable
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        static class P
        {
            static void Write(string text, int times) { for (int i = 0; i < times; i++) Console.Write(text); }
            static void Fail() { new Thread(() => { Console.Write("last words"); throw new Exception(); }).Start(); Thread.Sleep(50); }
        }
        """);

    private readonly Rig _rig = Rig.For("st7789-spi");
    private readonly List<string> _lines = [];

    public OutputTests()
    {
        _rig.Machine.LineWritten += _lines.Add;
        _rig.Machine.Boot(s_image);
    }

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void Text_without_a_line_feed_is_shown_when_the_run_ends()
    {
        _rig.Machine.Call("P", "Write", "one\r\ntwo, ", 2);
        Assert.Equal("two, ", _rig.Machine.UnfinishedLine);

        _rig.Finish();
        Assert.Equal(["one", "two, one", "two, "], _lines);
    }

    [Fact]
    public void A_reboot_and_a_crash_show_it_too()
    {
        _rig.Machine.Call("P", "Write", "before", 1);
        _rig.Raise(RigEvent.Reboot);
        Assert.Throws<Exception>(() => _rig.Machine.Call("P", "Fail"));

        Assert.Equal(["before", "last words"], _lines);
    }

    [Fact]
    public void A_line_that_never_ends_is_cut_between_characters_and_nothing_is_lost()
    {
        _rig.Machine.Call("P", "Write", "a\U0001F600", 10_000);
        Assert.InRange(_rig.Machine.UnfinishedLine.Length, 1, 1001);

        _rig.Finish();
        Assert.All(_lines, line => Assert.False(line.Length > 1001 || char.IsLowSurrogate(line[0])));
        Assert.Equal(string.Concat(Enumerable.Repeat("a\U0001F600", 10_000)), string.Concat(_lines));
    }
}
