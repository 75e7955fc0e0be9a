using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Schedules;

/// <summary>
/// The beds that patients who are not among a site's open cases will take, as means by day from today.
/// </summary>
internal sealed class Inflow(Site site, Habits habits, DateOnly today, IReadOnlyCollection<Case> openCases)
{
    // By then the census of a steady stream has levelled off.
    private const int Days = 26 * 7;

    private const int WaitQuantiles = 20;

    /// <summary>
    /// The problem with these patients, and with a toll of no more than they make a far bed-day cost.
    /// </summary>
    public Problem AddTo(Problem problem)
    {
        var unit = AddTo(problem.Unit);
        var toll = unit.Unlisted is null
            ? problem.Objective.Toll
            : Math.Min(problem.Objective.Toll, UsualBedPrice(unit));
        return problem with { Unit = unit, Objective = problem.Objective with { Toll = toll } };
    }

    /// <summary>The unit with everyone who will come, and with the part of them that a planner keeps in mind.</summary>
    public Unit AddTo(Unit unit)
    {
        if (!habits.HasArrivals)
        {
            return unit;
        }

        var emergencies = habits.Emergencies is null ? new double[Days] : Emergencies(habits.Emergencies);
        var notYetListed = habits.Electives is null ? new double[Days] : NotYetListed(habits.Electives);
        var couldCome = habits.Electives is null ? new double[Days] : SoonestElectives(habits.Electives);
        var keptInMind = emergencies
            .Zip(couldCome, (all, some) => all + (site.Weights.FutureArrivals * some))
            .ToArray();
        return unit with
        {
            Background = keptInMind.Any(mean => mean > 0) ? Settled(keptInMind) : null,
            Unlisted = new UnlistedCensus(Settled(emergencies), Settled(notYetListed)),
        };
    }

    // The last figure holds for every later day, so it is the mean of a whole week.
    private static double[] Settled(double[] means)
    {
        var lastWeek = means[^7..].Average();
        return [.. means.Append(lastWeek).Select(mean => Math.Round(mean, 4))];
    }

    // The expected rise in overflow cost from one more patient, on a day when nobody now listed is left.
    private double UsualBedPrice(Unit unit)
    {
        var census = Poisson.Probabilities(unit.EmergenciesOn(Days) + unit.NotYetListedOn(Days));
        double PriceWith(int beds) => census.Select((chance, count) => chance * OverflowCost.Rise(count - beds)).Sum();

        var window = today.Through(today.AddDays(site.WindowDays));
        return Math.Round(window.Select(unit.BedsOn).Average(PriceWith), 3);
    }

    private static double ShareWithin(IReadOnlyList<int> quantiles, int days) =>
        (double)quantiles.Count(wait => wait <= days) / quantiles.Count;

    private double[] Emergencies(Arrivals stream)
    {
        var unrecorded = new Headcount(site, habits, openCases).UnrecordedShare;
        var daysBefore = unrecorded > 0 ? stream.Stay.Probabilities.Count : 0;
        var dates = today.AddDays(-daysBefore).Through(today.AddDays(Days - 1));
        var admissions = dates.Select(date => stream.RateOn(date) * (date < today ? unrecorded : 1)).ToArray();
        var admittedToday = openCases.Count(c => c.Emergency && c.SurgeryDate == today);
        admissions[daysBefore] = Math.Max(0, admissions[daysBefore] - admittedToday);
        return stream.Census(admissions)[daysBefore..];
    }

    // Those listed from today on are taken to wait as long as others have lately.
    private double[] NotYetListed(Arrivals stream)
    {
        var waits = stream.AdmittedAfter ?? WaitsFromListLength(stream);
        return Electives(stream, day => ShareWithin(waits, day));
    }

    // Someone listed tomorrow is first planned at the next run, and then given notice.
    private double[] SoonestElectives(Arrivals stream)
    {
        var untilNextRun = site.Planning.Daily ? 1 : 7 * site.Planning.EveryWeeks;
        var firstDay = untilNextRun + site.NoticeDays;
        return Electives(stream, day => day < firstDay ? 0 : ShareWithin(stream.ReadyAfter, day));
    }

    private double[] Electives(Arrivals stream, Func<int, double> shareOnDay)
    {
        var calendar = new SiteCalendar(site, today);
        var dates = today.Through(today.AddDays(Days - 1));
        var admissions = dates.Select(
            (date, day) => calendar.IsShutOn(date) ? 0 : stream.RateOn(date) * shareOnDay(day)
        );
        return stream.Census([.. admissions]);
    }

    // By Little's law the mean wait is the list's length over its rate. Waits are spread from half of that to half as
    // much again.
    private int[] WaitsFromListLength(Arrivals stream)
    {
        var listed = openCases.Count(c => c is { Emergency: false, Status: CaseStatus.Waiting or CaseStatus.Booked });
        var mean = Math.Max(site.NoticeDays, listed / stream.PerDay);
        var quantiles = Enumerable.Range(0, WaitQuantiles).Select(rank => (rank + 0.5) / WaitQuantiles);
        return [.. quantiles.Select(quantile => (int)Math.Ceiling(mean * (0.5 + quantile)))];
    }
}
