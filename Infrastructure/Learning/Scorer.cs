using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;

namespace SurgSched.Infrastructure.Learning;

/// <summary>
/// Three views of a case, trained with ML.NET: boosted trees for its log stay, and boosted trees and a linear model for the odds that it is long.
/// They are kept as plain numbers, so a stored model does not depend on ML.NET's file format, and scoring needs no engine for each thread.
/// </summary>
internal sealed record Scorer(FeatureEncoder Encoder, Forest LogStay, Forest IsLong, WordModel Words)
{
    public const int Count = 3;

    private const int InnerFolds = 5;

    public static Scorer Fit(IReadOnlyList<Example> examples)
    {
        // Trees would trust a category's effect too much if a case's own stay were part of it.
        var inner = Enumerable
            .Range(0, InnerFolds)
            .Select(fold => FeatureEncoder.Fit([.. examples.Where((_, index) => index % InnerFolds != fold)]))
            .ToList();
        var rows = examples
            .Select((e, index) => new Input(inner[index % InnerFolds].Encode(e.Row), e.LogStay, e.IsLong))
            .ToList();
        var (encoder, width, mean) = (
            FeatureEncoder.Fit(examples),
            rows[0].Features.Length,
            rows.Average(row => row.LogStay)
        );
        var fewestPerLeaf = Math.Clamp(rows.Count / 100, 5, 20);
        if (width == 0)
        {
            return new Scorer(encoder, new Forest(mean, []), new Forest(0, []), WordModel.None);
        }

        var context = new MLContext(seed: 1);
        var schema = SchemaDefinition.Create(typeof(Input));
        schema[nameof(Input.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, width);
        var data = context.Data.LoadFromEnumerable(
            rows.Select(row => row with { LogStay = row.LogStay - mean }).ToList(),
            schema
        );

        // Many shallow trees, each on part of the features: little to overfit with, at 150 cases or 50,000.
        T Small<T>(T options, string label)
            where T : BoostedTreeOptions
        {
            (options.LabelColumnName, options.NumberOfThreads, options.AllowEmptyTrees) = (label, 1, true);
            (options.NumberOfTrees, options.NumberOfLeaves, options.MinimumExampleCountPerLeaf) = (
                rows.Count < 1_000 ? 60 : 150,
                rows.Count < 1_000 ? 4 : 8,
                fewestPerLeaf
            );
            (options.LearningRate, options.FeatureFraction, options.MaximumBinCountPerFeature) = (
                0.05,
                width > 8 ? 0.5 : 1,
                64
            );
            return options;
        }

        var logStay = context
            .Regression.Trainers.FastTree(Small(new FastTreeRegressionTrainer.Options(), nameof(Input.LogStay)))
            .Fit(data)
            .Model.TrainedTreeEnsemble;
        if (rows.DistinctBy(row => row.IsLong).Count() < 2)
        {
            return new Scorer(encoder, Forest.Of(logStay, mean), new Forest(0, []), WordModel.None);
        }

        var isLong = context
            .BinaryClassification.Trainers.FastTree(Small(new FastTreeBinaryTrainer.Options(), nameof(Input.IsLong)))
            .Fit(data)
            .Model.SubModel.TrainedTreeEnsemble;
        return new Scorer(encoder, Forest.Of(logStay, mean), Forest.Of(isLong, 0), WordModel.Fit(context, examples));
    }

    /// <returns>The log stay first.</returns>
    public double[] Score(FeatureRow row)
    {
        var features = Encoder.Encode(row);
        return [LogStay.Score(features), IsLong.Score(features), Words.Score(row)];
    }

    private sealed record Input(float[] Features, float LogStay, bool IsLong);
}
