namespace SurgSched.Domain.Planning.Rules;

/// <summary>A case on a date.</summary>
/// <param name="Member">Who takes a case that is listed for a pool.</param>
internal sealed record Surgery(ProblemCase Case, DateOnly Date, string? Member = null)
{
    public string? Surgeon => Member ?? Case.Surgeon;

    public int Minutes => Timetable.Minutes(Case.Hours);
}

/// <summary>Who operates when, if a plan is carried out.</summary>
internal sealed class Timetable
{
    private readonly Dictionary<DateOnly, List<Surgery>> surgeries;
    private readonly Dictionary<(string Surgeon, DateOnly Date), OperatingDay> days = [];
    private readonly Dictionary<DateOnly, double> theatreHours;
    private readonly Dictionary<string, SurgeonPool> pools;

    public Timetable(Problem problem, Plan plan)
    {
        var cases = problem.Cases.ToDictionary(c => c.Id);
        Today = problem.Today;
        var settled = problem.Cases.Where(c => !c.IsWaiting).Select(c => new Surgery(c, c.Date!.Value));
        var planned = plan.Assignments.Select(assignment => new Surgery(
            cases[assignment.Case],
            assignment.Date,
            assignment.Surgeon
        ));
        var byDate = settled.Concat(planned).GroupBy(surgery => surgery.Date);
        surgeries = byDate.ToDictionary(day => day.Key, day => day.ToList());
        foreach (var surgeon in problem.Surgeons)
        {
            foreach (var day in surgeon.Days)
            {
                days.Add((surgeon.Id, day.Date), day);
            }
        }

        theatreHours = (problem.Theatres ?? []).ToDictionary(day => day.Date, day => day.Hours);
        pools = (problem.Pools ?? []).ToDictionary(pool => pool.Id);
    }

    public DateOnly Today { get; }

    public IEnumerable<Surgery> Surgeries => surgeries.Values.SelectMany(day => day);

    public static int Minutes(double hours) => (int)Math.Round(hours * 60);

    public void Add(Surgery surgery) =>
        surgeries[surgery.Date] = [.. surgeries.GetValueOrDefault(surgery.Date, []), surgery];

    public void Remove(Surgery surgery) => surgeries[surgery.Date].Remove(surgery);

    public SurgeonPool? PoolOf(ProblemCase c) => c.Surgeon is null ? null : pools.GetValueOrDefault(c.Surgeon);

    public OperatingDay? DayOf(Surgery surgery) =>
        surgery.Surgeon is { } surgeon ? days.GetValueOrDefault((surgeon, surgery.Date)) : null;

    public double? TheatreHoursOn(DateOnly date) => theatreHours.TryGetValue(date, out var hours) ? hours : null;

    /// <summary>Everyone else's surgeries, on the same day or some days after it.</summary>
    public IEnumerable<Surgery> Beside(Surgery surgery, int daysLater = 0) =>
        surgeries
            .GetValueOrDefault(surgery.Date.AddDays(daysLater), [])
            .Where(other => other.Case.Id != surgery.Case.Id);
}
