using SurgSched.Domain;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>Writes cases as a waitlist or a history, with just the columns that some case fills.</summary>
internal static class CaseCsv
{
    private static readonly CaseColumn[] Required =
    [
        new("case", c => c.Id),
        new("procedure", c => c.Procedure),
        new("surgeon", c => c.Surgeon),
    ];

    private static readonly CaseColumn[] Optional =
    [
        new("listed_on", c => c.ListedOn?.Iso()),
        new("hours", c => $"{c.Hours}"),
        new("long_case", c => FlagText(c.LongCase)),
        new("status", c => StatusText(c.Status)),
        new("surgery_date", c => c.SurgeryDate?.Iso()),
        new("earliest", c => c.Earliest?.Iso()),
        new("due_by", c => c.DueBy?.Iso()),
        new("priority", c => c.Priority),
        new("unavailable", c => string.Join(' ', c.Unavailable.Select(Dates.Iso))),
        new("expected_stay", c => $"{c.ExpectedStay}"),
        new("short_notice", c => c.ShortNotice ? "yes" : null),
        new("stay_days", c => $"{c.StayDays}"),
        new("emergency", c => c.Emergency ? "yes" : null),
    ];

    public static string Write(IReadOnlyList<Case> cases)
    {
        bool IsFilled(CaseColumn column) => cases.Any(c => !string.IsNullOrEmpty(column.Cell(c)));

        var features = cases.SelectMany(c => c.Features.Keys).Distinct().Select(FeatureColumn);
        List<CaseColumn> columns = [.. Required, .. Optional.Concat(features).Where(IsFilled)];
        var header = columns.Select(column => column.Name);
        var rows = cases.Select(c => columns.Select(column => column.Cell(c)));
        return CsvText.Write([header, .. rows]);
    }

    private static CaseColumn FeatureColumn(string name) => new(name, c => c.Features.GetValueOrDefault(name));

    private static string? FlagText(bool? flag) =>
        flag switch
        {
            true => "yes",
            false => "no",
            null => null,
        };

    private static string? StatusText(CaseStatus status) =>
        status switch
        {
            CaseStatus.Discharged => null,
            CaseStatus.InUnit => "in unit",
            _ => $"{status}".ToLowerInvariant(),
        };

    private sealed record CaseColumn(string Name, Func<Case, string?> Cell);
}
