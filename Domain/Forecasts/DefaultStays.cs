using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>For a site with no history: one long-tailed (log-logistic) distribution for everyone.</summary>
internal sealed class DefaultStays(int median) : IStayPredictor
{
    // Puts the 90th percentile at about twice the median.
    private const double Shape = 3;

    public double[] Predict(Case c) =>
        [.. Enumerable.Range(0, Limits.StayDays + 1).Select(days => AtMost(days) - AtMost(days - 1))];

    private double AtMost(int days) => days < 0 ? 0 : 1 / (1 + Math.Pow((days + 0.5) / Math.Max(median, 0.25), -Shape));
}
