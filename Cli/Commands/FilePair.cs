using System.CommandLine;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Cli.Commands;

/// <summary>Reads a command's waitlist and history, by the options for both and then by each file's own.</summary>
internal sealed class FilePair
{
    private readonly ReadingOptions both = new();
    private readonly ReadingOptions ofWaitlist = new("waitlist");
    private readonly ReadingOptions ofHistory = new("history");

    public void AddTo(Command command)
    {
        both.AddTo(command);
        ofWaitlist.AddTo(command);
        ofHistory.AddTo(command);
    }

    public (CaseFile Waitlist, CaseFile? History) Read(ParseResult parsed, Source waitlist, Source? history)
    {
        var shared = both.Applied(parsed, waitlist.Options);
        if (history is null)
        {
            return (InputFiles.Cases(waitlist.Path, ofWaitlist.Applied(parsed, shared)), null);
        }

        var first = Read(parsed, waitlist, ofWaitlist);
        var second = Read(parsed, history, ofHistory);
        RequireHeadersInEither(shared, first, second);
        InputFiles.RequireNone(first.Faults, waitlist.Path);
        InputFiles.RequireNone(second.Faults, history.Path);

        // A column that is to be ignored need only be in one of them.
        var found = shared.Ignore.Select(HeaderChecks.NothingToIgnore).Except(first.Notes.Intersect(second.Notes));
        return (
            first with
            {
                Notes = [.. first.Notes.Except(found)],
            },
            second with
            {
                Notes = [.. second.Notes.Except(found)],
            }
        );
    }

    private static void RequireHeadersInEither(ReadOptions shared, CaseFile waitlist, CaseFile history)
    {
        // A file that could not be read at all has a fault of its own.
        if (waitlist.Headers.Count == 0 || history.Headers.Count == 0)
        {
            return;
        }

        var found = waitlist.Headers.Concat(history.Headers).Select(Columns.Squeezed).ToHashSet();
        foreach (var mapping in shared.Map.SelectMany(pair => Mapping.Parse(pair, MappedBy.SharedOption).Each()))
        {
            Require.That(
                found.Contains(mapping.Key),
                "--map",
                $"neither file has a column \"{mapping.Header}\" to map to {Columns.NameOf(mapping.Column)}. "
                    + $"The waitlist's headers are {Cures.Listed(waitlist.Headers)}, "
                    + $"and the history's {Cures.Listed(history.Headers)}."
            );
        }
    }

    private CaseFile Read(ParseResult parsed, Source source, ReadingOptions own)
    {
        var shared = both.Applied(parsed, source.Options);
        var options = own.Applied(parsed, shared with { SharedMap = shared.Map, Map = [] });
        return InputFiles.Read(source.Path, bytes => CaseFileReader.Read(bytes, options));
    }

    public sealed record Source(string Path, ReadOptions Options);
}
