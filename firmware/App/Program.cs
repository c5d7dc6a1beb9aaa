using System;
using NanoPanel.App.Commands;
using NanoPanel.App.Families;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Toppoly;

namespace NanoPanel.App
{
    /// <summary>Brings the chosen panel up, shows the test card where it owns the pixels, and serves the console.</summary>
    internal static class Program
    {
        public static void Main()
        {
            Board board = Boards.Find(Startup.BoardName)
                ?? throw new ArgumentException("There is no board '" + Startup.BoardName + "'. Set NanoPanelBoard in nfproj-props/Board.props.");
            Panel panel = board.Connect();
            Family family = panel is Display display ? new St7789Family(display, (St7789Board)board)
                : panel is ToppolyPanel toppoly ? new ToppolyFamily(toppoly)
                : new Family();

            panel.StateChanged += (_, _) => Console.WriteLine("state " + panel.State.GetName());
            panel.FaultChanged += (_, _) => Console.WriteLine("fault " + Words.OfFault(panel));
            panel.Warned += (_, _) => Console.WriteLine("warning " + panel.Warning);
            panel.RecoversFromNoise = true;
            panel.TurnOn();

            SerialConsole.Start(board, new Interpreter(panel, family));
            family.Run();
        }
    }
}
