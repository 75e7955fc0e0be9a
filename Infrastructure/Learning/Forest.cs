using Microsoft.ML.Trainers.FastTree;

namespace SurgSched.Infrastructure.Learning;

internal sealed record Forest(float Bias, IReadOnlyList<Tree> Trees)
{
    public static Forest Of(RegressionTreeEnsemble ensemble, float offset) =>
        new((float)ensemble.Bias + offset, [.. ensemble.Trees.Zip(ensemble.TreeWeights, TreeOf)]);

    public double Score(float[] features)
    {
        double score = Bias;
        foreach (var tree in Trees)
        {
            var node = tree.Features.Length > 0 ? 0 : ~0;
            while (node >= 0)
            {
                node = features[tree.Features[node]] <= tree.Thresholds[node] ? tree.Left[node] : tree.Right[node];
            }

            score += tree.Leaves[~node];
        }

        return score;
    }

    private static Tree TreeOf(RegressionTree tree, double weight) =>
        new(
            Features: [.. tree.NumericalSplitFeatureIndexes],
            Thresholds: [.. tree.NumericalSplitThresholds],
            Left: [.. tree.LeftChild],
            Right: [.. tree.RightChild],
            Leaves: [.. tree.LeafValues.Select(value => (float)(value * weight))]
        );
}

/// <summary>A child that is negative is the bitwise complement of a leaf's place.</summary>
internal sealed record Tree(int[] Features, float[] Thresholds, int[] Left, int[] Right, float[] Leaves);
