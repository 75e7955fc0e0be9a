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

        var first = Read(parsed, waitlist);
        var second = Read(parsed, history);
        RequireMappedHeaders(parsed, [first, second]);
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

    /// <summary>For one file of the pair, which need not have the headers that are mapped for both.</summary>
    public ReadOptions OptionsFor(ParseResult parsed, ReadOptions options)
    {
        var shared = both.Applied(parsed, options);
        var own = options.Kind == FileKind.History ? ofHistory : ofWaitlist;
        return own.Applied(parsed, shared with { SharedMap = shared.Map, Map = [] });
    }

    /// <summary>A header that is mapped for both files must be in one of them.</summary>
    public void RequireMappedHeaders(ParseResult parsed, List<CaseFile> files)
    {
        // A file that could not be read at all has a fault of its own.
        if (files.Exists(file => file.Headers.Count == 0))
        {
            return;
        }

        var found = files.SelectMany(file => file.Headers).Select(Columns.Squeezed).ToHashSet();
        var none = files.Count > 1 ? "neither file has a column" : "the file has no column";
        var headers = files.Select(file =>
            $"The {file.Kind.ToString().ToLowerInvariant()}'s headers are {Cures.Listed(file.Headers)}."
        );
        var pairs = both.Applied(parsed, new ReadOptions(Kind: null, ReadOptions.AnyDay)).Map;
        foreach (var mapping in pairs.SelectMany(pair => Mapping.Parse(pair, MappedBy.SharedOption).Each()))
        {
            Require.That(
                found.Contains(mapping.Key),
                "--map",
                $"{none} \"{mapping.Header}\" to map to {Columns.NameOf(mapping.Column)}. {string.Join(' ', headers)}"
            );
        }
    }

    private CaseFile Read(ParseResult parsed, Source source) =>
        InputFiles.Read(source.Path, bytes => CaseFileReader.Read(bytes, OptionsFor(parsed, source.Options)));

    public sealed record Source(string Path, ReadOptions Options);
}
