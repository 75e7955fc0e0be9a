using SurgSched.Domain;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>Writes cases as a waitlist or a history, with just the columns that some case fills.</summary>
internal static class CaseCsv
{
    public static string Write(IReadOnlyList<Case> cases)
    {
        List<(string Name, Func<Case, string?> Cell)> columns =
        [
            ("case", c => c.Id),
            ("procedure", c => c.Procedure),
            ("surgeon", c => c.Surgeon),
            ("listed_on", c => c.ListedOn?.Iso()),
            ("hours", c => $"{c.Hours}"),
            ("long_case", c => c.LongCase switch
                {
                    true => "yes",
                    false => "no",
                    null => null,
                }),
            ("status", c => c.Status switch
                {
                    CaseStatus.Discharged => null,
                    CaseStatus.InUnit => "in unit",
                    _ => $"{c.Status}".ToLowerInvariant(),
                }),
            ("surgery_date", c => c.SurgeryDate?.Iso()),
            ("earliest", c => c.Earliest?.Iso()),
            ("due_by", c => c.DueBy?.Iso()),
            ("priority", c => c.Priority),
            ("unavailable", c => string.Join(' ', c.Unavailable.Select(Dates.Iso))),
            ("expected_stay", c => $"{c.ExpectedStay}"),
            ("stay_days", c => $"{c.StayDays}"),
            ("emergency", c => c.Emergency ? "yes" : null),
            .. cases
                .SelectMany(c => c.Features.Keys)
                .Distinct()
                .Select(name => (name, (Func<Case, string?>)(c => c.Features.GetValueOrDefault(name)))),
        ];
        var filled = columns
            .Where((column, index) => index < 3 || cases.Any(c => !string.IsNullOrEmpty(column.Cell(c))))
            .ToList();
        return CsvText.Write([
            filled.Select(column => column.Name),
            .. cases.Select(c => filled.Select(column => column.Cell(c))),
        ]);
    }
}
