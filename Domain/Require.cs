using System.Diagnostics.CodeAnalysis;

namespace SurgSched.Domain;

/// <summary>Checks on input. Each refuses with the field, the bad value and the cure.</summary>
internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool holds, string field, string fault)
    {
        if (!holds)
        {
            throw RefusalException.Invalid(field, fault);
        }
    }

    public static void Within(double? value, double least, double most, string field)
    {
        if (value is { } number && !(number >= least && number <= most))
        {
            throw RefusalException.Invalid(field, $"{number} is out of range. Give a number from {least} to {most}.");
        }
    }

    public static void Named([NotNull] string? text, string field)
    {
        That(!string.IsNullOrWhiteSpace(text), field, "it is blank. Give a value.");
        Short(text, field);
    }

    public static void Short(string? text, string field)
    {
        if (text?.Length > Limits.TextLength)
        {
            throw RefusalException.Invalid(
                field,
                $"it has {text.Length} characters, and the limit is {Limits.TextLength}. Shorten it."
            );
        }
    }

    public static void Plausible(DateOnly? date, DateOnly today, string field)
    {
        if (date is { } day && (day.Year < 1950 || day.DaysAfter(today) > Limits.DaysAhead))
        {
            throw RefusalException.Invalid(
                field,
                $"{day.Iso()} is {(day < today ? "before 1950" : "past the limit of two years ahead")}. Check the year."
            );
        }
    }

    public static void Distinct(IEnumerable<string> ids, string field)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var repeated = ids.FirstOrDefault(id => !seen.Add(id));
        That(repeated is null, field, $"the id \"{repeated}\" appears twice. Give each its own.");
    }

    public static void Each<T>(IEnumerable<T> items, string field, Action<T, string> check)
    {
        foreach (var (index, item) in items.Index())
        {
            check(item, $"{field}[{index}]");
        }
    }
}
