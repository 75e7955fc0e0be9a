using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>What a policy did with one case.</summary>
/// <param name="Case">As it really went.</param>
/// <param name="BookedOn">The day on which it was given its final date.</param>
/// <param name="ForecastStay">The point forecast when it was first planned.</param>
/// <param name="Changes">How often its proposed date moved.</param>
internal sealed record Fate(
    Case Case,
    DateOnly? Date = null,
    DateOnly? BookedOn = null,
    int ForecastStay = 0,
    int Changes = 0
)
{
    /// <summary>Who has it on that date. It may be left unsaid, unless a policy chose among a pool.</summary>
    public string? Surgeon { get; init; }

    /// <summary>The booked date that it lost for want of a bed, on advice or on the day.</summary>
    public DateOnly? PostponedFrom { get; init; }

    public DateOnly? CalledForwardFrom { get; init; }

    /// <summary>How often it was cancelled on the day, in a replay where a full unit does that.</summary>
    public int Cancellations { get; init; }
}
