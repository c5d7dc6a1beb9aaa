using System.Text;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.HostTests.Simulator;

public class VcdReaderTests
{
    private const string Head = "$timescale 1 ns $end\n$var wire 1 ! SCK $end\n$var wire 1 \" DC $end\n$enddefinitions $end\n";

    private const string PulseView = """
        META samplerate: 100000000
        $date Mon Jan  1 00:00:00 2024 $end
        $version libsigrok 0.5.2 $end
        $comment
          Acquisition with 2/8 channels at 100 MHz
        $end
        $timescale 10 ns $end
        $scope module libsigrok $end
        $var wire 1 # SCK $end
        $var wire 1 $ DC $end
        $upscope $end
        $enddefinitions $end
        #0 0# 1$
        #2 1# 0$
        #5 0#

        """;

    private const string GtkWave = """
        $date
        	Mon Jan  1 00:00:00 2024
        $end
        $timescale
        	1ps
        $end
        $scope module top $end
        $attrbegin misc 03 source.v 1 $end
        $var real 64 % volts $end
        $scope module lcd $end
        $var reg 1 !! sck $end
        $var wire 1 ! DC $end
        $upscope $end
        $var wire 1 ! DC $end
        $upscope $end
        $enddefinitions $end
        #0
        $dumpvars
        0!!
        b1 !
        r3.3 %
        $end
        #20000
        1!!
        $comment #7 1! is no change $end
        #20000
        L!
        #50000
        0!!

        """;

    private const string Saleae = """
        $timescale 1ns $end
        $scope module top $end
        $var wire 1 ! SCK $end
        $var wire 1 " DC $end
        $var wire 1 # Channel 2 $end
        $upscope $end
        $enddefinitions $end
        #-20
        0!
        1"
        #0
        1!
        0"
        #30
        0!

        """;

    private static readonly string[] Expected = ["0 01", "20000 10", "50000 00"];

    [Theory]
    [InlineData(PulseView)]
    [InlineData(GtkWave)]
    [InlineData(Saleae)]
    public void Each_dialect_gives_the_same_levels(string text) => Assert.Equal(Expected, Read(text, "SCK", "DC"));

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    public void The_way_a_file_was_saved_changes_neither_levels_nor_line_numbers(string encodingName, bool marked, string newline)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Save(string text) => [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(newline))];

        Assert.Equal(Expected, Read(Save(PulseView), "SCK", "DC"));
        Assert.StartsWith("line 16:", Assert.Throws<InvalidDataException>(() => Read(Save(PulseView + "what\n"))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1 s", 3_000_000_000_000_000)]
    [InlineData("100ms", 300_000_000_000_000)]
    [InlineData("10 us", 30_000_000_000)]
    [InlineData("1 µs", 3_000_000_000)]
    [InlineData("2.5 NS", 7_500_000)]
    [InlineData("100 ps", 300_000)]
    [InlineData("1 fs", 3)]
    public void Any_timescale_is_read(string timescale, long picoseconds) =>
        Assert.Equal($"{picoseconds} 1", Read(Head.Replace("1 ns", timescale, StringComparison.Ordinal) + "#3000 1!\n", "SCK").Single());

    [Theory]
    [InlineData("8 ! D[7:0]", "b10000010", "0 101")]
    [InlineData("8 ! D [7:0]", "b10", "0 001")]
    [InlineData("8 ! D", "bz0", "0 zzz")]
    [InlineData("8 ! D [0:7]", "b01000011", "0 111")]
    public void A_vector_is_split_into_bits(string declaration, string value, string d7d6d1) =>
        Assert.Equal([d7d6d1], Read($"$timescale 1ns $end $var wire {declaration} $end $enddefinitions $end #0 {value} !\n", "D7", "D[6]", "d1"));

    [Fact]
    public void A_name_in_two_scopes_needs_its_scope()
    {
        const string Text = "$timescale 1ns $end $scope module a $end $var wire 1 ! CS $end $upscope $end "
            + "$scope module b $end $var wire 1 # CS $end $upscope $end $enddefinitions $end #0 0! 1#\n";

        Assert.Equal(["0 01"], Read(Text, "a.CS", "b.CS"));
        Assert.Contains("a.CS or b.CS", Assert.Throws<InvalidDataException>(() => Read(Text, "CS")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#1")]
    [InlineData("#")]
    [InlineData("1")]
    [InlineData("b10 ")]
    [InlineData("$comment the disk is fu")]
    public void A_file_cut_off_in_a_line_is_read_up_to_there(string end)
    {
        using var reader = Open(Encoding.UTF8.GetBytes(Head + "#0 0!\n#100 1!\n" + end));

        Assert.Equal([(0L, 0u), (100_000L, 1u)], reader.Read([reader.Header.Find("SCK")]).Select(moment => (moment.Picoseconds, moment.High)));
        Assert.Equal(7, reader.CutOffAtLine);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Time [s],Channel 0\n0.0,1\n", "line 1: this is not a VCD")]
    [InlineData("PK\x03\x04", "sigrok-cli -i")]
    [InlineData("$timescale 1 ns $end\n$var wire 1 ! SCK", "line 2: the file ends before")]
    [InlineData("$timescale 1 ns\n$var wire 1 ! SCK $end\n", "line 2: the declaration before '$var' has no $end")]
    [InlineData("$timescale 1 week $end\n", "line 1: the $timescale")]
    [InlineData("$var wire 1 ! SCK $end\n$enddefinitions $end\n", "no $timescale")]
    [InlineData("$timescale 1 ns $end\n$var wire one ! SCK $end\n", "line 2: a $var needs")]
    [InlineData(Head, "holds no values")]
    [InlineData(Head + "#10 1!\n#9 0!\n", "line 6: time runs backwards")]
    [InlineData(Head + "#1x 1!\n", "line 5: '#1x' is not a time")]
    [InlineData(Head + "#1 1?\n", "line 5: '1?' changes a variable")]
    [InlineData(Head + "#1\nb12 !\n", "line 6: 'b12' is not a binary")]
    [InlineData(Head + "#1 1\n#2 0!\n", "line 5: a value has no code")]
    [InlineData(Head + "#0 1!\n#86400000000001\n", "line 6: '#86400000000001' is more than 24 hours")]
    public void Damage_is_named(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("x", 4_097, "longer than 4096")]
    [InlineData("$var wire 1 ! A $end\n", 20_001, "20000 variables")]
    [InlineData("$scope module a $end\n", 300, "512 characters")]
    [InlineData("$comment a $end\n", 260_000, "4000000 characters")]
    public void Input_past_a_limit_is_refused(string piece, int times, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => Read(string.Concat(Enumerable.Repeat(piece, times)))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(24e6)]
    [InlineData(100e6)]
    [InlineData(500e6)]
    [InlineData(1e9)]
    public void The_sample_rate_is_found_from_the_times(double hertz)
    {
        var random = new Random(1);
        long sample = 0;
        var moments = Enumerable.Range(0, 200).Select(_ => new Moment(1000 * (long)Math.Round((sample += random.Next(1, 9)) * 1e9 / hertz), 0, 0)).ToList();

        Assert.Equal(hertz, SampleRate.Guess(moments, femtosecondsPerTick: 1_000_000));
    }

    [Fact]
    public void A_file_ten_times_as_long_takes_no_more_memory()
    {
        static long Allocated(int edges)
        {
            byte[] file = Encoding.UTF8.GetBytes(Head + string.Concat(Enumerable.Range(0, edges).Select(time => $"#{time} {time & 1}!\n")));
            long before = GC.GetAllocatedBytesForCurrentThread();
            using var reader = Open(file);
            Assert.Equal(edges, reader.Read([reader.Header.Find("SCK")]).Count());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long usual = Allocated(20_000);
        Assert.InRange(Allocated(200_000), 0, usual + 20_000);
    }

    [Fact]
    public void A_mangled_file_is_read_or_refused_in_bounded_memory()
    {
        var random = new Random(7);
        string[] pieces = ["$end", "$var", "$upscope", "$comment", "#", "-", "99999999999999999999", "[", "[9:0]", "b", " ", "\n", "\0"];
        int refused = 0;
        const int Files = 3_000;
        for (int i = 0; i < Files; i++)
        {
            var file = new List<byte>(Encoding.UTF8.GetBytes(new[] { PulseView, GtkWave, Saleae }[i % 3]));
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(file.Count);
                file.RemoveRange(at, Math.Min(random.Next(6), file.Count - at));
                file.InsertRange(at, random.Next(2) == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)]));
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Read([.. file], "SCK", "DC"));
            Assert.True(error is null or InvalidDataException, $"File {i}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, Files / 10, Files * 9 / 10);
    }

    private static VcdReader Open(byte[] file) => new(new MemoryStream(file));

    private static List<string> Read(string text, params string[] names) => Read(Encoding.UTF8.GetBytes(text), names);

    private static List<string> Read(byte[] file, params string[] names)
    {
        using var reader = Open(file);
        var channels = names.Select(reader.Header.Find).Where(channel => channel is not null).ToList();
        return [.. reader.Read(channels).Select(moment => $"{moment.Picoseconds} {string.Concat(channels.Select((_, i) => "01z"[(int)moment[i]]))}")];
    }
}
