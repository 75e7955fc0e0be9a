using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Learning;

/// <summary>A case's columns, read once: a category's text, or a number's rank.</summary>
internal sealed record FeatureRow(string?[] Categories, float?[] Ranks)
{
    public (string Name, float Value)[] Terms =>
        field ??= [.. Categories.SelectMany((category, column) => WordModel.TermsOf(column, category, Ranks[column]))];

    public static FeatureRow Of(Case c, IReadOnlyList<FeatureColumn> columns) =>
        new(
            [.. columns.Select(column => column.Deciles is null ? column.Text(c) : null)],
            [.. columns.Select(column => column.Deciles is null ? null : column.Rank(c))]
        );
}

/// <param name="LogStay">The logarithm of stay + 1.</param>
/// <param name="IsLong">Longer than the site's median.</param>
internal sealed record Example(FeatureRow Row, float LogStay, bool IsLong);

/// <summary>
/// Gives each column two numbers. A number gives its rank and whether it is blank. A category gives how its cases
/// differ from all others, in mean log stay and in the log odds of a long stay, shrunk toward nothing when they are few
/// or none.
/// </summary>
internal sealed record FeatureEncoder(IReadOnlyList<Dictionary<string, float[]>> Effects)
{
    private const double Shrinkage = 5;

    public static FeatureEncoder Fit(IReadOnlyList<Example> examples)
    {
        var mean = examples.Average(e => e.LogStay);
        var spread = Math.Sqrt(examples.Average(e => Math.Pow(e.LogStay - mean, 2))) + 1e-6;
        var share = (examples.Count(e => e.IsLong) + 0.5) / (examples.Count + 1);

        float[] EffectsOf(IEnumerable<Example> group)
        {
            var weight = group.Count() + Shrinkage;
            var onLogStay = group.Sum(e => e.LogStay - mean) / weight / spread;
            var ownShare = (group.Count(e => e.IsLong) + (Shrinkage * share)) / weight;
            var onLogOdds = LogOdds(ownShare) - LogOdds(share);
            return [(float)onLogStay, (float)onLogOdds / 2];
        }

        Dictionary<string, float[]> EffectsByCategory(int column) =>
            examples
                .GroupBy(e => e.Row.Categories[column]!)
                // A value seen once says next to nothing, and might be a patient's own.
                .Where(group => group.Count() > 1)
                .ToDictionary(group => group.Key, EffectsOf);

        var categories = examples[0].Row.Categories;
        return new([.. categories.Select((category, column) => category is null ? [] : EffectsByCategory(column))]);
    }

    public float[] Encode(FeatureRow row)
    {
        var encoded = new float[2 * Effects.Count];
        for (var column = 0; column < Effects.Count; column++)
        {
            if (row.Categories[column] is not { } category)
            {
                var rank = row.Ranks[column];
                encoded[2 * column] = rank ?? 0;
                encoded[(2 * column) + 1] = rank is null ? 1 : 0;
            }
            else if (Effects[column].TryGetValue(category, out var effects))
            {
                effects.CopyTo(encoded, 2 * column);
            }
        }

        return encoded;
    }

    private static double LogOdds(double chance) => Math.Log(chance / (1 - chance));
}
