using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Learning;

/// <summary>All that is stored of a model, and how each method forecasts from it.</summary>
/// <param name="Scorers">One from each fold. A new case gets their mean.</param>
/// <param name="Errors">For the paper's method: quantiles of the out-of-fold error in log stay.</param>
internal sealed record StayPredictor(
    ForecastMethod Method,
    StayTable Table,
    IReadOnlyList<FeatureColumn> Columns,
    IReadOnlyList<Scorer> Scorers,
    double[] Errors,
    HazardCurve Curve
) : IStayPredictor
{
    // The pool of errors knows nothing beyond its worst, so a little of each forecast is the table's, whose tail never
    // ends.
    private const double TableShare = 0.005;

    public double[] Predict(Case c)
    {
        var row = FeatureRow.Of(c, Columns);
        var scores = Scorers.Select(scorer => scorer.Score(row)).ToList();
        double MeanScore(int index) => scores.Average(each => each[index]);

        double[] means = scores.Count == 0 ? [] : [.. Enumerable.Range(0, Scorer.Count).Select(MeanScore)];
        return Predict(c, new Evidence(means, Table.Contrast(c.Procedure)));
    }

    public double[] Predict(Case c, Evidence evidence) =>
        Method switch
        {
            ForecastMethod.Pooled => Table.Predict(null),
            ForecastMethod.Procedure => Table.Predict(c.Procedure),
            ForecastMethod.Paper => PointTimesErrors(evidence.Scores[0]),
            _ => Table.Tail.After(day => Curve.Hazard(evidence, day)),
        };

    private double[] PointTimesErrors(double logStay)
    {
        var chances = Array.ConvertAll(Table.Predict(null), chance => TableShare * chance);
        foreach (var error in Errors)
        {
            var days = (int)Math.Clamp(Math.Round(Math.Exp(logStay + error) - 1), 0, Limits.StayDays);
            chances[days] += (1 - TableShare) / Errors.Length;
        }

        return chances;
    }
}
