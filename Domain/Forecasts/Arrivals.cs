using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Forecasts;

/// <summary>A steady stream of patients: a site's emergencies, or its elective cases.</summary>
/// <param name="ReadyAfter">Evenly spaced quantiles of the days from being listed to being ready for surgery.</param>
internal sealed record Arrivals(double PerDay, Stay Stay, IReadOnlyList<int> ReadyAfter)
{
    private const int Quantiles = 20;
    private const double ThinPerDay = 2.0 / 7;
    private const int EnoughDischarges = 10;

    // Enough to know a long-tailed mean to about 3%.
    private const int AmpleStays = 1_000;

    /// <summary>Each weekday's admissions against the mean day's. Absent where the history shows no pattern.</summary>
    public IReadOnlyDictionary<Weekday, double>? ByWeekday { get; init; }

    /// <summary>
    /// Evenly spaced quantiles of the days from listing to admission. Absent where the history does not say.
    /// </summary>
    public IReadOnlyList<int>? AdmittedAfter { get; init; }

    public double UsualCensus => PerDay * Stay.Mean;

    /// <param name="isInStream">Picks the stream's patients from the site's whole history.</param>
    public static Arrivals? Of(IReadOnlyList<Observation> history, Func<Observation, bool> isInStream, DateOnly today)
    {
        // Streams can be recorded over different times. But a thin one is often silent by chance, so it goes by the
        // site's weeks.
        var weeks = RecordedWeeks.Of(history, today)?.Only(isInStream);
        if (weeks is not null && weeks.PerDay() >= ThinPerDay)
        {
            weeks = RecordedWeeks.Of([.. history.Where(isInStream)], today);
        }

        var stays = weeks is null ? [] : StaysLike(weeks.Patients, history, isInStream);
        if (weeks is null || !TellsOfStays(stays))
        {
            return null;
        }

        var recent = weeks.Patients.Select(patient => patient.Case).ToList();
        var readyAfter = recent.ConvertAll(c => (c.Earliest?.DayNumber - c.ListedOn?.DayNumber) ?? 0);

        // A case that came with no listing date is stored as listed on the day of its surgery.
        var admittedAfter = recent
            .Where(c => c.ListedOn < c.SurgeryDate)
            .Select(c => c.InUnitFrom!.Value.DaysAfter(c.ListedOn!.Value))
            .ToList();
        return new Arrivals(weeks.PerDay(), KaplanMeier.Fit(OutlyingStays.Without(stays)), QuantilesOf(readyAfter))
        {
            ByWeekday = weeks.WeekdayPattern(),
            AdmittedAfter = admittedAfter.Count >= Quantiles ? QuantilesOf(admittedAfter) : null,
        };
    }

    public double RateOn(DateOnly date) => PerDay * (ByWeekday?[date.Weekday()] ?? 1);

    /// <summary>The mean census by day, given the mean admissions by day.</summary>
    public double[] Census(IReadOnlyList<double> admissions)
    {
        var survival = Stay.Survival();
        var census = new double[admissions.Count];
        for (var day = 0; day < census.Length; day++)
        {
            for (var after = 0; after < Math.Min(survival.Length, census.Length - day); after++)
            {
                census[day + after] += admissions[day] * survival[after];
            }
        }

        return census;
    }

    // Where recent patients left with no stay recorded, earlier ones stand in for them: of the stream if it has enough,
    // or else of the whole site.
    private static List<Observation> StaysLike(
        IReadOnlyList<Observation> recent,
        IReadOnlyList<Observation> history,
        Func<Observation, bool> isInStream
    )
    {
        var stays = recent.Where(patient => patient.TellsStay).ToList();
        var unknown = recent.Count(patient => patient is { TellsStay: false, StillIn: false });
        var wanted = Math.Min(unknown, AmpleStays - stays.Count);
        if (wanted <= 0)
        {
            return stays;
        }

        var finished = history.Where(patient => patient is { TellsStay: true, StillIn: false }).ToList();
        var ofStream = finished.Where(isInStream).ToList();
        var mustBorrow = ofStream.Count < EnoughDischarges && unknown > ofStream.Count;
        var others = (mustBorrow ? finished : ofStream).Except(stays);
        return [.. stays, .. others.OrderByDescending(patient => patient.Case.InUnitFrom).Take(wanted)];
    }

    // Patients who are nearly all still in come from a waitlist whose history lacks their kind, and would seem never to
    // leave.
    private static bool TellsOfStays(List<Observation> patients)
    {
        var discharges = patients.Count(patient => !patient.StillIn);
        return discharges >= EnoughDischarges || discharges > patients.Count - discharges;
    }

    private static int[] QuantilesOf(List<int> days)
    {
        var sorted = days.Order().ToList();
        int Quantile(int rank) => sorted[(int)((rank + 0.5) * sorted.Count / Quantiles)];

        return [.. Enumerable.Range(0, Quantiles).Select(Quantile)];
    }
}
