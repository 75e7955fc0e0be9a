using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>What a policy did with one case.</summary>
/// <param name="Case">As it really went.</param>
/// <param name="ForecastStay">The point forecast when it was first planned.</param>
/// <param name="Changes">How often its proposed date moved.</param>
internal sealed record Fate(
    Case Case,
    DateOnly? Date = null,
    DateOnly? BookedOn = null,
    int ForecastStay = 0,
    int Changes = 0
);
