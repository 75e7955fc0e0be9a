using System.Diagnostics;

namespace SurgSched.Tests.Fixtures;

/// <summary>A folder that goes when the test ends.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("surgsched test ").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose()
    {
        // The Azurite of a tool that was killed is still saving here.
        if (File.Exists(this["azurite.pid"]) && int.TryParse(File.ReadAllText(this["azurite.pid"]), out var id))
        {
            bool HasEnded() => !Process.GetProcessesByName("node").Any(node => node.Id == id && node.WorkingSet64 > 0);
            SpinWait.SpinUntil(HasEnded, TimeSpan.FromSeconds(30));
        }

        Directory.Delete(Folder, recursive: true);
    }
}
