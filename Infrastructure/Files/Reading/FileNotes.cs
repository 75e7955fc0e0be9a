using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What a file that has been read seems to lack, and would change a plan by lacking.</summary>
internal static partial class FileNotes
{
    private const int FewestToJudge = 20;

    public static IEnumerable<string> Of(CaseFile file, Table table)
    {
        string?[] notes =
            file.Kind == FileKind.Waitlist
                ? [OfListing(file, table)]
                : [table.Header.Has(Column.Case) ? null : MadeUpIds.Note, OfEmergencies(file, table)];
        return notes.OfType<string>();
    }

    private static string? OfListing(CaseFile file, Table table)
    {
        var toCome = file.Rows.Where(row => row.Case.Status is CaseStatus.Waiting or CaseStatus.Booked).ToList();
        var undated = toCome.Count(row => row.Case.ListedOn is null);
        if (undated == 0 || table.Header.IsExport)
        {
            return null;
        }

        const string Means = "so a new case counts as listed today, however long it has waited";
        if (undated < toCome.Count)
        {
            return $"Rows with no listing date, {Means}: {undated}.";
        }

        var dates = table.Others.Dates.Select(column => column.Header).ToList();
        var unused = dates.Count == 0 ? "" : $" Date columns that were not used: {Cures.Listed(dates)}.";
        return $"There is no listing date, {Means}.{unused} Name one with {Cures.Map(Column.ListedOn)}.";
    }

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
