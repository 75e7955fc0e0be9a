using SurgSched.Domain.Forecasts;

namespace SurgSched.Infrastructure.Learning;

/// <summary>Each day's chance of leaving, for everyone and by procedure, counted so that a patient still in adds only the days that they are known to have stayed.</summary>
internal sealed record StayTable(Tail Tail, double[] Pooled, IReadOnlyDictionary<string, double[]> Procedures)
{
    // A procedure's own stays are joined by this many imagined patients from the pool.
    private const double Shrinkage = 5;

    public static StayTable Fit(IReadOnlyList<Observation> history, Tail tail)
    {
        var (left, present) = Count(history, tail.Start);
        var pooled = left.Zip(present, (leaving, staying) => staying == 0 ? 0.5 : leaving / staying).ToArray();
        return new StayTable(
            tail,
            pooled,
            history
                .GroupBy(o => Habits.KeyOf(o.Case.Procedure))
                .ToDictionary(
                    group => group.Key,
                    group =>
                    {
                        var (own, among) = Count(group, tail.Start);
                        var (hazards, imagined) = (new double[tail.Start], Shrinkage);
                        for (
                            var day = 0;
                            day < hazards.Length;
                            imagined = Math.Max(1e-9, imagined * (1 - pooled[day++]))
                        )
                        {
                            hazards[day] = Math.Round(
                                (own[day] + (imagined * pooled[day])) / (among[day] + imagined),
                                6
                            );
                        }

                        return hazards;
                    }
                )
        );
    }

    /// <param name="procedure">Null, or one never seen, gets the pool.</param>
    public double[] Predict(string? procedure)
    {
        var hazards = procedure is null ? Pooled : Procedures.GetValueOrDefault(Habits.KeyOf(procedure), Pooled);
        return Tail.After(day => hazards[day]);
    }

    public double[] Contrast(string procedure)
    {
        static double LogOdds(double hazard) => Math.Log((hazard + 0.01) / (1.01 - hazard));

        return
        [
            .. Procedures
                .GetValueOrDefault(Habits.KeyOf(procedure), Pooled)
                .Zip(Pooled, (own, pooled) => LogOdds(own) - LogOdds(pooled)),
        ];
    }

    /// <summary>The logarithm of stay + 1, which for a patient still in is its expectation given the days so far.</summary>
    public float LogStay(Observation stay)
    {
        var rest = stay.StillIn ? Predict(stay.Case.Procedure).Index().Skip(stay.Days).ToList() : [(stay.Days, 1)];
        return (float)(rest.Sum(day => day.Item * Math.Log(day.Index + 1)) / rest.Sum(day => day.Item));
    }

    private static (double[] Left, double[] Present) Count(IEnumerable<Observation> stays, int days)
    {
        var (left, present) = (new double[days], new double[days]);
        foreach (var stay in stays)
        {
            for (var day = 0; day < Math.Min(days, stay.StillIn ? stay.Days : stay.Days + 1); day++)
            {
                present[day]++;
                left[day] += day == stay.Days ? 1 : 0;
            }
        }

        return (left, present);
    }
}
