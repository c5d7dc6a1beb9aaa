using System.Globalization;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

/// <summary>
/// Holds the firmware's choice of colours to the CIEDE2000 colour difference. To write the firmware's table again:
/// <c>dotnet test tests/Host --filter NearestColor -e WRITE_COLOR_TABLE=1</c>.
/// </summary>
public class NearestColorTests
{
    private const string TableFile = "firmware/NanoPanel/Depths/EqualByteColors.Table.cs";

    private static readonly Lab[] Labs = [.. Enumerable.Range(0, 1 << 16).Select(Lab.FromRgb565)];
    private static readonly int[] Palette = [.. Enumerable.Range(0, 256).Select(value => value * 0x0101)];

    // Test pairs published by Sharma, Wu and Dalal (2005).
    [Theory]
    [InlineData(50, 2.6772, -79.7751, 50, 0, -82.7485, 2.0425)]
    [InlineData(50, 2.5, 0, 73, 25, -18, 27.1492)]
    [InlineData(50, 2.5, 0, 50, 0, -2.5, 4.3065)]
    [InlineData(60.2574, -34.0099, 36.2677, 60.4626, -34.1751, 39.4387, 1.2644)]
    public void The_measure_is_CIEDE2000(double l1, double a1, double b1, double l2, double a2, double b2, double difference) =>
        Assert.Equal(difference, ColorDifference.Ciede2000(new(l1, a1, b1), new(l2, a2, b2)), 4);

    [Fact]
    public void At_256_colours_every_colour_gets_equal_bytes_and_those_that_have_them_stay() => OnRig.Run("topway-8080", _ =>
    {
        int[] shown = [.. Enumerable.Range(0, 1 << 16).Select(At256)];

        Assert.Equal(Palette, shown.Distinct().Order());
        Assert.Equal(Palette, Palette.Select(color => shown[color]));
    });

    [Fact]
    public void At_256_colours_the_choice_looks_as_near_as_the_best_of_all_256() => OnRig.Run("topway-8080", _ =>
    {
        if (Environment.GetEnvironmentVariable("WRITE_COLOR_TABLE") == "1")
        {
            WriteTable();
        }

        var random = new Random(12);
        double[] excess = [.. Enumerable.Range(0, 1500).Select(_ => Excess(random.Next(1 << 16)))];

        Assert.InRange(excess.Average(), 0, 0.25);
        Assert.InRange(excess.Count(difference => difference > 2), 0, excess.Length / 40);
        Assert.All(Enum.GetValues<Color>(), color => Assert.Equal(0, Excess((int)color)));
    });

    [Theory]
    [InlineData(Color.Red, Color.Red)]
    [InlineData(Color.Cyan, Color.Cyan)]
    [InlineData(Color.Orange, Color.Yellow)]
    [InlineData(Color.Gray, Color.White)]
    [InlineData((Color)0x7BEF, Color.Black)]
    [InlineData((Color)0x7BF0, Color.Blue)]
    [InlineData((Color)0x7C0F, Color.Green)]
    public void At_8_colours_a_channel_is_on_from_half_way_up(Color drawn, Color shown) =>
        OnRig.Run("topway-8080", _ => Assert.Equal(shown, Colors.AtDepth(drawn, ColorDepth.Colors8)));

    [Fact]
    public void The_full_depth_changes_nothing_and_an_unknown_one_is_refused() => OnRig.Run("topway-8080", _ =>
    {
        Assert.Equal((Color)0x1234, Colors.AtDepth((Color)0x1234, ColorDepth.Full));
        Assert.Throws<ArgumentOutOfRangeException>(() => Colors.AtDepth(Color.Red, (ColorDepth)256));
    });

    private static int At256(int color) => (int)Colors.AtDepth((Color)color, ColorDepth.Colors256);

    private static double Difference(int a, int b) => ColorDifference.Ciede2000(Labs[a], Labs[b]);

    private static double Excess(int color) => Difference(color, At256(color)) - Palette.Min(other => Difference(color, other));

    // An entry serves 8 colours, and is the nearest to them on average. If one of them has a name, it alone decides.
    private static void WriteTable()
    {
        var entries = Enumerable.Range(0, 1 << 16).GroupBy(color => (color >> 12, (color >> 6) & 31, (color >> 1) & 15)).OrderBy(cell => cell.Key).Select(cell =>
        {
            int[] named = [.. cell.Where(color => Enum.IsDefined((Color)color))];
            int[] served = named.Length > 0 ? named : [.. cell.Except(Palette)];
            return "0x" + (Palette.MinBy(other => served.Sum(color => Math.Pow(Difference(color, other), 2))) & 0xFF).ToString("X2", CultureInfo.InvariantCulture) + ",";
        });
        File.WriteAllText(Checkout.PathOf(TableFile), $$"""
            namespace NanoPanel.Depths
            {
                // NearestColorTests writes this file, by the CIEDE2000 colour difference.
                internal static partial class EqualByteColors
                {
                    private static byte[] CreateTable() => new byte[]
                    {
            {{string.Join('\n', entries.Chunk(32).Select(row => "            " + string.Join(' ', row)))}}
                    };
                }
            }

            """);
    }
}
