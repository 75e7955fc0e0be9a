namespace SurgSched.Cli.Local;

/// <summary>Where the tool keeps Azurite and, unless told otherwise, the data of <c>serve</c>.</summary>
internal static class UserFolder
{
    public static string Path { get; } =
        Environment.GetEnvironmentVariable("SURGSCHED_HOME") is { Length: > 0 } home
            ? System.IO.Path.GetFullPath(home)
            : System.IO.Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "surgsched"
            );
}
