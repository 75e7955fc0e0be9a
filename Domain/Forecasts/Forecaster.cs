using System.Runtime.CompilerServices;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>
/// Gives cases their stays from one model. It remembers each answer for as long as the case object lives.
/// </summary>
/// <param name="model">Null when there is none, and stays are the site's default.</param>
internal sealed class Forecaster(IStayPredictor predictor, Habits habits, StayModel? model = null)
{
    private ConditionalWeakTable<Case, RememberedStay> known = [];

    public IStayPredictor Predictor => predictor;

    public Habits Habits => habits;

    public StayModel? Model => model;

    /// <summary>The same stays, beside fresher habits.</summary>
    public Forecaster With(Habits fresher) => new(predictor, fresher, model) { known = known };

    public Stay StayOf(Case c, DateOnly today)
    {
        var atLeast = c is { Status: CaseStatus.InUnit, InUnitFrom: { } admitted }
            ? Math.Clamp(today.DaysAfter(admitted) + 1, 1, Limits.RecordedStayDays + 1)
            : 0;
        if (known.TryGetValue(c, out var answer) && answer.AtLeast == atLeast)
        {
            return answer.Stay;
        }

        var chances = predictor.Predict(c);
        if (c.ExpectedStay is { } days)
        {
            chances = ClinicianEstimate.Apply(chances, days);
        }

        var forecast = new Stay(0, 0, chances);
        var point = Math.Max(atLeast, c.ExpectedStay ?? forecast.Quantile(0.5));

        // Conditioned before it is rounded: for a patient far out in the tail, rounding would leave nothing.
        var stay = Stay.From(forecast.Given(atLeast).Probabilities);
        stay = stay with { Point = point, High = Math.Max(point, stay.High) };
        known.AddOrUpdate(c, new RememberedStay(atLeast, stay));
        return stay;
    }

    private sealed record RememberedStay(int AtLeast, Stay Stay);
}
