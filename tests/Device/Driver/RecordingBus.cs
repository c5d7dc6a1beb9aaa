using NanoPanel.Backlights;
using NanoPanel.St7789;

namespace NanoPanel.DeviceTests.Driver
{
    /// <summary>Writes what it is sent as hexadecimal, each command after a bar, with the backlight's changes among it.</summary>
    internal sealed class RecordingBus : IDisplayBus, IBacklightOutput
    {
        public string Log { get; set; } = string.Empty;

        public bool CanRead => false;

        public bool IsBitBanged => false;

        public int BytesPerSecond => 5_000_000;

        public void Connect() => Log += "|connect";

        public void Disconnect() => Log += "|disconnect";

        public void Command(Command command) => Log += "|" + ((int)command).ToString("X2");

        public void Command(Command command, int first, int second)
        {
            Command(command);
            Log += " " + first + "-" + second;
        }

        public void Send(byte[] data, int offset, int count)
        {
            for (int i = 0; i < count; i++)
            {
                Log += " " + data[offset + i].ToString("X2");
            }
        }

        public void Repeat(int rgb565, int count, byte[] pattern) => Log += " " + count + "x" + rgb565.ToString("X4");

        public void Read(Command command, byte[] answer, int serialDummyBits) => Command(command);

        public void Set(double light) => Log += light > 0 ? "|lit" : "|dark";
    }
}
