using System.Diagnostics.CodeAnalysis;

namespace SurgSched.Domain;

/// <summary>Checks on input. Each refuses with the field, the bad value and the cure.</summary>
internal static class Require
{
    private const int FirstPlausibleYear = 1950;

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
        if (date is { } day && (day.Year < FirstPlausibleYear || day.DaysAfter(today) > Limits.DaysAhead))
        {
            var fault = day < today ? $"before {FirstPlausibleYear}" : "past the limit of two years ahead";
            throw RefusalException.Invalid(field, $"{day.Iso()} is {fault}. Check the year.");
        }
    }

    public static void Distinct(IEnumerable<string> ids, string field)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var id in ids)
        {
            if (!seen.Add(id))
            {
                throw RefusalException.Invalid(field, $"the id \"{id}\" appears twice. Give each its own.");
            }
        }
    }

    public static void Each<T>(IEnumerable<T> items, string field, Action<T, string> check)
    {
        foreach (var (index, item) in items.Index())
        {
            check(item, $"{field}[{index}]");
        }
    }
}
