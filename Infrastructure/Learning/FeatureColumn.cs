using System.Globalization;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Learning;

/// <summary>One column of a hospital's, as numbers or as categories, whichever its values are.</summary>
/// <param name="Deciles">Null for categories. A number is used by its rank among these, so that neither its unit nor a wild value matters.</param>
internal sealed record FeatureColumn(string Name, float[]? Deciles)
{
    /// <returns>Null if the column never varies.</returns>
    public static FeatureColumn? Of(string name, IReadOnlyList<Observation> history)
    {
        var values = history.Select(o => new FeatureColumn(name, null).Text(o.Case)).ToList();
        var given = values.FindAll(value => value != "");
        var numbers = given.Select(Number).OfType<float>().Order().ToList();
        return values.Distinct().Take(2).Count() < 2 ? null
            : name is "procedure" or "surgeon"
            || numbers.Count < 0.9 * given.Count
            || numbers.Distinct().Take(3).Count() < 3
                ? new(name, null)
            : new(
                name,
                [
                    .. Enumerable
                        .Range(0, 11)
                        .Select(decile => numbers[(int)((0.002 + (0.0996 * decile)) * numbers.Count)])
                        .Distinct(),
                ]
            );
    }

    public string Text(Case c) =>
        Habits.KeyOf(
            Name switch
            {
                "procedure" => c.Procedure,
                "surgeon" => c.Surgeon ?? "",
                "emergency" => c.Emergency ? "yes" : "no",
                _ => c.Features.GetValueOrDefault(Name, ""),
            }
        );

    /// <summary>From −1 to 1; null for a blank, or for text among numbers.</summary>
    public float? Rank(Case c)
    {
        if (Number(Text(c)) is not { } number)
        {
            return null;
        }

        var above = Array.FindIndex(Deciles!, decile => decile > number);
        return above switch
        {
            0 => -1,
            < 0 => 1,
            _ => (
                2
                * (above - 1 + ((number - Deciles![above - 1]) / (Deciles[above] - Deciles[above - 1])))
                / (Deciles.Length - 1)
            ) - 1,
        };
    }

    // ">89" is taken as 89: its rank is all that is used.
    private static float? Number(string text) =>
        float.TryParse(
            text.AsSpan().TrimStart("<>=≤≥~ ").TrimEnd("+% "),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        ) && float.IsFinite(number)
            ? number
            : null;
}
