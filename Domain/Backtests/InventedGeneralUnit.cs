using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// An invented general ICU, shaped like a real one: emergencies fill three beds in four, and its history is an extract
/// chosen by admission date. No real patient is in it.
/// </summary>
internal static class InventedGeneralUnit
{
    private const double EmergenciesOnWeekdays = 3.6;
    private const double EmergenciesAtWeekends = 2.4;
    private const double ListingsPerDay = 2;
    private const int MedianLead = 21;
    private const int LongestStay = 180;

    // Listing starts this long before the extract does, so that its first week has its elective cases.
    private const int LongestLead = 120;

    private static readonly Kind[] Emergencies =
    [
        new("Sepsis", Share: 0.25, MedianStay: 4.5),
        new("Respiratory failure", Share: 0.2, MedianStay: 4),
        new("Stroke", Share: 0.15, MedianStay: 3),
        new("Acute coronary syndrome", Share: 0.25, MedianStay: 2),
        new("Overdose", Share: 0.15, MedianStay: 1.2),
    ];

    private static readonly Kind[] Operations =
    [
        new("Bowel resection", Share: 0.35, MedianStay: 1.6),
        new("Craniotomy", Share: 0.3, MedianStay: 1.8),
        new("Bypass graft", Share: 0.25, MedianStay: 2.6),
        new("Oesophagectomy", Share: 0.1, MedianStay: 4),
    ];

    public static Site Site { get; } =
        new()
        {
            Id = "general",
            Name = "General ICU (invented)",
            Beds = 27,
            Surgeons =
            [
                new()
                {
                    Id = "surgeon-a",
                    Hours = 12,
                    Days = [Weekday.Mon, Weekday.Wed, Weekday.Fri],
                },
                new()
                {
                    Id = "surgeon-b",
                    Hours = 12,
                    Days = [Weekday.Tue, Weekday.Thu],
                },
                new()
                {
                    Id = "surgeon-c",
                    Hours = 12,
                    Days = [Weekday.Mon, Weekday.Tue, Weekday.Thu],
                },
                new()
                {
                    Id = "surgeon-d",
                    Hours = 12,
                    Days = [Weekday.Tue, Weekday.Wed, Weekday.Fri],
                },
            ],
        };

    /// <summary>
    /// Everyone admitted in these weeks, followed to discharge. So the unit starts empty, and listings start before it
    /// does.
    /// </summary>
    public static IReadOnlyList<Case> History(DateOnly start, int weeks, int seed)
    {
        var random = new SeededRandom(seed);
        var diary = new PaperDiary();
        var end = start.AddDays((7 * weeks) - 1);
        List<Case> cases = [];
        foreach (var day in start.AddDays(-LongestLead).Through(end))
        {
            var isWeekend = day.Weekday() is Weekday.Sat or Weekday.Sun;
            var emergenciesPerDay = isWeekend ? EmergenciesAtWeekends : EmergenciesOnWeekdays;
            for (var count = random.Poisson(emergenciesPerDay); count > 0; count--)
            {
                cases.Add(Invent(random, Emergencies, cases.Count) with { Emergency = true, SurgeryDate = day });
            }

            for (var count = random.Poisson(ListingsPerDay); count > 0; count--)
            {
                cases.Add(InventElective(random, diary, day, cases.Count));
            }
        }

        return cases.FindAll(c => c.SurgeryDate >= start && c.SurgeryDate <= end);
    }

    private static Case InventElective(SeededRandom random, PaperDiary diary, DateOnly listedOn, int number)
    {
        var surgeon = Site.Surgeons[random.Next(Site.Surgeons.Count)];
        var listed = Invent(random, Operations, number) with
        {
            Surgeon = surgeon.Id,
            ListedOn = listedOn,
            Hours = 4,
            LongCase = false,
        };
        var lead = Math.Min(LongestLead, (int)Math.Ceiling(MedianLead * Math.Exp(0.45 * random.Normal())));
        return listed with { SurgeryDate = diary.Book(surgeon, listed, listedOn.AddDays(lead)) };
    }

    // A stay is its kind's median times a lognormal with σ 0.8. One in twenty-five is four times as long.
    private static Case Invent(SeededRandom random, Kind[] kinds, int number)
    {
        var kind = random.Pick(kinds, each => each.Share);
        var usualStay = kind.MedianStay * Math.Exp(0.8 * random.Normal());
        var isProlonged = random.NextDouble() < 0.04;
        var stay = isProlonged ? usualStay * 4 : usualStay;
        return new Case
        {
            Id = $"G{number + 1:00000}",
            Status = CaseStatus.Discharged,
            Procedure = kind.Name,
            StayDays = Math.Clamp((int)Math.Round(stay), 1, LongestStay),
            Features = new Dictionary<string, string> { ["age"] = $"{30 + random.Next(60)}" },
        };
    }

    private sealed record Kind(string Name, double Share, double MedianStay);
}
