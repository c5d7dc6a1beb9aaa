using System.Text;
using NanoPanel.Simulator.Runtime;
using NanoBuilder = Nano.System.Text.StringBuilder;
using NanoEncoding = Nano.System.Text.Encoding;

namespace NanoPanel.HostTests.Simulator;

public sealed class TextTests : IDisposable
{
    private readonly Machine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void Random_edits_give_what_DotNets_builder_gives() => _machine.Run(() =>
    {
        var random = new Random(1);
        var (ours, theirs) = (new NanoBuilder(), new StringBuilder());
        for (int i = 0; i < 2000; i++)
        {
            string text = random.GetString("ab°", random.Next(1, 4)), other = random.GetString("abc", random.Next(4));
            int at = random.Next(theirs.Length + 1), count = random.Next(theirs.Length - at + 1);
            _ = random.Next(7) switch
            {
                0 => (ours.Append(text).Append(i).Append('x'), theirs.Append(text).Append(i).Append('x')),
                1 => (ours.Append('y', i % 20), theirs.Append('y', i % 20)),
                2 => (ours.Insert(at, text, i % 4), theirs.Insert(at, text, i % 4)),
                3 => (ours.Remove(at, count), theirs.Remove(at, count)),
                4 => (ours.Replace(text, other, at, count), theirs.Replace(text, other, at, count)),
                5 => (ours.Replace('a', 'b', at, count), theirs.Replace('a', 'b', at, count)),
                _ => (ours.Append(text.ToCharArray(), 1, text.Length - 1), theirs.Append(text.ToCharArray(), 1, text.Length - 1)),
            };
            Assert.Equal(theirs.ToString(), ours.ToString());
        }
    });

    [Fact]
    public void The_builder_has_upstreams_line_end_growth_and_limit() => _machine.Run(() =>
    {
        var builder = new NanoBuilder().AppendLine("0123456789abcdef");

        Assert.Equal(("0123456789abcdef\r\n", 32, 32767), (builder.ToString(), builder.Capacity, builder.MaxCapacity));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Append('x', 32767));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Remove(17, 2));
        Assert.Throws<IndexOutOfRangeException>(() => builder[18]);
    });

    [Fact]
    public void UTF8_goes_both_ways_and_ends_at_a_zero_byte() => _machine.Run(() =>
    {
        var utf8 = NanoEncoding.UTF8;
        byte[] bytes = new byte[4];

        Assert.Equal([0x35, 0xC2, 0xB0], utf8.GetBytes("5°"));
        Assert.Equal(3, utf8.GetBytes("a€b", 1, 1, bytes, 0));
        Assert.Equal([0xE2, 0x82, 0xAC, 0], bytes);
        Assert.Equal("€", utf8.GetString(bytes, 0, 4));
        Assert.Throws<ArgumentOutOfRangeException>(() => utf8.GetString(bytes, 1, 4));
    });

    [Fact]
    public void The_decoder_leaves_half_a_character_for_later() => _machine.Run(() =>
    {
        char[] chars = new char[4];
        NanoEncoding.UTF8.GetDecoder().Convert([0x41, 0xC2, 0xB0, 0xE2], 0, 4, chars, 0, 4, false, out int bytesUsed, out int charsUsed, out bool completed);

        Assert.Equal(("A°", 3, false), (new string(chars, 0, charsUsed), bytesUsed, completed));
    });
}
