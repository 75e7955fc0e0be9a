using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// An invented cardiac unit of about the paper's size: 8 beds, 4 surgeons and 7.3 cases a week. No real patient is in
/// it.
/// </summary>
internal static class InventedUnit
{
    private const double CasesPerWeek = 7.3;
    private const int MedianLead = 32;
    private const int LongestLead = 300;
    private const int LongestStay = 180;
    private const int BookedDays = 14;
    private const double WillingShare = 0.3;

    private static readonly CardiacProcedure[] Procedures =
    [
        new("Septal defect closure", Share: 0.276, MedianStay: 2, Hours: 4),
        new("Valve repair", Share: 0.276, MedianStay: 3, Hours: 5),
        new("Valve replacement", Share: 0.23, MedianStay: 5, Hours: 6),
        new("Aortic arch repair", Share: 0.101, MedianStay: 9, Hours: 7),
        new("Single-ventricle palliation", Share: 0.037, MedianStay: 16, Hours: 8),
        new("Pulmonary artery reconstruction", Share: 0.08, MedianStay: 12, Hours: 12),
    ];

    public static Site Site { get; } =
        new()
        {
            Id = "cardiac",
            Name = "Cardiac ICU (invented)",
            Beds = 8,
            Planning = new() { Daily = true },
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

    /// <summary>
    /// Every case listed in these weeks, followed to discharge, on the dates that a paper diary gave it.
    /// </summary>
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
                var lead = Math.Min(LongestLead, (int)Math.Ceiling(MedianLead * Math.Exp(0.7 * random.Normal())));
                cases.Add(c with { SurgeryDate = diary.Book(surgeon, c, listedOn.AddDays(lead)) });
            }
        }

        return cases;
    }

    /// <summary>Three years of the unit as they stand on one day, with the next two weeks booked.</summary>
    public static (IReadOnlyList<Case> Waitlist, IReadOnlyList<Case> History) AsOf(DateOnly today, int seed = 1)
    {
        const int Weeks = 156;
        var cases = History(today.AddDays(-7 * Weeks), Weeks, seed);
        bool HasLeft(Case c) => c.LeftUnitOn <= today;

        var waitlist = cases.Where(c => !HasLeft(c)).Select(c => StillOpen(c, today));
        return (Willingness.Supposed(waitlist, WillingShare, seed), [.. cases.Where(HasLeft)]);
    }

    private static Case StillOpen(Case c, DateOnly today)
    {
        var surgery = c.SurgeryDate!.Value;
        if (surgery < today)
        {
            return c with { Status = CaseStatus.InUnit, StayDays = null };
        }

        if (surgery < today.AddDays(BookedDays))
        {
            return c with { Status = CaseStatus.Booked, StayDays = null };
        }

        var lead = surgery.DaysAfter(c.ListedOn!.Value);
        return c with
        {
            Status = CaseStatus.Waiting,
            StayDays = null,
            SurgeryDate = null,
            Earliest = surgery.AddDays(-lead / 2),
            Priority = lead switch
            {
                <= 24 => "urgent",
                <= 110 => "routine",
                _ => null,
            },
        };
    }

    // A stay is its procedure's median times a lognormal with σ 0.6, a little of which the risk score gives away. One
    // in twenty is four times as long.
    private static Case Invent(SeededRandom random, string id)
    {
        var procedure = random.Pick(Procedures, each => each.Share);
        var risk = random.Normal();
        var usualStay = procedure.MedianStay * Math.Exp((0.2 * risk) + (0.566 * random.Normal()));
        var isProlonged = random.NextDouble() < 0.05;
        var stay = isProlonged ? usualStay * 4 : usualStay;
        return new Case
        {
            Id = id,
            Status = CaseStatus.Discharged,
            Procedure = procedure.Name,
            Hours = procedure.Hours,
            LongCase = procedure == Procedures[^1],
            StayDays = Math.Clamp((int)Math.Round(stay), 1, LongestStay),
            Features = new Dictionary<string, string>
            {
                ["age"] = $"{random.Next(18)}",
                ["risk_score"] = $"{Math.Clamp(Math.Round(5 + (2 * risk)), 0, 10)}",
            },
        };
    }

    private sealed record CardiacProcedure(string Name, double Share, double MedianStay, double Hours);
}
