using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Panels.St7789;
using static NanoPanel.HostTests.Support.St7789Harness;

namespace NanoPanel.HostTests.Simulator;

public class St7789PictureTests
{
    [Theory]
    [InlineData(St7789Bus.Spi, false)]
    [InlineData(St7789Bus.Spi, true)]
    [InlineData(St7789Bus.Sitronix8080, false)]
    [InlineData(St7789Bus.Topway8080, false)]
    public void Pixels_fill_the_window_and_wrap_to_its_start(St7789Bus bus, bool mode3)
    {
        var harness = new St7789Harness(new() { Bus = bus }, hasBacklight: false) { ClockIdlesHigh = mode3 }.Reset().Wake();

        var screen = harness.Window(10, 20, 2, 2).SendWords(0x2C, 0, Red, Green, Blue, 0x8410).Panel.Look();

        Assert.Equal([0x848284, 0xFF0000, 0x00FF00, 0x0000FF], [screen[10, 20], screen[11, 20], screen[10, 21], screen[11, 21]]);
        Assert.False(harness.Panel.Ram.IsWritten(12, 20));
        Assert.Empty(harness.Broken);
    }

    [Theory]
    [InlineData(0x53, new[] { 0x12, 0x34, 0x56 }, 0x112233, 0x445566)]
    [InlineData(0x05, new[] { 0x08, 0x21, 0xFF, 0xFF }, 0x080408, 0xFFFFFF)]
    [InlineData(0x66, new[] { 0xFC, 0x83, 0x04, 0x00, 0x40, 0xC0 }, 0xFF8204, 0x0041C3)]
    public void Each_pixel_format_is_unpacked(int colmod, int[] bytes, int first, int second)
    {
        var ram = Awake().Send(0x3A, colmod).Send(0x2C, bytes).Panel.Ram;

        Assert.Equal((first, second), (ram[0, 0], ram[1, 0]));
    }

    [Fact]
    public void A_command_drops_a_part_pixel_and_continue_goes_on_from_the_last_whole_one()
    {
        var ram = Awake().Send(0x2C, 0xF8, 0x00, 0xFF).Send(0x3C, 0x00, 0x1F).Send(0x00, 0xFF, 0xFF).Panel.Ram;

        Assert.Equal((0xFF0000, 0x0000FF, false), (ram[0, 0], ram[1, 0], ram.IsWritten(2, 0)));
    }

    [Fact]
    public void Raising_cs_pauses_a_pixel_and_drops_a_part_byte()
    {
        var harness = Awake().Send(0x2C, 0x07).Play("CS=0");
        harness.Bits(0b000, 3);
        harness.Play("CS=1").Bytes(0x55).Play("CS=0").Bytes(0xE0);

        Assert.Equal(0x00FF00, harness.Panel.Ram[0, 0]);
    }

    [Fact]
    public void Ram_control_puts_the_low_byte_first() =>
        Assert.Equal(0xFF0000, Awake().Send(0xB0, 0x00, 0xF8).Fill(0, 0, 4, 1, 0x00F8).Panel.Ram[3, 0]);

    [Fact]
    public void Whole_bytes_and_edges_write_the_same_ram()
    {
        var random = new Random(5);
        for (int round = 0; round < 24; round++)
        {
            int madctl = random.Next(8) << 5, colmod = new[] { 3, 5, 5, 6 }[round % 4], x = random.Next(228, 238), y = random.Next(234, 240);
            int[] bytes = [.. Enumerable.Range(0, 201).Select(_ => random.Next(256))];
            var (edges, whole) = (Awake(), Awake());
            edges.Send(0x36, madctl).Send(0x3A, colmod).Window(x, y, 7, 5).Send(0x2C, bytes);
            whole.Send(0x36, madctl).Send(0x3A, colmod).Window(x, y, 7, 5).Send(0x2C, bytes[0]).Play("CS=0");
            whole.Circuit["MOSI"].ByteListeners[0].TakeBytes([.. bytes.Skip(1).Select(value => (byte)value)], 200);

            Assert.True(edges.Play("BL=1").Panel.Look().Pixels.AsSpan().SequenceEqual(whole.Play("BL=1").Panel.Look().Pixels));
            Assert.Equal(edges.Panel.BytesReceived, whole.Panel.BytesReceived);
        }
    }

    /// <summary>The offsets are those that public drivers use for 135x240 glass.</summary>
    [Theory]
    [InlineData(0x00, 0, 52, 40, 135, 240)]
    [InlineData(0x60, 90, 40, 53, 240, 135)]
    [InlineData(0xC0, 180, 53, 40, 135, 240)]
    [InlineData(0xA0, 270, 40, 52, 240, 135)]
    public void A_picture_is_upright_in_its_rotation(int madctl, int degrees, int column, int row, int width, int height)
    {
        var harness = Awake(new() { Glass = new(135, 240, 52, 40) }).Send(0x36, madctl).Fill(column, row, width, height, Blue);

        var screen = harness.Window(column, row, 2, 1).SendWords(0x2C, Red, Green).Play("BL=1").Panel.Look(degrees);

        Assert.Equal((width, height, degrees), (screen.Width, screen.Height, harness.Panel.RotationDegrees));
        Assert.Equal([0xFF0000, 0x00FF00, .. Enumerable.Repeat(0x0000FF, (width * height) - 2)], screen.Pixels);
        Assert.Empty(harness.Broken);
    }

    [Theory]
    [InlineData(false, false, 0x20, 0x00, 0x2C, 0xFF0000)]
    [InlineData(false, false, 0x21, 0x00, 0x2C, 0x00FFFF)]
    [InlineData(true, false, 0x20, 0x00, 0x2C, 0x00FFFF)]
    [InlineData(true, false, 0x21, 0x00, 0x2C, 0xFF0000)]
    [InlineData(false, true, 0x20, 0x00, 0x2C, 0x0000FF)]
    [InlineData(false, true, 0x20, 0x08, 0x2C, 0xFF0000)]
    [InlineData(false, false, 0x20, 0x00, 0x0C, 0x0000FF)]
    [InlineData(false, false, 0x20, 0x08, 0x0C, 0xFF0000)]
    [InlineData(false, false, 0x20, 0x00, 0x3C, 0x00FFFF)]
    public void Red_depends_on_the_glass_and_the_modes(bool inverted, bool bgr, int inversion, int madctl, int lcmControl, int seen)
    {
        var harness = Awake(new() { Glass = new() { Inverted = inverted, Bgr = bgr } }, hasBacklight: false);

        Assert.Equal(seen, harness.Send(inversion).Send(0x36, madctl).Send(0xC0, lcmControl).Fill(0, 0, 1, 1, Red).Panel.Look()[0, 0]);
    }

    [Theory]
    [InlineData(0x6C, 1, 319)]
    [InlineData(0x24, 238, 0)]
    [InlineData(0x2E, 0, 1)]
    [InlineData(0x2D, 1, 319)]
    public void Lcm_control_turns_the_addressing_over(int lcmControl, int x, int y) =>
        Assert.Equal(0xFF0000, Lit().Send(0xC0, lcmControl).Fill(1, 0, 1, 1, Red).Panel.Look()[x, y]);

    [Fact]
    public void Idle_mode_keeps_the_top_bit_of_each_colour() =>
        Assert.Equal(0xFF00FF, Lit().Fill(0, 0, 1, 1, 0b10000_011111_11000).Send(0x39).Panel.Look()[0, 0]);

    /// <summary>With 10 fixed rows, 300 that scroll and a start of 13, the first row to scroll is memory row 13.</summary>
    [Theory]
    [InlineData(0x00, 9, 9)]
    [InlineData(0x00, 13, 10)]
    [InlineData(0x00, 12, 309)]
    [InlineData(0x00, 310, 310)]
    [InlineData(0x10, 306, 309)]
    [InlineData(0x10, 307, 10)]
    public void Scrolling_moves_only_its_own_area(int madctl, int memoryRow, int glassRow)
    {
        var harness = Lit().Send(0x36, madctl).Fill(0, memoryRow, 1, 1, Red).SendWords(0x33, 10, 300, 10).SendWords(0x37, 13);

        Assert.Equal([glassRow], RowsOf(harness.Panel.Look(), 0xFF0000));
        Assert.Equal([memoryRow], RowsOf(harness.Send(0x13).Panel.Look(), 0xFF0000));
        Assert.Empty(harness.Broken);
    }

    [Theory]
    [InlineData(0x00, 5, 7, new[] { 5, 6, 7 })]
    [InlineData(0x00, 319, 1, new[] { 0, 1, 319 })]
    [InlineData(0x10, 0, 1, new[] { 318, 319 })]
    public void Partial_mode_shows_only_its_rows(int madctl, int first, int last, int[] rows) =>
        Assert.Equal(rows, RowsOf(Lit().Send(0x36, madctl).SendWords(0x30, first, last).Send(0x12).Panel.Look(), 0));

    [Fact]
    public void A_dark_panel_is_black_and_lit_glass_without_a_picture_is_white()
    {
        var harness = Lit().Fill(0, 0, 1, 1, Red);

        Assert.Equal(0xFFFFFF, harness.Send(0x28).Panel.Look()[0, 0]);
        Assert.Equal(0, harness.Send(0x29).Play("BL=0").Panel.Look()[0, 0]);
    }

    [Fact]
    public void Ram_is_seeded_noise_that_survives_resets_and_not_a_loss_of_supply()
    {
        static int[] Noise(int seed) => Awake(new() { Seed = seed }, hasBacklight: false).Panel.Look().Pixels;
        var harness = Awake(new() { HasSupply = true }).SendWords(0x2C, Red).Send(0x01).Reset();

        Assert.True(Noise(1).Distinct().Count() > 60_000);
        Assert.True(Noise(1).SequenceEqual(Noise(1)) && !Noise(1).SequenceEqual(Noise(2)));
        Assert.Equal(0xFF0000, harness.Panel.Ram[0, 0]);
        Assert.False(harness.Play("PWR=0 1000 PWR=1").Panel.Ram.IsWritten(0, 0));
    }

    [Fact]
    public void Every_byte_but_pixels_is_told_and_unknown_commands_are_ignored()
    {
        var harness = Awake();
        var told = new List<(int, int, int)>();
        harness.Panel.Received += (command, index, value) => told.Add(((int)command, index, value));

        harness.Send(0xEC, 0x1B).Send(0x36, 0x60, 0xC0).Window(0, 0, 1, 1).SendWords(0x2C, Red);

        Assert.Equal([(0xEC, -1, 0xEC), (0xEC, 0, 0x1B), (0x36, -1, 0x36), (0x36, 0, 0x60), (0x36, 1, 0xC0)], told.Take(5));
        Assert.Equal(((0x2C, -1, 0x2C), 0x60), (told[^1], harness.Panel.Registers.Madctl));
        Assert.Empty(harness.Broken);
    }

    [Fact]
    public void Glass_beyond_the_ram_is_refused() => Assert.Throws<ArgumentException>(() => new St7789Harness(new() { Glass = new(135, 240, 106, 0) }));

    private static IEnumerable<int> RowsOf(Screen screen, int colour) => Enumerable.Range(0, screen.Height).Where(y => screen[0, y] == colour);
}
