namespace SurgSched.Domain.Planning;

/// <summary>One day of a census forecast. Its five parts add up to <paramref name="Expected"/>.</summary>
/// <param name="Low">The 10% quantile.</param>
/// <param name="High">The 90% quantile.</param>
internal sealed record CensusDay(
    DateOnly Date,
    int Beds,
    double Expected,
    int Low,
    int High,
    double ChanceOfOverflow,
    double ExpectedOverflow
)
{
    /// <summary>Of the patients who are in the unit today.</summary>
    public double InUnit { get; init; }

    public double Booked { get; init; }

    /// <summary>Of the waiting cases.</summary>
    public double Proposed { get; init; }

    public double NotYetListed { get; init; }

    /// <summary>Of those who have not been recorded yet.</summary>
    public double Emergencies { get; init; }

    public CensusDay Rounded() =>
        this with
        {
            Expected = Math.Round(Expected, 3),
            ChanceOfOverflow = Math.Round(ChanceOfOverflow, 4),
            ExpectedOverflow = Math.Round(ExpectedOverflow, 4),
            InUnit = Math.Round(InUnit, 3),
            Booked = Math.Round(Booked, 3),
            Proposed = Math.Round(Proposed, 3),
            NotYetListed = Math.Round(NotYetListed, 3),
            Emergencies = Math.Round(Emergencies, 3),
        };
}
