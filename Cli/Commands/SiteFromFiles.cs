using SurgSched.Cli.Output;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Setup;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Surveys;

namespace SurgSched.Cli.Commands;

/// <summary>The site that the console's set-up would give, if nobody corrected it.</summary>
internal sealed class SiteFromFiles(Site blank, DateOnly today)
{
    private readonly List<(string Path, byte[] Bytes, FileKind Kind)> files = [];
    private Site site = blank;

    /// <summary>With no surgeon yet.</summary>
    public static Site Blank(int beds, string? timeZone)
    {
        var site = new Site
        {
            Id = "site",
            Beds = beds,
            Surgeons = [],
            TimeZone = timeZone ?? SiteClock.LocalZone,
        };
        return site.Validated();
    }

    /// <param name="options">The command's, which the site keeps for that kind of file.</param>
    public CaseFile Add(string path, ReadOptions options)
    {
        var (bytes, file) = InputFiles.Read(path, bytes => (bytes, CaseFileReader.Read(bytes, options)));
        if (files.Find(other => other.Kind == file.Kind).Path is { } twin)
        {
            var kind = $"{file.Kind}".ToLowerInvariant();
            throw new RefusalException(
                Refusal.Invalid,
                $"{twin} and {path} are both read as a {kind}. Give one of each. A history has no cases to come, and a "
                    + "column of stays, which --map stay_days=HEADER can name. surgsched check shows how a file is read."
            );
        }

        files.Add((path, bytes, file.Kind));
        site = site.WithRules(file.Kind, options.Into(new FileRules(), file.Headers));
        return file;
    }

    /// <param name="terminal">Is told what had to be assumed.</param>
    public Site Infer(Terminal terminal)
    {
        var guesses = NameGuesses.Of(site, Surveys(site));
        var unsure = guesses.FindAll(name => name.Meaning == NameMeaning.Unsure);
        var named = Names.With(
            site,
            [.. guesses.Except(unsure), .. unsure.Select(name => name with { Meaning = NameMeaning.Own })]
        );
        var read = Surveys(named).ConvertAll(survey => survey.File);
        foreach (var (source, file) in files.Zip(read))
        {
            InputFiles.RequireNone(file.Faults, source.Path);
        }

        var evidence = new Evidence(named, read, today);
        var inferred = evidence.InferredSite().Validated();
        terminal.Say(evidence.Assumptions(inferred));
        terminal.Say(
            unsure.Select(name =>
                $"\"{name.Name}\" is taken for a surgeon of that name. If it is not, pass {Cures.Value(Column.Surgeon, name.Name, "NAME")}."
            )
        );
        return inferred;
    }

    private List<FileSurvey> Surveys(Site against) =>
        files.ConvertAll(file => Surveyor.Survey(file.Bytes, new ReadOptions(file.Kind, today, against)));
}
