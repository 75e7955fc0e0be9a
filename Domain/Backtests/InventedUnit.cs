using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>An invented cardiac unit of about the paper's size: 8 beds, 4 surgeons and 7.3 cases a week. No real patient is in it.</summary>
internal static class InventedUnit
{
    private const double CasesPerWeek = 7.3;

    private static readonly (string Name, double Share, double MedianStay, double Hours)[] Procedures =
    [
        ("Septal defect closure", 0.276, 2, 4),
        ("Valve repair", 0.276, 3, 5),
        ("Valve replacement", 0.23, 5, 6),
        ("Aortic arch repair", 0.101, 9, 7),
        ("Single-ventricle palliation", 0.037, 16, 8),
        ("Pulmonary artery reconstruction", 0.08, 12, 12),
    ];

    public static Site Site { get; } =
        new()
        {
            Id = "cardiac",
            Name = "Cardiac ICU (invented)",
            Beds = 8,
            Surgeons =
            [
                new()
                {
                    Id = "surgeon-a",
                    Days = [Weekday.Mon, Weekday.Wed, Weekday.Fri],
                    LongCaseDays = [Weekday.Mon, Weekday.Wed],
                },
                new()
                {
                    Id = "surgeon-b",
                    Days = [Weekday.Tue, Weekday.Thu, Weekday.Fri],
                    LongCaseDays = [Weekday.Tue, Weekday.Thu],
                },
                new()
                {
                    Id = "surgeon-c",
                    Days = [Weekday.Mon, Weekday.Tue, Weekday.Thu],
                    LongCaseDays = [Weekday.Mon, Weekday.Thu],
                },
                new()
                {
                    Id = "surgeon-d",
                    Days = [Weekday.Tue, Weekday.Wed, Weekday.Fri],
                    LongCaseDays = [Weekday.Wed, Weekday.Fri],
                },
            ],
            Priorities = [new("urgent", TargetDays: 28, Weight: 3), new("routine", TargetDays: 126)],
            LongCaseProcedures = [Procedures[^1].Name],
        };

    /// <summary>Every case listed in these weeks, followed to discharge, on the dates that a paper diary gave it.</summary>
    public static IReadOnlyList<Case> History(DateOnly start, int weeks, int seed)
    {
        var random = new SeededRandom(seed);
        var cases = new List<Case>();
        var diary = new PaperDiary();
        foreach (var listedOn in start.Through(start.AddDays((7 * weeks) - 1)))
        {
            for (var arrivals = random.Poisson(CasesPerWeek / 7); arrivals > 0; arrivals--)
            {
                var surgeon = Site.Surgeons[random.Next(Site.Surgeons.Count)];
                var c = Invent(random, $"C{cases.Count + 1:00000}") with { Surgeon = surgeon.Id, ListedOn = listedOn };
                var lead = Math.Min(300, (int)Math.Ceiling(32 * Math.Exp(0.7 * random.Normal())));
                cases.Add(c with { SurgeryDate = diary.Book(surgeon, c, listedOn.AddDays(lead)) });
            }
        }

        return cases;
    }

    /// <summary>Three years of the unit as they stand on one day, with the next two weeks booked.</summary>
    public static (IReadOnlyList<Case> Waitlist, IReadOnlyList<Case> History) AsOf(DateOnly today, int seed = 1)
    {
        const int Weeks = 156;
        var cases = History(today.AddDays(-7 * Weeks), Weeks, seed).ToLookup(c => c.LeftUnitOn <= today);
        return ([.. cases[false].Select(Open)], [.. cases[true]]);

        Case Open(Case c) =>
            c.SurgeryDate < today ? c with { Status = CaseStatus.InUnit, StayDays = null }
            : c.SurgeryDate < today.AddDays(14) ? c with { Status = CaseStatus.Booked, StayDays = null }
            : c with
            {
                Status = CaseStatus.Waiting,
                StayDays = null,
                SurgeryDate = null,
                Earliest = c.SurgeryDate!.Value.AddDays(-c.SurgeryDate.Value.DaysAfter(c.ListedOn!.Value) / 2),
                Priority =
                    c.SurgeryDate.Value.DaysAfter(c.ListedOn.Value) <= 24 ? "urgent"
                    : c.SurgeryDate.Value.DaysAfter(c.ListedOn.Value) <= 110 ? "routine"
                    : null,
            };
    }

    // A stay is its procedure's median times a lognormal with σ 0.6, a little of which the risk score gives away. One in twenty is four times as long.
    private static Case Invent(SeededRandom random, string id)
    {
        var draw = random.NextDouble();
        var procedure = Procedures.FirstOrDefault(p => (draw -= p.Share) < 0, Procedures[0]);
        var risk = random.Normal();
        var stay =
            procedure.MedianStay
            * Math.Exp((0.2 * risk) + (0.566 * random.Normal()))
            * (random.NextDouble() < 0.05 ? 4 : 1);
        return new Case
        {
            Id = id,
            Status = CaseStatus.Discharged,
            Procedure = procedure.Name,
            Hours = procedure.Hours,
            LongCase = procedure == Procedures[^1],
            StayDays = Math.Clamp((int)Math.Round(stay), 1, 180),
            Features = new Dictionary<string, string>
            {
                ["age"] = $"{random.Next(18)}",
                ["risk_score"] = $"{Math.Clamp(Math.Round(5 + (2 * risk)), 0, 10)}",
            },
        };
    }
}
