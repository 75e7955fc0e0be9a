namespace SurgSched.Domain.Forecasts;

/// <summary>
/// Sets aside an admission that stands alone before a record, after it or in a gap. It would make the empty days
/// between seem to have been recorded.
/// </summary>
internal static class StrayDates
{
    // The usual spacing is measured over runs of this many admissions, since many may share a day.
    private const int Run = 10;

    // Alone means this many usual spacings from the nearest other, and more than a long weekend.
    private const int Spacings = 3;
    private const int LongWeekendDays = 4;

    // Between two others, it must also border on a silence that no weekly list explains.
    private const int SilenceDays = 14;

    /// <param name="admitted">Each has a date.</param>
    public static List<Observation> Without(List<Observation> admitted)
    {
        // Patients still in come from the waitlist, so they are no sign that the history reaches their days.
        var days = admitted.Where(patient => !patient.StillIn).Select(DayOf).Order().ToList();
        if (days.Count < 2 * Run)
        {
            return admitted;
        }

        var spans = days.Zip(days.Skip(Run), (first, last) => last - first).Order().ToList();
        var usualSpacing = (double)spans[spans.Count / 2] / Run;
        var reach = Math.Max(LongWeekendDays, Spacings * usualSpacing);
        var kept = admitted.FindAll(patient => !IsAlone(patient, days, reach));
        return kept.Exists(patient => !patient.StillIn) ? kept : admitted;
    }

    private static int DayOf(Observation patient) => patient.Case.InUnitFrom!.Value.DayNumber;

    private static bool IsAlone(Observation patient, List<int> days, double reach)
    {
        var day = DayOf(patient);
        var place = days.BinarySearch(day);
        if (place >= 0 && patient.StillIn)
        {
            return false;
        }

        int DaysTo(int other) => other >= 0 && other < days.Count ? Math.Abs(days[other] - day) : int.MaxValue;

        var before = DaysTo(place >= 0 ? place - 1 : ~place - 1);
        var after = DaysTo(place >= 0 ? place + 1 : ~place);
        return Math.Min(before, after) > reach && Math.Max(before, after) > SilenceDays;
    }
}
