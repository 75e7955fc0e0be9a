namespace SurgSched.Cli.Local;

/// <summary>Where the tool keeps Azurite and, unless told otherwise, the data of <c>serve</c>.</summary>
internal static class UserFolder
{
    public static string Path { get; } = Locate();

    private static string Locate()
    {
        var home = Environment.GetEnvironmentVariable("SURGSCHED_HOME");
        if (!string.IsNullOrEmpty(home))
        {
            return System.IO.Path.GetFullPath(home);
        }

        var appData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return System.IO.Path.Combine(appData, "surgsched");
    }
}
