using System.Text.RegularExpressions;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace SurgSched.Infrastructure.Learning;

/// <summary>
/// The log odds of a long stay as a sum over a case's numbers, categories and the words in them.
/// Words let a procedure or diagnosis that is rare or new borrow from others named like it.
/// </summary>
internal sealed partial record WordModel(float Bias, IReadOnlyDictionary<string, float> Weights)
{
    private const int FewestCases = 3;

    public static WordModel None { get; } = new(0, new Dictionary<string, float>());

    public static WordModel Fit(MLContext context, IReadOnlyList<Example> examples)
    {
        var places = examples
            .SelectMany(e => e.Row.Terms)
            .CountBy(term => term.Name)
            .Where(count => count.Value >= FewestCases)
            .Select((count, place) => (count.Key, place))
            .ToDictionary();
        if (places.Count == 0)
        {
            return None;
        }

        var rows = examples.Select(e => InputOf(e, places)).ToList();
        var schema = SchemaDefinition.Create(typeof(Input));
        schema[nameof(Input.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, places.Count);
        var options = new LbfgsLogisticRegressionBinaryTrainer.Options
        {
            NumberOfThreads = 1,
            L1Regularization = 0,
            L2Regularization = 3,
            MaximumNumberOfIterations = 60,
        };
        var trainer = context.BinaryClassification.Trainers.LbfgsLogisticRegression(options);
        var model = trainer.Fit(context.Data.LoadFromEnumerable(rows, schema)).Model.SubModel;
        var weights = model.Weights.ToArray();
        var weightsByTerm = places.ToDictionary(place => place.Key, place => MathF.Round(weights[place.Value], 4));
        return new WordModel(model.Bias, weightsByTerm);
    }

    public static IEnumerable<(string Name, float Value)> TermsOf(int column, string? category, float? rank) =>
        (category, rank) switch
        {
            (null, null) => [($"{column}?", 1)],

            // Both ends of a measurement can be the dangerous one.
            (null, { } number) => [($"{column}", number), ($"{column}^", number * number)],
            _ =>
            [
                ($"{column}={category}", 1),
                .. Words().Matches(category).Select(word => ($"{column}~{word.Value}", 1f)).Distinct(),
            ],
        };

    public double Score(FeatureRow row) =>
        Bias + row.Terms.Sum(term => (double)Weights.GetValueOrDefault(term.Name) * term.Value);

    private static Input InputOf(Example example, Dictionary<string, int> places)
    {
        var known = example.Row.Terms.Where(term => places.ContainsKey(term.Name));
        var terms = known.Select(term => (Place: places[term.Name], term.Value)).Order().ToList();
        var values = terms.Select(term => term.Value).ToArray();
        var indices = terms.Select(term => term.Place).ToArray();
        return new Input(new VBuffer<float>(places.Count, terms.Count, values, indices), example.IsLong);
    }

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex Words();

    private sealed record Input(VBuffer<float> Features, bool Label);
}
