using System.Runtime.CompilerServices;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>Gives cases their stays from one model. It remembers each answer for as long as the case object lives.</summary>
/// <param name="model">Null when there is none, and stays are the site's default.</param>
internal sealed class Forecaster(IStayPredictor predictor, Habits habits, StayModel? model = null)
{
    private ConditionalWeakTable<Case, Tuple<int, Stay>> known = [];

    public IStayPredictor Predictor => predictor;

    public Habits Habits => habits;

    public StayModel? Model => model;

    /// <summary>The same stays, beside fresher habits.</summary>
    public Forecaster With(Habits fresher) => new(predictor, fresher, model) { known = known };

    public Stay StayOf(Case c, DateOnly today)
    {
        var atLeast = c is { Status: CaseStatus.InUnit, SurgeryDate: { } admitted }
            ? Math.Clamp(today.DaysAfter(admitted) + 1, 1, 2 * Limits.StayDays)
            : 0;
        if (known.TryGetValue(c, out var answer) && answer.Item1 == atLeast)
        {
            return answer.Item2;
        }

        var chances = c.ExpectedStay is { } days
            ? ClinicianEstimate.Apply(predictor.Predict(c), days)
            : predictor.Predict(c);
        var point = Math.Max(atLeast, c.ExpectedStay ?? new Stay(0, 0, chances).Quantile(0.5));

        // Conditioned before it is rounded: for a patient far out in the tail, rounding would leave nothing.
        var stay = Stay.From(new Stay(0, 0, chances).Given(atLeast).Probabilities);
        stay = stay with { Point = point, High = Math.Max(point, stay.High) };
        known.AddOrUpdate(c, Tuple.Create(atLeast, stay));
        return stay;
    }
}
