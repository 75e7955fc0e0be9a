using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// What a replayed site has learned so far. Like a live one, it learns again each time that enough patients have left.
/// </summary>
internal sealed class Learning(PastModels models)
{
    // The rates are refreshed every time. A stay model takes seconds to train, so it also waits for this many times the
    // stays.
    private const double Growth = 1.2;

    private Forecaster? forecaster;
    private int dischargesInHabits;
    private int dischargesInModel;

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

        var taught = Discharges(teaching);
        var enoughToRetrain = Math.Max(Growth * dischargesInModel, dischargesInModel + TrainingData.FewestRows);
        if (forecaster is null || taught >= enoughToRetrain)
        {
            dischargesInModel = taught;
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
