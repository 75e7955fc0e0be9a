using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Surveys;
using SurgSched.Pages.Parts;

namespace SurgSched.Functions.Screens;

/// <summary>What set-up and the upload page both do with a file.</summary>
internal static class PageSurveys
{
    /// <summary>Its faults and notes point to the page's own choices, and not to a command's options.</summary>
    public static FileSurvey OnPage(this FileSurvey survey)
    {
        var file = survey.File with
        {
            Faults = [.. survey.File.Faults.Select(fault => fault with { Message = Cures.OnPage(fault.Message) })],
            Notes = [.. survey.File.Notes.Select(Cures.OnPage)],
        };
        return survey with { File = file };
    }

    /// <summary>The same for an import's report, whose faults the survey then has.</summary>
    public static (ImportReport, FileSurvey) OnPage(this FileSurvey survey, ImportReport report)
    {
        var shown = (survey with { File = survey.File with { Faults = report.Faults, Notes = report.Notes } }).OnPage();
        return (report with { Notes = shown.File.Notes }, shown);
    }

    /// <returns>The rules of the options' site with our guesses in them, and the file with those marked.</returns>
    public static (FileRules Rules, SentFile File) Guess(SentFile file, ReadOptions options)
    {
        var rules = ColumnGuesses.Of(file.Bytes, options);
        var guessed = MappedBy(rules).Except(MappedBy(options.Site!.Files.For(file.Kind)));
        return (rules, file with { Guessed = [.. guessed] });
    }

    private static IEnumerable<string> MappedBy(FileRules rules) =>
        Enum.GetValues<Column>().SelectMany(rules.HeadersOf);
}
