using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>A file may tell of stays in several units, and one unit's dates must not count another's stay.</summary>
/// <param name="endings">The headers of lengths of stay and days of leaving, among which the unit is chosen.</param>
internal sealed partial class StayColumns(IEnumerable<string> endings)
{
    private readonly List<CareUnit?> units = [.. endings.Select(UnitOf)];

    /// <summary>From the likeliest to be the site's own.</summary>
    private enum CareUnit
    {
        Intensive,
        Cardiac,
        Paediatric,
        AllCriticalCare,
        HighDependency,
    }

    public static bool EndsAStay(Column column) => column is Column.StayDays or Column.LeftUnitOn;

    public bool IsOfAnotherUnit(Column column, string header)
    {
        if (!(EndsAStay(column) || column == Column.EnteredUnitOn) || UnitOf(header) is not { } unit)
        {
            return false;
        }

        if (unit == CareUnit.HighDependency)
        {
            return units.Exists(other => other != unit);
        }

        // A stay in critical care may begin in the ICU.
        return units.Min() is { } ours && (column == Column.EnteredUnitOn ? unit > ours : unit != ours);
    }

    private static CareUnit? UnitOf(string header) =>
        Unit().Match(Columns.Squeezed(header)).Value switch
        {
            "icu" or "itu" => CareUnit.Intensive,
            "cicu" => CareUnit.Cardiac,
            "picu" => CareUnit.Paediatric,
            "hdu" => CareUnit.HighDependency,
            "" => null,
            _ => CareUnit.AllCriticalCare,
        };

    [GeneratedRegex(@"[cp]?icu|itu|hdu|criticalcare|\Acc|cc\z")]
    private static partial Regex Unit();
}
