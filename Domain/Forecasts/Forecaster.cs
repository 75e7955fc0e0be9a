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
        var leaving = c.LeavingAsOf(today);
        if (known.TryGetValue(c, out var answer) && (answer.AtLeast, answer.Leaving) == (atLeast, leaving))
        {
            return answer.Stay;
        }

        var forecast = answer?.Forecast ?? BeforeSurgery(c);

        // Conditioned before it is rounded: for a patient far out in the tail, rounding would leave nothing.
        var soFar = forecast.Given(atLeast);
        var stay = leaving is null
            ? WithPoint(Stay.From(soFar.Probabilities), soFar.Point)
            : Stay.From(StaffWord.Apply(soFar, leaving, c.InUnitFrom!.Value));
        known.AddOrUpdate(c, new RememberedStay(forecast, atLeast, leaving, stay));
        return stay;
    }

    private static Stay WithPoint(Stay stay, int point) =>
        stay with
        {
            Point = point,
            High = Math.Max(point, stay.High),
        };

    private Stay BeforeSurgery(Case c)
    {
        var chances = predictor.Predict(c);
        if (c.ExpectedStay is { } days)
        {
            chances = ClinicianEstimate.Apply(chances, days);
        }

        var forecast = new Stay(0, 0, chances);
        return forecast with { Point = c.ExpectedStay ?? forecast.Quantile(0.5) };
    }

    private sealed record RememberedStay(Stay Forecast, int AtLeast, Leaving? Leaving, Stay Stay);
}
