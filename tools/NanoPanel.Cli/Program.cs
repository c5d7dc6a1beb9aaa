using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;

namespace NanoPanel.Cli;

/// <summary>The <c>nanopanel</c> command.</summary>
internal static class Program
{
    /// <summary>Runs one command line in this process, and gives its <see cref="ExitStatus"/>.</summary>
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        // A RootCommand would go by the assembly's name in the help.
        var root = new Command("nanopanel", "NanoPanel's simulator and converters.") { new HelpOption(), new VersionOption() };
        foreach (var command in Commands())
        {
            root.Add(command);
        }

        try
        {
            // Without the replacer, a file name that starts with @ is a file name.
            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                throw new BadInputException(Complaint(parsed));
            }

            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception e) when (e is BadInputException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"nanopanel: {Printable.Line(e.Message)}");
            return ExitStatus.BadInput;
        }
    }

    private static int Main(string[] args)
    {
        // SIGXFSZ would end the process without a word. Once it is caught, the write that passed the file-size limit fails instead.
        const PosixSignal FileTooLarge = (PosixSignal)25;
        using var caught = OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        return Run(args, Console.Out, Console.Error);
    }

    private static Command[] Commands() =>
    [
        new Simulation.BoardsCommand(),
        new Projects.NewCommand(),
        new Simulation.SimCommand(),
        new Checking.CheckCommand(),
        Bench.BenchCommand.Create(),
        Converters.ConvertCommand.Create(),
        Timing.TimingCommand.Create(),
    ];

    // A mistyped word also leaves something required missing, and the word is the cause.
    private static string Complaint(ParseResult parsed) =>
        (parsed.UnmatchedTokens.Count > 0 ? $"'{parsed.UnmatchedTokens[0]}' is not a command, option or argument here." : parsed.Errors[0].Message)
        + " See --help.";
}
