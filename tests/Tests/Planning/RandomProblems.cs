using SurgSched.Domain;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;

namespace SurgSched.Tests.Planning;

internal static class RandomProblems
{
    public static readonly DateOnly Today = new(2026, 3, 2);

    /// <summary>
    /// A crowded stretch of days that uses every optional field, and in which fixed cases may break the rules.
    /// </summary>
    public static Problem Small(int seed, int waiting = 4, int booked = 4, int days = 8)
    {
        var random = new SeededRandom(seed);
        bool Chance(double chance) => random.NextDouble() < chance;
        DateOnly Day(int first, int last) => Today.AddDays(first + random.Next(last - first + 1));
        IEnumerable<DateOnly> Some(double share) => Today.Through(Today.AddDays(days - 1)).Where(_ => Chance(share));

        ProblemCase Case(string id, CaseStatus status) =>
            new()
            {
                Id = id,
                Status = status,
                Surgeon = status != CaseStatus.Waiting && Chance(0.2) ? null : $"S{random.Next(2)}",
                Hours = 2 + (random.Next(12) / 3.0),
                LongCase = Chance(0.25),
                Stay = Stay.From([.. Enumerable.Range(0, 1 + random.Next(14)).Select(_ => 0.05 + random.NextDouble())]),
            };

        ProblemCase Fixed(int number) =>
            Chance(0.3)
                ? Case($"F{number}", CaseStatus.InUnit) with
                {
                    Date = Day(-4, 0),
                }
                : Case($"F{number}", CaseStatus.Booked) with
                {
                    Date = Day(-1, days),
                };

        ProblemCase Waiting(int number) =>
            Case($"W{number}", CaseStatus.Waiting) with
            {
                Earliest = Day(-5, 2),
                Latest = Day(2, days - 1),
                NotBefore = Chance(0.2) ? Day(0, 3) : null,
                DueBy = Chance(0.4) ? Day(-1, days / 2) : null,
                Proposed = Chance(0.4) ? Day(0, days - 1) : null,
                Unavailable = [.. Some(0.1)],
                Weight = 1 + random.Next(3),
            };

        return new Problem
        {
            Today = Today,
            Seed = seed,
            Unit = new Unit(
                random.Next(4),
                [new BedException(Day(0, days), random.Next(5))],
                new Dictionary<Weekday, int> { [Weekday.Sat] = random.Next(3) },
                Chance(0.5) ? [random.NextDouble(), 3 * random.NextDouble(), 2 * random.NextDouble()] : null
            ),
            Objective = new Objective(
                1 + random.Next(10),
                Chance(0.5) ? 0.1 : 0,
                Chance(0.5) ? 6 : 0,
                Toll: seed % 2 * 9
            ),
            Surgeons =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(number => new SurgeonCalendar(
                        $"S{number}",
                        [.. Some(0.7).Select(date => new OperatingDay(date, 5 + random.Next(5), Chance(0.7)))]
                    )),
            ],
            Theatres = [.. Some(0.3).Select(date => new TheatreDay(date, 4 + random.Next(6)))],
            Cases = [.. Enumerable.Range(0, booked).Select(Fixed), .. Enumerable.Range(0, waiting).Select(Waiting)],
        };
    }

    /// <summary>
    /// The same over more days, with three surgeons who work in sessions, and with most waiting cases in one of two
    /// pools that overlap.
    /// </summary>
    public static Problem Pooled(int seed, int waiting = 4, int booked = 4)
    {
        const int Days = 12;
        var random = new SeededRandom(-seed - 1);
        Session AnySession()
        {
            var weekly = new Session(Today.AddDays(random.Next(4)).Weekday(), 3 + random.Next(5), random.Next(3) > 0);
            return random.Next(3) switch
            {
                0 => weekly with { EveryWeeks = 2, From = Today.AddDays(random.Next(20) - 14) },
                1 => weekly with { WeeksOfMonth = [1 + random.Next(2), Session.LastWeek] },
                _ => weekly,
            };
        }

        Surgeon AnySurgeon(int number) =>
            new() { Id = $"S{number}", Sessions = [AnySession(), AnySession(), AnySession()] };
        var site = new Site
        {
            Beds = 0,
            Surgeons = [AnySurgeon(0), AnySurgeon(1), AnySurgeon(2)],
            Pools = [new() { Id = "P0", Surgeons = ["S0", "S1", "S2"] }, new() { Id = "P1", Surgeons = ["S2", "S1"] }],
        };
        ProblemCase MaybePooled(ProblemCase item) =>
            item.IsWaiting && random.Next(4) > 0
                ? item with
                {
                    Surgeon = $"P{random.Next(2)}",
                    ProposedSurgeon = $"S{random.Next(3)}",
                }
                : item;

        var calendar = new SiteCalendar(site, Today);
        var problem = Small(seed, waiting, booked, Days);
        return problem with
        {
            Surgeons = calendar.Surgeons(Today.AddDays(Days)),
            Pools = calendar.Pools(),
            Cases = [.. problem.Cases.Select(MaybePooled)],
        };
    }

    /// <summary>A unit near its capacity, with a diary that never binds.</summary>
    public static Problem Busy(int seed, int beds)
    {
        var problem = Small(seed, waiting: beds / 2, booked: beds);
        return problem with
        {
            Unit = new Unit(beds, Background: [0.6 * beds]),
            Theatres = null,
            Surgeons =
            [
                .. problem.Surgeons.Select(surgeon =>
                    surgeon with
                    {
                        Days = [.. surgeon.Days.Select(day => day with { Hours = 24 })],
                    }
                ),
            ],
            Cases = [.. problem.Cases.Select(item => item with { Hours = 0, LongCase = false })],
        };
    }
}
