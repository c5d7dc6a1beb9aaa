namespace NanoPanel.Cli;

/// <summary>What the command tells the script that ran it.</summary>
internal static class ExitStatus
{
    public const int Fine = 0;

    /// <summary>A datasheet rule was broken, the firmware crashed, or the screen was not the expected one.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>Ctrl+C cut the run short. Shells report the same number for a program that SIGINT ends.</summary>
    public const int Interrupted = 130;
}
