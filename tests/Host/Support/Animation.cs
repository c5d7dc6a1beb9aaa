using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Support;

/// <summary>
/// A seeded screen of the kind that programs draw: a background, and a few shapes that move over it and are erased by
/// being drawn again in the colour behind them, or by drawing that part of the background again. It repeats every <see cref="Period"/> frames.
/// </summary>
internal sealed class Animation
{
    public const int Period = 200;
    public const int Backgrounds = 5;

    // The shapes stay within a square of this side, at the top left.
    private const int Side = 120;
    private const int Reach = 14;
    private const Color Paper = (Color)0x10C6;
    private const Color Dial = (Color)0x2945;

    private readonly CanvasRig _rig;
    private readonly RandomCalls _calls;
    private readonly int _background;
    private readonly Actor[] _actors;
    private readonly byte[] _photoPixels;
    private readonly Picture _photo;

    public Animation(CanvasRig rig, int seed)
    {
        var random = new Random(seed);
        _rig = rig;
        _calls = rig.Calls(seed);
        _background = seed % Backgrounds;
        _actors = [.. Enumerable.Range(0, 3).Select(i => new Actor((seed * 3 + i) % 11, random.Next(5, Reach), random.Next(1, 4), random.Next(1, 4), random.Next(Period), (Color)random.Next(0x10000)))];
        if (_background == 4)
        {
            _photoPixels = new byte[Side * Side * 2];
            random.NextBytes(_photoPixels);
            int[] colors = [.. _photoPixels.Chunk(2).Select(pixel => (pixel[0] << 8) | pixel[1])];
            _photo = Picture.Open(PictureWriter.Write(new ReducedPicture(Side, Side, colors)));
        }
    }

    public void Draw(int frame)
    {
        if (frame == 0)
        {
            DrawBackground();
        }
        else
        {
            Array.ForEach(_actors, actor => Erase(actor, frame - 1));
        }

        Array.ForEach(_actors, actor => Draw(actor, frame, actor.Color));
    }

    private static (int X, int Y) Place(Actor actor, int frame) => (
        (Side / 2) + (int)(24 * double.SinPi(2.0 * actor.TurnsX * ((frame + actor.Phase) % Period) / Period)),
        (Side / 2) + (int)(24 * double.CosPi(2.0 * actor.TurnsY * (frame % Period) / Period)));

    private void DrawBackground()
    {
        _calls.Invoke("Clear", Paper);
        switch (_background)
        {
            case 1:
                _calls.Invoke("FillRectangle", 0, 130, 135, 20, Color.Blue);
                _calls.Invoke("FillRoundedRectangle", 2, 2, Side, Side, 12, Dial);
                _calls.Invoke("DrawRoundedRectangle", 2, 2, Side, Side, 12, Color.White);
                break;
            case 2:
                _calls.Invoke("FillCircle", Side / 2, Side / 2, 66, Dial);
                _calls.Invoke("FillArc", Side / 2, Side / 2, 64, 5, 135, 270, Color.Green);
                for (double turn = 0; turn < 2; turn += 0.25)
                {
                    (double sine, double cosine) = double.SinCosPi(turn);
                    _calls.Invoke("DrawLine", 60 + (int)(44 * cosine), 60 + (int)(44 * sine), 60 + (int)(58 * cosine), 60 + (int)(58 * sine), Color.White);
                }

                break;
            case > 2:
                DrawScenery();
                break;
        }
    }

    private void DrawScenery()
    {
        if (_photo is null)
        {
            _calls.Invoke("FillVerticalGradient", 0, 0, Side, Side, Color.Blue, Color.Orange);
            return;
        }

        _rig.Canvas.DrawPicture(_photo, 0, 0);
        _rig.Reference.Write(0, 0, Side, Side, _photoPixels);
    }

    private void Erase(Actor actor, int frame)
    {
        if (_background <= 2)
        {
            Draw(actor, frame, _background == 0 ? Paper : Dial);
            return;
        }

        (int x, int y) = Place(actor, frame);
        _calls.Invoke("SetClip", x - Reach, y - Reach, (2 * Reach) + 1, (2 * Reach) + 1);
        DrawScenery();
        _calls.Invoke("ResetClip");
    }

    private void Draw(Actor actor, int frame, Color color)
    {
        (int x, int y) = Place(actor, frame);
        int size = actor.Size;
        int degrees = frame % Period * 9;
        (int dx, int dy) = ((int)(size * double.CosPi(degrees / 180.0)), (int)(size * double.SinPi(degrees / 180.0)));
        (string name, object[] arguments) = actor.Kind switch
        {
            0 => ("FillCircle", new object[] { x, y, size }),
            1 => ("DrawLine", [x - dx, y - dy, x + dx, y + dy]),
            2 => ("FillTriangle", [x + dx, y + dy, x - (dy / 2), y + (dx / 2), x + (dy / 2), y - (dx / 2)]),
            3 => ("DrawCircle", [x, y, size]),
            4 => ("FillPolygon", [new[] { x + dx, y + dy, x - dy, y + dx, x, y, x - dx, y - dy, x + dy, y - dx }]),
            5 => ("FillArc", [x, y, size, 3, degrees, 200]),
            6 => ("DrawPixel", [x, y]),
            7 => ("FillRoundedRectangle", [x - size, y - 4, 2 * size, 9, 3]),
            8 => ("DrawRectangle", [x - size, y - size, 2 * size, 2 * size]),
            9 => ("DrawEllipse", [x, y, size, size / 2]),
            _ => ("FillRectangle", [x - size, y - size, size, 2 * size]),
        };
        _calls.Invoke(name, [.. arguments, color]);
    }

    private sealed record Actor(int Kind, int Size, int TurnsX, int TurnsY, int Phase, Color Color);
}
