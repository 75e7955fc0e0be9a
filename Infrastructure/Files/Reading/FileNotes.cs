using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What a file that has been read seems to lack, and would change a plan by lacking.</summary>
internal static partial class FileNotes
{
    private const int FewestToJudge = 20;
    private const int MostNamed = 20;
    private const string CountsAsNew = "so a new case counts as listed today, however long it has waited";

    public static IEnumerable<string> Of(CaseFile file, Table table)
    {
        string?[] notes =
            file.Kind == FileKind.Waitlist
                ?
                [
                    OfNoListingDate(file, table) ?? OfBlankListingDates(file, table),
                    OfRequestDates(table),
                    OfUnusedAbsences(table),
                    OfUnusedPriorities(file, table),
                ]
                : [table.Header.Has(Column.Case) ? null : MadeUpIds.Note, OfEmergencies(file, table)];
        return notes.OfType<string>();
    }

    public static string? OfNoListingDate(CaseFile file, Table table)
    {
        var toCome = ToCome(file, table);
        if (toCome.Count == 0 || toCome.Exists(c => c.ListedOn is not null))
        {
            return null;
        }

        var dates = table.Others.Dates.Select(column => column.Header).Take(MostNamed).ToList();
        var unused = dates.Count == 0 ? "" : $" Date columns that were not used: {Cures.Listed(dates)}.";
        return $"There is no listing date, {CountsAsNew}.{unused} Name one with {Cures.Map(Column.ListedOn)}.";
    }

    private static string? OfBlankListingDates(CaseFile file, Table table)
    {
        var undated = ToCome(file, table).Count(c => c.ListedOn is null);
        return undated == 0 ? null : $"Rows with no listing date, {CountsAsNew}: {undated}.";
    }

    // A request may come long before the listing.
    private static string? OfRequestDates(Table table)
    {
        var header = table.Header[Column.ListedOn];
        var dates = table.Others.Dates.Select(column => column.Header).Take(MostNamed).ToList();
        var isGuess =
            header.Contains("request", StringComparison.OrdinalIgnoreCase)
            && !table.Rules.Mappings.Any(mapping => mapping.Column == Column.ListedOn);
        return isGuess && dates.Count > 0
            ? $"\"{header}\" was taken for the listing date, and not {Cures.Listed(dates)}. "
                + $"To choose, pass {Cures.Map(Column.ListedOn)}."
            : null;
    }

    private static string? OfUnusedAbsences(Table table)
    {
        var unused = table.Others.Dates.Select(column => column.Header).Where(Spellings.TellsOfAbsence).ToList();
        return unused.Count == 0
            ? null
            : $"Dates under {Cures.Listed(unused)} were not used, so a patient may be given a day when they are away. "
                + $"One pair can be named with --map unavailable_from=HEADER and {Cures.Map(Column.UnavailableTo)}.";
    }

    private static string? OfUnusedPriorities(CaseFile file, Table table)
    {
        var toCome = ToCome(file, table);
        if (table.Options.Site is not { } site || toCome.Exists(c => c.Priority is not null))
        {
            return null;
        }

        // Any column of small numbers would match.
        bool IsPriority(string text) => text.Any(char.IsLetter) && site.MatchPriority(text) is not null;
        bool HoldsThem(int place) => 2 * table.Rows.Count(row => IsPriority(row[place])) > table.Rows.Count;

        var likely = table.Others.Features.Values.Where(HoldsThem).ToHashSet();
        var headers = table.Header.Others.Where(cell => likely.Contains(cell.Place)).Select(cell => cell.Text);
        return likely.Count == 0
            ? null
            : $"No case has a priority, though {Cures.Listed(headers)} seems to hold them. "
                + $"Name it with {Cures.Map(Column.Priority)}.";
    }

    private static List<Case> ToCome(CaseFile file, Table table) =>
        table.Header.IsExport
            ? []
            : [.. file.Rows.Select(row => row.Case).Where(c => c.Status is CaseStatus.Waiting or CaseStatus.Booked)];

    private static string? OfEmergencies(CaseFile file, Table table)
    {
        if (!file.Columns.TryGetValue(Column.Emergency, out var header))
        {
            var others = table.Header.Others.Select(cell => cell.Text);
            var likely = others.Where(text => MayTellEmergencies().IsMatch(Columns.Squeezed(text))).ToList();
            return likely.Count == 0
                ? null
                : $"Every case was read as elective, though {Cures.Listed(likely)} may say otherwise. "
                    + $"Name it with {Cures.Map(Column.Emergency)}.";
        }

        if (file.Rows.Count >= FewestToJudge && file.Rows.All(row => row.Case.Emergency))
        {
            return $"Every case was read as an emergency. If a code in \"{header}\" means elective, "
                + $"pass {Cures.Value(Column.Emergency, "CODE", "no")}.";
        }

        var urgent = file.Rows.Count(row =>
            !row.Case.Emergency && "urgent".Equals(row.Case.Priority, StringComparison.OrdinalIgnoreCase)
        );
        return urgent == 0 || table.Header.Has(Column.Emergency)
            ? null
            : $"Urgent cases, read as elective: {urgent}. If they could not have waited, "
                + $"pass {Cures.Value(Column.Emergency, "Urgent", "yes")}.";
    }

    [GeneratedRegex("admissiontype|admissionmethod|admimeth|elective|emergen|caseclass|ncepod")]
    private static partial Regex MayTellEmergencies();
}
