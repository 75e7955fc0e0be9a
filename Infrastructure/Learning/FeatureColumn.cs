using System.Globalization;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Learning;

/// <summary>One column of a hospital's, as numbers or as categories, whichever its values are.</summary>
/// <param name="Deciles">
/// Null for categories. A number is used by its rank among these, so that neither its unit nor a wild value matters.
/// </param>
internal sealed record FeatureColumn(string Name, float[]? Deciles)
{
    // Of the values that are not blank, for a column to be read as numbers.
    private const double LeastShareOfNumbers = 0.9;

    /// <returns>Null if the column never varies.</returns>
    public static FeatureColumn? Of(string name, IReadOnlyList<Observation> history)
    {
        var asCategories = new FeatureColumn(name, null);
        var values = history.Select(o => asCategories.Text(o.Case)).ToList();
        if (!HasDistinct(values, 2))
        {
            return null;
        }

        var given = values.FindAll(value => value != "");
        var numbers = given.Select(Number).OfType<float>().Order().ToList();
        var isCategorical =
            name is "procedure" or "surgeon"
            || numbers.Count < LeastShareOfNumbers * given.Count
            || !HasDistinct(numbers, 3);
        return isCategorical ? asCategories : new FeatureColumn(name, DecilesOf(numbers));
    }

    public string Text(Case c)
    {
        var text = Name switch
        {
            "procedure" => c.Procedure,
            "surgeon" => c.ListedFor ?? "",
            "emergency" => c.Emergency ? "yes" : "no",
            _ => c.Features.GetValueOrDefault(Name, ""),
        };
        return Habits.KeyOf(text);
    }

    /// <summary>From −1 to 1; null for a blank, or for text among numbers.</summary>
    public float? Rank(Case c)
    {
        if (Number(Text(c)) is not { } number)
        {
            return null;
        }

        var above = Array.FindIndex(Deciles!, decile => decile > number);
        if (above < 0)
        {
            return 1;
        }

        if (above == 0)
        {
            return -1;
        }

        var below = above - 1;
        var toward = (number - Deciles![below]) / (Deciles[above] - Deciles[below]);
        return (2 * (below + toward) / (Deciles.Length - 1)) - 1;
    }

    private static bool HasDistinct<T>(List<T> values, int count) => values.Distinct().Take(count).Count() == count;

    // From the 0.2th percentile to the 99.8th.
    private static float[] DecilesOf(List<float> sorted)
    {
        float Decile(int decile) => sorted[(int)((0.002 + (0.0996 * decile)) * sorted.Count)];

        return [.. Enumerable.Range(0, 11).Select(Decile).Distinct()];
    }

    // ">89" is taken as 89: its rank is all that is used.
    private static float? Number(string text)
    {
        var digits = text.AsSpan().TrimStart("<>=≤≥~ ").TrimEnd("+% ");
        var isNumber = float.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && float.IsFinite(number) ? number : null;
    }
}
