using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7;

namespace SurgSched.Tests.Feeds;

/// <summary>The invented cardiac unit, with emergencies, as its hospital's system tells of it, slips and all.</summary>
internal sealed class TalkingHospital
{
    private const string Unit = InventedMessages.Unit;

    private readonly Random random;
    private readonly List<(DateTime At, Func<InventedMessages, string> Write)> events = [];
    private readonly List<(DateOnly On, Case Row)> listings = [];

    public TalkingHospital(DateOnly first, int weeks, Random random)
    {
        this.random = random;
        foreach (var c in InventedUnit.History(first, weeks, random.Next()))
        {
            Operate(c, $"P{Stays.Count}");
        }

        foreach (var day in first.Through(first.AddDays(7 * weeks)))
        {
            Move("A01", $"W{day.DayNumber}", day, 9, "WARD4");
            Move("A02", $"W{day.DayNumber}", day, 10, "WARD5", "WARD4");
            if (Chance(0.25))
            {
                Stay(
                    new Case
                    {
                        Id = "",
                        Procedure = "",
                        Emergency = true,
                        SurgeryDate = day,
                        StayDays = random.Next(1, 9),
                    },
                    $"E{day.DayNumber}"
                );
            }
        }

        var system = new InventedMessages();
        Messages = events
            .OrderBy(each => each.At)
            .Select(each => (each.At, Text: each.Write(system)))
            .ToList()
            .ToLookup(each => DateOnly.FromDateTime(each.At), each => each.Text);
    }

    /// <summary>Every stay as it truly was or will be. An emergency has no id.</summary>
    public List<Case> Stays { get; } = [];

    /// <summary>By the day on which they are sent, in order.</summary>
    public ILookup<DateOnly, string> Messages { get; }

    /// <summary>The waitlist at the end of that day. It drops a case once it has had its operation.</summary>
    public string File(DateOnly day)
    {
        var latest = listings
            .Where(each => each.On <= day)
            .GroupBy(each => each.Row.Id, each => each.Row)
            .Select(rows => rows.Last());
        var rows = latest
            .Where(c => c.IsOpen)
            .Select(c =>
                $"{c.Id},{c.Surgeon},{c.Procedure},{c.ListedOn?.Iso()},{(c.SurgeryDate is null ? "waiting" : "booked")},{c.SurgeryDate?.Iso()}"
            );
        return string.Join('\n', rows.Prepend("case,surgeon,procedure,listed_on,status,surgery_date"));
    }

    private void Operate(Case done, string patient)
    {
        var (listed, surgery) = (done.ListedOn!.Value, done.SurgeryDate!.Value);
        var c = done with { Status = CaseStatus.Waiting, SurgeryDate = null, StayDays = null };
        void Tell(string trigger, DateOnly on, int hour, DateOnly? date)
        {
            events.Add(
                (On(on, hour), system =>
                    system.Appointment(trigger, c with { SurgeryDate = date }, patient, On(on, hour))
                )
            );
            listings.Add((on, c with { SurgeryDate = trigger == "S15" ? null : date }));
        }

        listings.Add((listed, c));
        var booked = Dates.Later(listed, surgery.AddDays(-14));
        var wrong = surgery.AddDays(7);
        switch (random.Next(5))
        {
            case 0:
                Tell("S12", listed, 8, wrong);
                Tell("S13", booked, 10, surgery);
                break;
            case 1:
                Tell("S12", listed, 8, wrong);
                Tell("S15", booked, 9, wrong);
                Tell("S12", booked, 10, surgery);
                break;
            default:
                Tell("S12", booked, 10, surgery);
                break;
        }

        listings.Add((surgery, done));
        Stay(done, patient);
    }

    private void Stay(Case c, string patient)
    {
        Stays.Add(c);
        var (came, left) = (c.InUnitFrom!.Value, c.LeftUnitOn!.Value);
        var number = Chance(0.1) ? "T" + patient : patient;
        if (Chance(0.1))
        {
            Move("A01", "X" + patient, came, 11, Unit);
            Move("A11", "X" + patient, came, 12, Unit);
        }

        Move(c.Emergency ? "A01" : "A02", number, came, 13, Unit, c.Emergency ? "" : InventedMessages.Theatre);
        if (number != patient)
        {
            events.Add((On(came, 14), system => system.Merge(patient, number, On(came, 14))));
        }

        var (slip, undoing) = Chance(0.5) ? ("A02", "A12") : ("A03", "A13");
        if (Chance(0.15))
        {
            Move(slip, patient, came, 16, slip == "A02" ? "WARD4" : Unit, Unit);
            Move(undoing, patient, came, 17, Unit);
        }

        if (Chance(0.2))
        {
            Move("A02", patient, came, 18, Unit, Unit);
        }

        if (Chance(0.1))
        {
            Move("A03", patient, left, 11, Unit);
            return;
        }

        Move("A02", patient, left, 11, "WARD4", Unit);
        Move("A03", patient, left.AddDays(random.Next(3)), 15, "WARD4");
    }

    private void Move(string trigger, string patient, DateOnly day, int hour, string to, string from = "") =>
        events.Add((On(day, hour), system => system.Movement(trigger, patient, On(day, hour), to, from)));

    private static DateTime On(DateOnly day, int hour) => day.ToDateTime(new TimeOnly(hour, 0));

    private bool Chance(double chance) => random.NextDouble() < chance;
}
