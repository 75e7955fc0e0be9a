using SurgSched.Domain;

namespace SurgSched.Cli.Commands;

internal sealed class OutputFolder
{
    private readonly string folder;

    /// <summary>Creates the folder now, so that a bad path is refused before the work and not after it.</summary>
    public OutputFolder(string folder)
    {
        try
        {
            this.folder = Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RefusalException(
                Refusal.Invalid,
                $"{folder}: the folder cannot be created ({error.Message}) Choose another."
            );
        }
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    public void Write(string name, string text) =>
        File.WriteAllText(PathOf(name), text.EndsWith('\n') ? text : text + "\n");
}
