namespace NanoPanel.St7789
{
    /// <summary>The controller's settings that exclude one another, in the order in which they are restored.</summary>
    internal enum Mode
    {
        Address,
        Inversion,
        Idle,
        Gamma,
        PartialArea,
        ScrollArea,

        /// <summary>Normal, partial or scrolled.</summary>
        Layout,
        TearingLine,
        Tearing,
        FrameRate,
        Brightness,
        BrightnessControl,
        AdaptiveBrightness,
        MinimumBrightness,
    }

    /// <summary>The last command given for each mode, so that all can be written again after a reset.</summary>
    internal sealed class Modes
    {
        private readonly byte[]?[] _commands = new byte[(int)Mode.MinimumBrightness + 1][];
        private readonly St7789Model _model;

        public Modes(St7789Model model) => _model = model;

        public byte[]? this[Mode mode]
        {
            get => _commands[(int)mode];
            set => _commands[(int)mode] = value;
        }

        public static void Send(IDisplayBus bus, byte[]? commandAndParameters)
        {
            if (commandAndParameters == null)
            {
                return;
            }

            bus.Command((Command)commandAndParameters[0]);
            if (commandAndParameters.Length > 1)
            {
                bus.Send(commandAndParameters, 1, commandAndParameters.Length - 1);
            }
        }

        public void SendStartup(IDisplayBus bus) => SendEach(bus, _model.Controller.StartupCommands);

        public void SendAll(IDisplayBus bus)
        {
            SendEach(bus, _model.Tuning);
            SendEach(bus, _commands);
        }

        /// <summary>Whether a status word (RDDST) is that of an awake controller with these modes.</summary>
        public bool Match(uint status, PixelFormat format, bool displayOn)
        {
            const uint addressBits = 0x3Fu << 25;
            const uint formatBits = 7u << 20;
            const uint idle = 1u << 19;
            const uint partial = 1u << 18;
            const uint awake = 1u << 17;
            const uint inverted = 1u << 13;
            const uint showing = 1u << 10;
            const uint tearing = 1u << 9;

            uint expected = awake | ((uint)this[Mode.Address]![1] << 23) | ((uint)format << 20)
                | (Is(Mode.Idle, Command.IdleOn) ? idle : 0)
                | (Is(Mode.Layout, Command.PartialMode) ? partial : 0)
                | (Is(Mode.Inversion, Command.InversionOn) ? inverted : 0)
                | (Is(Mode.Tearing, Command.TearingOn) ? tearing : 0)
                | (displayOn ? showing : 0);
            return (status & (addressBits | formatBits | idle | partial | awake | inverted | showing | tearing)) == expected;
        }

        private static void SendEach(IDisplayBus bus, byte[]?[]? commands)
        {
            for (int i = 0; commands != null && i < commands.Length; i++)
            {
                Send(bus, commands[i]);
            }
        }

        private bool Is(Mode mode, Command command) => this[mode] is { } sent && sent[0] == (byte)command;
    }
}
