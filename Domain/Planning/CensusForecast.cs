namespace SurgSched.Domain.Planning;

/// <summary>
/// The exact census under a plan, with everyone who will come, from today until the last listed patient could leave.
/// </summary>
/// <param name="ExpectedOverflow">
/// The bed-days over capacity that the problem's own patients add. The others go on coming for ever, so what they would
/// overflow alone is left out.
/// </param>
internal sealed record CensusForecast(IReadOnlyList<CensusDay> Days, double ExpectedOverflow)
{
    private const double Negligible = 1e-20;

    // The quantiles of a day's low and high, less a margin for rounding.
    private const double LowShare = 0.1 - 1e-9;
    private const double HighShare = 0.9 - 1e-9;

    public static CensusForecast Of(Problem problem, Plan plan, int fewestDays = 0)
    {
        var patients = PatientsUnder(problem, plan);
        return Over(problem, patients, patients.Select(patient => patient.Leaves).Append(fewestDays).Max());
    }

    public static IReadOnlyList<CensusDay> FirstDays(Problem problem, Plan plan, int days) =>
        Over(problem, PatientsUnder(problem, plan), days).Days;

    private static List<Patient> PatientsUnder(Problem problem, Plan plan) =>
        [.. Admission.Under(problem, plan).Select(admission => Patient.Of(problem, admission))];

    private static CensusForecast Over(Problem problem, List<Patient> patients, int length)
    {
        var unit = problem.Unit;
        var days = new List<CensusDay>(length);
        var added = 0.0;
        for (var day = 0; day < length; day++)
        {
            var date = problem.Today.AddDays(day);
            var present = patients.FindAll(patient => day >= patient.Admitted && day < patient.Leaves);
            var chances = present.ToLookup(
                patient => patient.Status,
                patient => patient.Survival[day - patient.Admitted]
            );
            var unlisted = Poisson.Probabilities(unit.EmergenciesOn(day) + unit.NotYetListedOn(day));
            var census = Distribution(unlisted, [.. chances.SelectMany(part => part)]);
            var whole = Summarize(date, unit.BedsOn(date), census);
            added += whole.ExpectedOverflow - Summarize(date, whole.Beds, unlisted).ExpectedOverflow;
            days.Add(
                whole with
                {
                    InUnit = chances[CaseStatus.InUnit].Sum(),
                    Booked = chances[CaseStatus.Booked].Sum(),
                    Proposed = chances[CaseStatus.Waiting].Sum(),
                    NotYetListed = unit.NotYetListedOn(day),
                    Emergencies = unit.EmergenciesOn(day),
                }
            );
        }

        return new CensusForecast(days, Math.Max(0, added));
    }

    private static double[] Distribution(double[] alone, double[] chances)
    {
        var census = new double[alone.Length + chances.Length];
        alone.CopyTo(census, 0);
        var low = 0;
        var high = alone.Length - 1;
        foreach (var chance in chances)
        {
            high++;
            for (var count = high; count > low; count--)
            {
                census[count] += chance * (census[count - 1] - census[count]);
            }

            census[low] *= 1 - chance;

            // Without its far tails, a large unit's distribution is a few hundred terms wide rather than thousands.
            while (census[low] < Negligible)
            {
                census[low] = 0;
                low++;
            }

            while (census[high] < Negligible)
            {
                census[high] = 0;
                high--;
            }
        }

        return census;
    }

    private static CensusDay Summarize(DateOnly date, int beds, double[] census)
    {
        var mean = 0.0;
        var atMost = 0.0;
        var chance = 0.0;
        var overflow = 0.0;
        var low = 0;
        var high = 0;
        for (var count = 0; count < census.Length; count++)
        {
            mean += count * census[count];
            atMost += census[count];
            low += atMost < LowShare ? 1 : 0;
            high += atMost < HighShare ? 1 : 0;
            if (count > beds)
            {
                chance += census[count];
                overflow += (count - beds) * census[count];
            }
        }

        return new CensusDay(date, beds, mean, low, high, Math.Min(1, chance), overflow);
    }

    private sealed record Patient(CaseStatus Status, int Admitted, double[] Survival)
    {
        public int Leaves => Admitted + Survival.Length;

        public static Patient Of(Problem problem, Admission admission)
        {
            var item = problem.Cases[admission.Case];
            return new Patient(item.Status, admission.Day, item.StayAsOf(problem.Today).Survival());
        }
    }
}
