using NanoPanel.Cli.Bench;
using NanoPanel.Cli.Converters.Fonts;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

/// <summary>A glyph that is not in the cache is read from its font, so these tests count the reads.</summary>
public class GlyphCacheTests
{
    private const int FirstCode = 0x4E00;
    private const int CellBytes = 8 * 16 * 2;

    [Fact]
    public void Text_that_is_too_much_for_the_cache_still_finds_most_of_what_fits() => Run(90, 20_000, page =>
    {
        int[] misses = [.. Enumerable.Range(0, 12).Select(_ => page.Show(0, 90))];

        Assert.All(misses[1..], count => Assert.InRange(count, 90 - (20_000 / CellBytes), 36));
    });

    [Fact]
    public void Glyphs_that_are_no_longer_drawn_make_way_for_those_that_are() => Run(200, 12_000, page =>
    {
        page.Show(0, 90);

        int[] misses = [.. Enumerable.Range(0, 30).Select(_ => page.Show(100, 25))];

        Assert.Equal(25, misses[0]);
        Assert.InRange(misses[1], 0, 25 / 2);
        Assert.All(misses[25..], count => Assert.Equal(0, count));
    });

    [Fact]
    public void A_lower_limit_costs_only_the_glyphs_that_do_not_fit() => Run(60, 20_000, page =>
    {
        page.Show(0, 60);
        Assert.Equal(0, page.Show(0, 60));

        page.Rig.Canvas.GlyphCacheBytes = 16_000;

        Assert.InRange(page.Show(0, 60), 1, 17);
        Assert.InRange(page.Rig.Canvas.Glyphs.UsedBytes, 15_000, 16_000);
    });

    [Fact]
    public void A_font_of_thousands_of_glyphs_takes_no_more_of_the_cache_than_a_small_one()
    {
        var used = new List<int>();
        foreach (int glyphs in new[] { 200, 6_858 })
        {
            Run(glyphs, 20_000, page =>
            {
                // Text narrows the band, which must not count as a saving.
                for (int i = 0; i < 50; i++)
                {
                    page.Show(0, 1);
                }

                long before = page.Rig.Machine.Heap.MeasureLiveBytes();
                page.Show(glyphs - 30, 30);
                Assert.Equal(0, page.Show(glyphs - 30, 30));
                Assert.InRange(page.Rig.Machine.Heap.MeasureLiveBytes() - before, 30 * CellBytes, (30 * CellBytes) + 5000);
                used.Add(page.Rig.Canvas.Glyphs.UsedBytes);
            });
        }

        Assert.Equal(used[0], used[1]);
    }

    [Fact]
    public void More_glyphs_than_have_shortcuts_are_kept_too() => Run(330, 120_000, page =>
    {
        page.Show(30, 300);
        page.Show(0, 30);

        Assert.Equal(0, page.Show(0, 330));
    }, hasPsram: true);

    private static void Run(int glyphs, int cacheBytes, Action<Page> test, bool hasPsram = false)
    {
        var random = new Random(glyphs);
        Cell Any() => new(8, 0, 0, [.. Enumerable.Range(0, 8 * 16).Select(i => (byte)(i < 12 ? random.Next(8) : 0))]);
        byte[] stored = FontWriter.Write(new CellFont(16, 12, Any(), new(Enumerable.Range(FirstCode, glyphs).ToDictionary(code => code, _ => Any()))));
        CanvasRig.Run(hasPsram, rig =>
        {
            rig.Canvas.GlyphCacheBytes = cacheBytes;
            test(new Page(rig, stored));
        });
    }

    private sealed class Page
    {
        private readonly Font _font;
        private readonly ReferenceFont _plain;
        private int _reads;

        public Page(CanvasRig rig, byte[] stored)
        {
            int glyphs = BitConverter.ToUInt16(stored, 12);
            int firstRun = BitConverter.ToInt32(stored, 16 + (8 * BitConverter.ToUInt16(stored, 10)) + glyphs);
            Rig = rig;
            _plain = new ReferenceFont(stored);
            _font = Font.Open((offset, length) =>
            {
                _reads += offset >= firstRun ? 1 : 0;
                return stored[offset..(offset + length)];
            });
        }

        public CanvasRig Rig { get; }

        /// <summary>Draws some glyphs on a cleared screen, checks the picture, and returns how many had to be read.</summary>
        public int Show(int first, int count)
        {
            _reads = 0;
            Rig.Canvas.Clear();
            Rig.Reference.Clear(0);
            foreach (var (row, codes) in Enumerable.Range(FirstCode + first, count).Chunk(30).Index())
            {
                string line = string.Concat(codes.Select(code => (char)code));
                Rig.Canvas.DrawText(line, 0, row * 16, _font, Color.White, Color.Black);
                Rig.Reference.Paint(0, row * 16, 240, 16, _plain.Rule(line, 0, row * 16, 1, 0xFFFF, 0));
            }

            Rig.FlushAndCheck();
            return _reads;
        }
    }
}
