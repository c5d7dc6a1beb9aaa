namespace NanoPanel.HostTests.Support;

/// <summary>The repository that these tests were built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string Find(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Firmware.sln")) ? folder.FullName : Find(folder.Parent);
}
