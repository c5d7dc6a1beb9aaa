using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Every character of the small font is 8 pixels wide, and so is the box for one that it lacks.</summary>
public class LineLayoutTests
{
    [Theory]
    [InlineData("a\tb", "a   b")]
    [InlineData("abcd\t\te", "abcd        e")]
    [InlineData("ab\r", "ab")]
    [InlineData("a\r\nb\r\n", "a\nb")]
    [InlineData("\uFEFFa\u200Bb\uFE0F", "ab")]
    public void A_tab_is_a_gap_to_the_next_stop_and_a_carriage_return_is_nothing(string text, string same) => CanvasRig.Run(false, rig =>
    {
        string[] Drawn(string lines)
        {
            rig.Canvas.Clear();
            rig.Canvas.DrawText(lines, 0, 0, Fonts.Small, Color.White, Color.Blue);
            return rig.Art(120, 48);
        }

        Assert.Equal(Drawn(same), Drawn(text));
        Assert.Equal(Fonts.Small.Measure(same), Fonts.Small.Measure(text));
    });

    [Theory]
    [InlineData("今天天气，很好", 4, "今天天|气，很好")]
    [InlineData("A 温度传感器", 4, "A 温度|传感器")]
    [InlineData("今天天（好）啊", 4, "今天天|（好）啊")]
    [InlineData("温度abc度", 4, "温度|abc度")]
    [InlineData("今天好。」啊", 4, "今天|好。」啊")]
    [InlineData("가나 다라마", 4, "가나|다라마")]
    public void Ideographs_are_broken_anywhere_but_before_closing_or_after_opening_punctuation(string text, int characters, string lines) =>
        CanvasRig.RunSmall(false, _ => Assert.Equal(lines.Split('|'), Fonts.Small.Wrap(text, characters * 8)));
}
