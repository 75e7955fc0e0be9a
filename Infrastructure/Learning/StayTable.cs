using SurgSched.Domain.Forecasts;

namespace SurgSched.Infrastructure.Learning;

/// <summary>
/// Each day's chance of leaving, for everyone and by procedure, counted so that a patient still in adds only the days
/// that they are known to have stayed.
/// </summary>
internal sealed record StayTable(Tail Tail, double[] Pooled, IReadOnlyDictionary<string, double[]> Procedures)
{
    // A procedure's own stays are joined by this many imagined patients from the pool.
    private const double Shrinkage = 5;

    public static StayTable Fit(IReadOnlyList<Observation> history, Tail tail)
    {
        var (left, present) = Count(history, tail.Start);
        var pooled = left.Zip(present, (leaving, staying) => staying == 0 ? 0.5 : leaving / staying).ToArray();
        var procedures = history
            .GroupBy(o => Habits.KeyOf(o.Case.Procedure))
            .ToDictionary(stays => stays.Key, stays => ShrunkToward(pooled, stays));
        return new StayTable(tail, pooled, procedures);
    }

    /// <param name="procedure">Null, or one never seen, gets the pool.</param>
    public double[] Predict(string? procedure)
    {
        var hazards = procedure is null ? Pooled : HazardsOf(procedure);
        return Tail.After(day => hazards[day]);
    }

    public double[] Contrast(string procedure)
    {
        static double LogOdds(double hazard) => Math.Log((hazard + 0.01) / (1.01 - hazard));

        return [.. HazardsOf(procedure).Zip(Pooled, (own, pooled) => LogOdds(own) - LogOdds(pooled))];
    }

    /// <summary>
    /// The logarithm of stay + 1, which for a patient still in is its expectation given the days so far.
    /// </summary>
    public float LogStay(Observation stay)
    {
        if (!stay.StillIn)
        {
            return (float)Math.Log(stay.Days + 1);
        }

        var chances = Predict(stay.Case.Procedure);
        var rest = chances.Select((chance, days) => (Chance: chance, Days: days)).Skip(stay.Days).ToList();
        return (float)(rest.Sum(each => each.Chance * Math.Log(each.Days + 1)) / rest.Sum(each => each.Chance));
    }

    private double[] HazardsOf(string procedure) => Procedures.GetValueOrDefault(Habits.KeyOf(procedure), Pooled);

    private static double[] ShrunkToward(double[] pooled, IEnumerable<Observation> stays)
    {
        var (left, present) = Count(stays, pooled.Length);
        var hazards = new double[pooled.Length];
        var imagined = Shrinkage;
        for (var day = 0; day < hazards.Length; day++)
        {
            hazards[day] = Math.Round((left[day] + (imagined * pooled[day])) / (present[day] + imagined), 6);
            imagined = Math.Max(1e-9, imagined * (1 - pooled[day]));
        }

        return hazards;
    }

    private static (double[] Left, double[] Present) Count(IEnumerable<Observation> stays, int days)
    {
        var left = new double[days];
        var present = new double[days];
        foreach (var stay in stays)
        {
            var daysSeen = Math.Min(days, stay.StillIn ? stay.Days : stay.Days + 1);
            for (var day = 0; day < daysSeen; day++)
            {
                present[day]++;
                left[day] += day == stay.Days ? 1 : 0;
            }
        }

        return (left, present);
    }
}
