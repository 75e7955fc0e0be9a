using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Forecasts;

/// <summary>How much history learning needs.</summary>
internal static class TrainingData
{
    public const int FewestRows = 20;

    /// <summary>Null if there are enough.</summary>
    /// <param name="today">When given, stays that end after it are not counted.</param>
    public static string? TooFew(IEnumerable<Case> history, DateOnly? today = null)
    {
        var rows = history.Count(c => Observation.IsFinishedStay(c, today ?? DateOnly.MaxValue));
        return rows < FewestRows
            ? $"The history has {rows} finished stays, and learning needs at least {FewestRows}. Import a longer one."
            : null;
    }
}
