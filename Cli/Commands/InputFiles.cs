using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Cli.Commands;

/// <summary>Reads a user's files. Every refusal starts with the file's name.</summary>
internal static class InputFiles
{
    private const int FaultsShown = 20;
    private const int Megabyte = 1 << 20;

    public static Site Site(string path) => Read(path, ParseSite);

    /// <param name="terminal">When given, told what was dropped and noted.</param>
    public static CaseFile Cases(string path, ReadOptions options, Terminal? terminal = null)
    {
        var file = Read(path, bytes => CaseFileReader.Read(bytes, options));
        RequireNone(file.Faults, path);
        terminal?.Say(ImportReport.Of(file).Remarks);
        return file;
    }

    public static void RequireNone(IReadOnlyList<Fault> faults, string path)
    {
        if (faults.Count == 0)
        {
            return;
        }

        var lines = faults.Take(FaultsShown).Select(fault => fault.In(path).ReplaceLineEndings(" ")).ToList();
        if (faults.Count > FaultsShown)
        {
            lines.Add($"… and {faults.Count - FaultsShown} more faults, which surgsched check lists.");
        }

        throw new RefusalException(Refusal.Invalid, string.Join('\n', lines));
    }

    public static T Read<T>(string path, Func<byte[], T> parse, int mostBytes = Limits.FileBytes) => Naming(path, () =>
        {
            RequireFile(path);
            return parse(BytesOf(path, mostBytes));
        });

    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(Refusal.Invalid, $"{path}: {error.Message}");
        }
    }

    private static void RequireFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new RefusalException(Refusal.Invalid, "It is a folder. Name a file in it.");
        }

        if (!File.Exists(path))
        {
            throw new RefusalException(
                Refusal.NotFound,
                "There is no such file. Check the path; surgsched sample DIR writes examples."
            );
        }
    }

    // A pipe has no length to ask for.
    private static byte[] BytesOf(string path, int mostBytes)
    {
        using var file = File.OpenRead(path);
        using var bytes = new MemoryStream();
        var buffer = new byte[Megabyte];
        while (bytes.Length <= mostBytes)
        {
            var count = file.Read(buffer);
            if (count == 0)
            {
                return bytes.ToArray();
            }

            bytes.Write(buffer, 0, count);
        }

        throw new RefusalException(
            Refusal.TooLarge,
            $"It is past the limit of {mostBytes / Megabyte} MB a file. "
                + "Split it, or leave out columns that are not needed."
        );
    }

    private static Site ParseSite(byte[] bytes)
    {
        var site = JsonInput.Read<Site>(bytes);
        if (site.Id == "")
        {
            site = site with { Id = "site" };
        }

        return site.Validated();
    }
}
