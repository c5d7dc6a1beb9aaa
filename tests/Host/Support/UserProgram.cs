namespace NanoPanel.HostTests.Support;

/// <summary>A user's program, given as the body of its Main.</summary>
internal static class UserProgram
{
    /// <summary>On a TTGO T-Display: a blue screen, which is red while the button on GPIO 13 is down.</summary>
    public const string Button = """
        var display = Boards.TtgoTDisplay.Open();
        var button = new GpioController().OpenPin(13, PinMode.InputPullUp);
        for (Color shown = Color.Black; ; Thread.Sleep(20))
        {
            Color wanted = button.Read() == PinValue.Low ? Color.Red : Color.Blue;
            if (wanted != shown)
            {
                display.Canvas.Clear(shown = wanted);
                display.Flush();
            }
        }
        """;

    private const string Usings = "using System.Device.Gpio; using NanoPanel.Esp32; using NanoPanel.Esp32.Wiring; using NanoPanel.Graphics; using NanoPanel.St7789;";

    public static NanoProgram Of(string main) => new($"{Usings} class Program {{ static void Main() {{ {main} }} }}");

    public static SimOutput Sim(string main, params string[] options)
    {
        using var program = Of(main);
        return new SimOutput(["sim", "--app", program.Path, .. options]);
    }
}
