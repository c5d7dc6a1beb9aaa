using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Cli.Bench;

/// <summary>Works out the picture that a scene's recorded calls should leave.</summary>
internal static class ReferencePicture
{
    /// <param name="calls">For each call, its name and then its arguments.</param>
    /// <param name="machine">It has booted the firmware, whose fonts are read from it.</param>
    public static ReferenceCanvas Of(IReadOnlyList<object[]> calls, Machine machine)
    {
        var fonts = new Dictionary<string, ReferenceFont>();
        ReferenceFont Font(string name) => fonts.GetValueOrDefault(name) ?? (fonts[name] = ReferenceFont.BuiltIn(machine, name));

        // Taking the last call first spares the work on the pixels that later frames cover. A blend needs what is under it, though.
        var picture = new ReferenceCanvas(240, 320) { DrawsBehind = !calls.Any(call => call[0] is "DrawSmoothText" or "DrawSprite") };
        foreach (object[] call in picture.DrawsBehind ? calls.Reverse() : calls)
        {
            if (call is ["DrawText", string name, int scale, string text, .. var rest])
            {
                DrawText(picture, Font(name), scale, text, [.. rest.Cast<int>()]);
            }
            else if (call is ["DrawSmoothText", string face, int factor, string line, int x, int y, int color])
            {
                Font(face).Blend(picture, line, x, y, factor, color);
            }
            else
            {
                typeof(ReferenceCanvas).GetMethod((string)call[0])!.Invoke(picture, call[1..]);
            }
        }

        return picture;
    }

    private static void DrawText(ReferenceCanvas picture, ReferenceFont font, int scale, string text, int[] numbers)
    {
        if (numbers is [int left, int top, int width, int height, int ink, int paper, int alignment])
        {
            // The scenes' boxes are one line high, so they show the most whole words that fit.
            string[] words = text.Split(' ');
            string line = Enumerable.Range(1, words.Length).Select(count => string.Join(' ', words[..count])).Last(start => font.Width(start) * scale <= width);
            picture.Paint(left, top, width, height, font.Rule(line, left + ((width - (font.Width(line) * scale)) * alignment / 2), top, scale, ink, paper));
        }
        else
        {
            (int x, int y, int color, int? background) = (numbers[0], numbers[1], numbers[2], numbers.Length > 3 ? numbers[3] : null);
            picture.Paint(x, y, font.Width(text) * scale, font.Height * scale, font.Rule(text, x, y, scale, color, background));
        }
    }
}
