namespace SurgSched.Tests.Fixtures;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>
    /// Real data are not part of the repository. A test that needs them is skipped when they are not beside it.
    /// </summary>
    public static string RealData(string relative)
    {
        var path = PathOf(Path.Combine("../shared/data", relative));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/data/{relative}, which is not part of the repository.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SurgSched.Serverless.sln"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder)!);
}
