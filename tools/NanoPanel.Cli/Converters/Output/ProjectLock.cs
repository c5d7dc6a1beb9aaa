namespace NanoPanel.Cli.Converters.Output;

/// <summary>Lets one run at a time read and change a project, so that runs in parallel do not lose each other's entries.</summary>
internal static class ProjectLock
{
    private const int PatienceSeconds = 60;

    public static T Hold<T>(Func<T> work)
    {
        // One mutex serves all of a user's projects. It is held briefly, leaves no file in the project, and cannot be missed by reaching a folder through a link.
        using var mutex = new Mutex("NanoPanel.Convert", new NamedWaitHandleOptions { CurrentUserOnly = true, CurrentSessionOnly = false });
        try
        {
            if (!mutex.WaitOne(TimeSpan.FromSeconds(PatienceSeconds)))
            {
                throw new BadInputException($"Another 'nanopanel convert' has been writing for {PatienceSeconds} s. End it, and try again.");
            }
        }
        catch (AbandonedMutexException)
        {
            // Its holder was killed, and it is ours now.
        }

        try
        {
            return work();
        }
        finally
        {
            mutex.ReleaseMutex();
        }
    }
}
