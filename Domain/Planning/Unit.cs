namespace SurgSched.Domain.Planning;

/// <summary>The recovery unit.</summary>
/// <param name="Exceptions">Dates with another number of beds. They win over <paramref name="BedsByWeekday"/>.</param>
/// <param name="Background">
/// The mean Poisson census of the patients outside the problem whom a planner keeps in mind, for each day from today.
/// The last holds for all later days.
/// </param>
internal sealed record Unit(
    int Beds,
    IReadOnlyList<BedException>? Exceptions = null,
    IReadOnlyDictionary<Weekday, int>? BedsByWeekday = null,
    IReadOnlyList<double>? Background = null
)
{
    /// <summary>
    /// All the patients outside the problem, for what people are shown. When absent, the background is all.
    /// </summary>
    public UnlistedCensus? Unlisted { get; init; }

    public int BedsOn(DateOnly date) =>
        Exceptions?.LastOrDefault(exception => exception.Date == date)?.Beds
        ?? BedsByWeekday?.GetValueOrDefault(date.Weekday(), Beds)
        ?? Beds;

    public double BackgroundOn(int daysFromToday) => MeanOn(Background, daysFromToday);

    public int RoundedBackgroundOn(int daysFromToday) =>
        (int)Math.Round(BackgroundOn(daysFromToday), MidpointRounding.AwayFromZero);

    public double EmergenciesOn(int daysFromToday) => MeanOn(Unlisted?.Emergencies ?? Background, daysFromToday);

    public double NotYetListedOn(int daysFromToday) => MeanOn(Unlisted?.NotYetListed, daysFromToday);

    /// <summary>With everyone who will come as its background, whatever a planner keeps in mind.</summary>
    public Unit AsForecast()
    {
        if (Unlisted is null)
        {
            return this;
        }

        var days = Math.Max(Unlisted.Emergencies.Count, Unlisted.NotYetListed.Count);
        return this with
        {
            Background = [.. Enumerable.Range(0, days).Select(day => EmergenciesOn(day) + NotYetListedOn(day))],
        };
    }

    private static double MeanOn(IReadOnlyList<double>? means, int day) =>
        means is { Count: > 0 } ? means[Math.Min(day, means.Count - 1)] : 0;
}

/// <summary>Mean Poisson censuses for each day from today. The last of each holds for all later days.</summary>
internal sealed record UnlistedCensus(IReadOnlyList<double> Emergencies, IReadOnlyList<double> NotYetListed);

internal sealed record BedException(DateOnly Date, int Beds);
