using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// What a replayed site has learned so far. Like a live one, it learns again each time that enough patients have left.
/// </summary>
internal sealed class Learning(PastModels models)
{
    // A stay model takes seconds to train, so it waits for this many times the cases that it last had.
    private const double Growth = 1.2;

    private Forecaster? forecaster;
    private int dischargesInHabits;
    private int casesAtTraining;

    /// <param name="known">As the site's record has them that morning.</param>
    /// <param name="teaching">The cases that the stay model learns from.</param>
    public Forecaster On(DateOnly today, IReadOnlyList<Case> known, IReadOnlyList<Case> teaching)
    {
        var discharges = Discharges(known);
        var habits = forecaster?.Habits;
        if (habits is null || discharges >= dischargesInHabits + TrainingData.FewestRows)
        {
            dischargesInHabits = discharges;
            habits = Habits.From(Observation.From(known, today), today);
        }

        // Counted in cases, which no policy changes, so that every policy trains on the same days.
        var enoughToRetrain = Math.Max(Growth * casesAtTraining, casesAtTraining + TrainingData.FewestRows);
        if (forecaster is null || known.Count >= enoughToRetrain)
        {
            casesAtTraining = known.Count;
            forecaster = new Forecaster(models.For(Observation.From(teaching, today)), habits);
        }
        else
        {
            forecaster = forecaster.With(habits);
        }

        return forecaster;
    }

    private static int Discharges(IReadOnlyList<Case> cases) => cases.Count(c => c.Status == CaseStatus.Discharged);
}
