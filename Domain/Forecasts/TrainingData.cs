using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>How much history learning needs.</summary>
internal static class TrainingData
{
    public const int FewestRows = 20;

    /// <summary>Null if there are enough.</summary>
    public static string? TooFew(IEnumerable<Case> history)
    {
        var rows = history.Count(c => c.Status == CaseStatus.Discharged);
        return rows < FewestRows
            ? $"The history has {rows} finished stays, and learning needs at least {FewestRows}. Import a longer one."
            : null;
    }
}
