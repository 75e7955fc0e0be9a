using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Schedules;

/// <summary>
/// Who is recorded as in the unit, against who usually is. A record far from the usual is likelier wrong than true.
/// </summary>
internal sealed class Headcount(Site site, Habits habits, IReadOnlyCollection<Case> openCases)
{
    // Chance alone strays this far from a Poisson mean, on one side, on about one day in a hundred.
    private const double Deviations = 2.5;

    // Below this mean, even none is no surprise.
    private const double SurelySome = 5;

    // A small mean's upper tail is longer than its deviations say.
    private const int Leeway = 2;

    private readonly int patients = openCases.Count(c => c.Status == CaseStatus.InUnit);
    private readonly int emergencies = openCases.Count(c => c is { Status: CaseStatus.InUnit, Emergency: true });
    private readonly double usualEmergencies = habits.Emergencies?.UsualCensus ?? 0;

    /// <summary>The share of the usual emergencies that are taken to be in the unit with no record.</summary>
    public double UnrecordedShare
    {
        get
        {
            var fewestLikely = Math.Max(1, usualEmergencies - Spread(usualEmergencies));
            var areTooFew = usualEmergencies >= SurelySome && emergencies < fewestLikely;
            return areTooFew ? 1 - (emergencies / usualEmergencies) : 0;
        }
    }

    private string EmergenciesAgainstUsual =>
        $"Emergencies recorded as in the unit: {emergencies}, where the history has about {usualEmergencies:0}.";

    public IEnumerable<string> Warnings()
    {
        if (UnrecordedShare > 0)
        {
            yield return $"{EmergenciesAgainstUsual} The usual number is assumed. "
                + "List all who are in the unit, and the next days' forecast will be sharper.";
        }

        var usualPatients = usualEmergencies + (habits.Electives?.UsualCensus ?? 0);
        if (IsFarAbove(patients, Math.Max(site.Beds, usualPatients)))
        {
            yield return $"Patients recorded as in the unit: {patients}, far more than its {site.Beds} beds. "
                + "Discharge any who have left, or the bed forecast and the proposed dates will be wrong.";
        }
        else if (IsFarAbove(emergencies, usualEmergencies) && habits.HasArrivals)
        {
            yield return $"{EmergenciesAgainstUsual} The bed forecast may expect too few. "
                + "Import a history that marks emergencies, with their dates and stays.";
        }
    }

    private static double Spread(double mean) => Deviations * Math.Sqrt(mean);

    private static bool IsFarAbove(int count, double usual) => count > usual + Spread(usual) + Leeway;
}
