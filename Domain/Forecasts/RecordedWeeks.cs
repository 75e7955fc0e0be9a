namespace SurgSched.Domain.Forecasts;

/// <summary>
/// The latest year of weeks in which a stream's admissions were being recorded. A history may end months ago, have a
/// gap, or hold a stray row from another year, and none of that is a sign of fewer patients.
/// </summary>
internal sealed class RecordedWeeks
{
    private const int MostWeeks = 52;

    // Referrals and seasons change, so a week counts half as much as the one a quarter later.
    private const double HalfLifeWeeks = 13;

    // A few patients in a few days are not yet a rate.
    private const int FewestDays = 28;

    // A silence this long, in which so many patients were due, is no chance.
    private const int SilentWeeks = 4;
    private const int MissedPatients = 8;

    // Chance alone passes this once in twenty: chi-squared, with the six degrees of freedom of a week.
    private const double WeekdayEvidence = 12.6;
    private const double WeekdayNoise = 6;

    // Latest first.
    private readonly List<Week> weeks;

    private RecordedWeeks(List<Week> weeks)
    {
        this.weeks = weeks;
        Patients = [.. weeks.SelectMany(week => week.Patients)];
    }

    public IReadOnlyList<Observation> Patients { get; }

    /// <returns>Null if no stay that is over has a date.</returns>
    public static RecordedWeeks? Of(IReadOnlyList<Observation> patients, DateOnly today)
    {
        // Today's admissions may not all be in yet.
        var admitted = StrayDates.Without([.. patients.Where(patient => patient.Case.InUnitFrom < today)]);
        var finished = admitted.FindAll(patient => !patient.StillIn);
        if (finished.Count == 0)
        {
            return null;
        }

        // Past the last admission that has ended, a record may hold only the few who stay long.
        var last = finished.Max(AdmittedOn);
        var first = admitted.Min(AdmittedOn);
        var byWeek = admitted
            .Where(patient => AdmittedOn(patient) <= last)
            .ToLookup(patient => last.DaysAfter(AdmittedOn(patient)) / 7);
        var days = last.DaysAfter(first) + 1;
        var all = Enumerable
            .Range(0, (days + 6) / 7)
            .Select(back => new Week(Math.Min(7, days - (7 * back)), [.. byWeek[back]]))
            .ToList();
        return new RecordedWeeks([.. WithoutGaps(all).Take(MostWeeks)]);
    }

    /// <summary>The same weeks, with only some of their patients.</summary>
    public RecordedWeeks Only(Func<Observation, bool> keep) =>
        new(weeks.ConvertAll(week => week with { Patients = [.. week.Patients.Where(keep)] }));

    public double PerDay()
    {
        var recordedDays = weeks.Sum(week => week.Days);
        if (recordedDays < FewestDays)
        {
            // Unless there are so many that they speak for themselves.
            var countedDays = Patients.Count < FewestDays ? FewestDays : Math.Max(7, recordedDays);
            return (double)Patients.Count / countedDays;
        }

        double patients = 0;
        double days = 0;
        foreach (var (back, week) in weeks.Index())
        {
            var weight = Math.Pow(0.5, back / HalfLifeWeeks);
            patients += weight * week.Patients.Count;
            days += weight * week.Days;
        }

        return patients / days;
    }

    /// <summary>Each weekday against the mean day, less the share of the differences that chance would give.</summary>
    public IReadOnlyDictionary<Weekday, double>? WeekdayPattern()
    {
        var byWeekday = weeks
            .Where(week => week.Days == 7)
            .SelectMany(week => week.Patients)
            .ToLookup(patient => AdmittedOn(patient).Weekday());
        var counts = Enum.GetValues<Weekday>().ToDictionary(day => day, day => byWeekday[day].Count());
        var mean = counts.Values.Average();
        var evidence = mean == 0 ? 0 : counts.Values.Sum(count => (count - mean) * (count - mean)) / mean;
        if (evidence < WeekdayEvidence)
        {
            return null;
        }

        var trust = 1 - (WeekdayNoise / evidence);
        return counts.ToDictionary(day => day.Key, day => Math.Round(double.Lerp(1, day.Value / mean, trust), 4));
    }

    private static DateOnly AdmittedOn(Observation patient) => patient.Case.InUnitFrom!.Value;

    private static List<Week> WithoutGaps(List<Week> weeks)
    {
        // The week of the middle patient, which no number of empty weeks can move.
        var sizes = weeks.SelectMany(week => week.Patients, (week, _) => week.Patients.Count).Order().ToList();
        double usual = sizes[sizes.Count / 2];
        var tooFew = Math.Min(usual / 3, usual - (3 * Math.Sqrt(usual)));
        var longestSilence = Math.Max(SilentWeeks, MissedPatients / usual);

        List<Week> kept = [];
        List<Week> silence = [];
        foreach (var week in weeks.Where(week => week.Patients.Count >= tooFew * week.Days / 7))
        {
            if (week.Patients.Count == 0)
            {
                silence.Add(week);
                continue;
            }

            if (silence.Count < longestSilence)
            {
                kept.AddRange(silence);
            }

            silence.Clear();
            kept.Add(week);
        }

        return kept;
    }

    /// <param name="Days">Fewer than seven only for the record's first week.</param>
    private sealed record Week(int Days, IReadOnlyList<Observation> Patients);
}
