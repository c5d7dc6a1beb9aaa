using NanoPanel.Cli;

namespace NanoPanel.HostTests.Support;

/// <summary>One run of the <c>nanopanel</c> command in this process.</summary>
internal sealed record CliRun(int Status, string Output, string Error)
{
    public static CliRun Of(params string[] args)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int status = Program.Run(args, output, error);
        return new CliRun(status, output.ToString(), error.ToString());
    }

    public CliRun AssertFine()
    {
        Assert.True(Status == 0, $"Status {Status}\n{Output}{Error}");
        return this;
    }

    /// <summary>Asserts status 2 and one line on stderr that holds each of the words.</summary>
    public void AssertRefused(params string[] words)
    {
        Assert.True(Status == 2, $"Status {Status}\n{Output}{Error}");
        Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
    }
}
