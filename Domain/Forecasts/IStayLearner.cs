using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

internal interface IStayLearner
{
    /// <param name="known">
    /// The columns known at listing, besides <see cref="Observation.AlwaysKnown"/>. No other may be used.
    /// </param>
    /// <param name="method">By default, the best by cross-validation.</param>
    Learned Learn(IReadOnlyList<Observation> history, IReadOnlyList<string> known, ForecastMethod? method = null);

    IStayPredictor Load(byte[] parameters);
}

/// <summary>Safe to call from several threads.</summary>
internal interface IStayPredictor
{
    /// <returns>The chance of a stay of 0, 1, … <see cref="Limits.StayDays"/> days.</returns>
    double[] Predict(Case c);
}
