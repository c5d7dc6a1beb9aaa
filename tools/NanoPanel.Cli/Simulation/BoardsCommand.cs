using System.CommandLine;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.Cli.Simulation;

/// <summary><c>nanopanel boards</c>: one line a board, its name first.</summary>
internal sealed class BoardsCommand : Command
{
    public BoardsCommand()
        : base("boards", "Lists the boards.") =>
        SetAction(parsed =>
        {
            foreach (var board in Wirings.All)
            {
                using var rig = Rig.For(board);
                var screen = rig.Look();
                string module = (board.IsS3 ? "ESP32-S3" : "ESP32") + (board.HasPsram ? ", PSRAM" : "");
                parsed.InvocationConfiguration.Output.WriteLine($"{board.Name,-22} {$"{screen.Width}x{screen.Height}",-10}{module,-17}{board.Description}");
            }
        });
}
