using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>Reads the fields of <see cref="Pages.Parts.PeriodFields"/>: dates to remove from a list, and to add.</summary>
internal static class PeriodForm
{
    /// <summary>Those to remove are named by their places in the list.</summary>
    public static IEnumerable<T> Kept<T>(IFormCollection form, IEnumerable<T> items)
    {
        var removed = form.All<int>("remove");
        return items.Where((_, index) => !removed.Contains(index));
    }

    /// <summary>One, or none.</summary>
    public static IReadOnlyList<Period> Added(IFormCollection form)
    {
        var to = form.Field<DateOnly?>("to");
        var needsStart = to is not null || form.Field<int?>("bedsThen") is not null;
        var from = needsStart ? form.Required<DateOnly>("from") : form.Field<DateOnly?>("from");
        Require.That(!(to < from), "to", "it is before from. Give the first and the last day.");
        Require.That(
            !((to ?? from) < form.Field<DateOnly?>("shownFrom")),
            to is null ? "from" : "to",
            "it has passed, so it would change nothing. Check the year."
        );
        return from is { } first ? [new Period(first, to)] : [];
    }
}
