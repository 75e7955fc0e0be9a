using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Forecasts;

/// <summary>
/// One distribution for a group's stays, in which a patient still in counts for the days stayed so far.
/// </summary>
internal static class KaplanMeier
{
    // The last few discharges are too sparse to give each day its own chance, so they share one: a geometric tail.
    private const int DischargesInTail = 10;

    public static Stay Fit(IReadOnlyList<Observation> patients)
    {
        var present = new int[Limits.StayDays + 1];
        var leaving = new int[Limits.StayDays + 1];
        foreach (var patient in patients)
        {
            var lastSeen = Math.Min(patient.StillIn ? patient.Days - 1 : patient.Days, Limits.StayDays);
            for (var day = 0; day <= lastSeen; day++)
            {
                present[day]++;
            }

            if (!patient.StillIn)
            {
                leaving[lastSeen]++;
            }
        }

        var tailStart = TailStart(leaving);
        var tailHazard = Math.Max(1.0, leaving[tailStart..].Sum()) / Math.Max(1, present[tailStart..].Sum());
        var chances = new double[Limits.StayDays + 1];
        var remaining = 1.0;
        for (var day = 0; day < Limits.StayDays; day++)
        {
            var hazard = day < tailStart ? (double)leaving[day] / Math.Max(1, present[day]) : tailHazard;
            chances[day] = remaining * hazard;
            remaining -= chances[day];
        }

        chances[^1] = remaining;
        return Stay.From(chances);
    }

    // Never day 0, since needing no bed at all is another matter than leaving early.
    private static int TailStart(int[] leaving)
    {
        var discharges = 0;
        for (var day = leaving.Length - 1; day > 1; day--)
        {
            discharges += leaving[day];
            if (discharges >= DischargesInTail)
            {
                return day;
            }
        }

        return 1;
    }
}
