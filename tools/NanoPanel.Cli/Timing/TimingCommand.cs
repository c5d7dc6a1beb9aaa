using System.CommandLine;
using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.Cli.Timing;

/// <summary><c>nanopanel timing</c>: what a video source must produce for a panel.</summary>
internal static class TimingCommand
{
    private static string Panels => string.Join(", ", ToppolyGlass.All.Select(glass => glass.Name).Append(Vm28b2Timing.Name));

    public static Command Create()
    {
        var panel = new Argument<string>("PANEL") { Description = $"One of {Panels}." };
        var mode = new Option<string>("--mode") { HelpName = "MODE", Description = "A Toppoly's video mode. Without it: the default mode, and a list of all." };
        var modeline = new Option<string>("--modeline") { HelpName = "TEXT", Description = "A timing to check against the VM28B2's limits, as cvt or xrandr prints it." };
        var command = new Command("timing", "Print the video timing that a panel needs, or check your own.") { panel, mode, modeline };
        command.SetAction(parsed => Run(parsed.InvocationConfiguration.Output, parsed.GetRequiredValue(panel), parsed.GetValue(mode), parsed.GetValue(modeline)));
        return command;
    }

    private static int Run(TextWriter output, string panel, string? mode, string? modeline)
    {
        if (panel.Equals(Vm28b2Timing.Name, StringComparison.OrdinalIgnoreCase))
        {
            return mode is null ? RunVm28b2(output, modeline) : throw new BadInputException("The VM28B2 has no modes. Check a timing with --modeline.");
        }

        var glass = Wirings.All.FirstOrDefault(wiring => wiring.Name.Equals(panel, StringComparison.OrdinalIgnoreCase))?.Toppoly
            ?? throw new BadInputException($"'{panel}' is not a panel that takes video. Those are {Panels}.");
        if (modeline is not null)
        {
            throw new BadInputException($"--modeline is for the VM28B2. {glass.Name} takes only its own modes: choose one with --mode.");
        }

        var format = mode is null ? glass.Formats[0] : glass.FindFormat(mode)
            ?? throw new BadInputException($"{glass.Name} has no mode '{mode}'. It has {string.Join(", ", glass.Formats.Select(known => known.Name))}.");
        ToppolySheet.Write(output, glass, format);
        if (mode is null)
        {
            ToppolySheet.WriteModes(output, glass);
        }

        return ExitStatus.Fine;
    }

    private static int RunVm28b2(TextWriter output, string? modeline)
    {
        if (modeline is not null)
        {
            return Vm28b2Sheet.Check(output, Modeline.Parse(modeline)) ? ExitStatus.Fine : ExitStatus.Failed;
        }

        Vm28b2Sheet.Write(output);
        return ExitStatus.Fine;
    }
}
