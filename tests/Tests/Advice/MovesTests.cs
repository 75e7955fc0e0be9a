using SurgSched.Domain;
using SurgSched.Domain.Advice;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Rules;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Advice;

public sealed class MovesTests
{
    private static readonly Forecaster Forecaster = new(new DefaultStays(2), Habits.None);

    private static readonly Site Unit = InventedUnit.Site with
    {
        Beds = 6,
        TheatreHours = 24,
        Pools = [new() { Id = "anyone", Surgeons = [.. InventedUnit.Site.Surgeons.Select(surgeon => surgeon.Id)] }],
        NoticeDays = 4,
        Weights = new() { Postponement = 5 },
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_of_the_moves_taken_together_break_no_rule_and_displace_no_proposal(bool hasPool)
    {
        var (offers, postponements) = (0, 0);
        for (var seed = 1; seed <= 150; seed++)
        {
            var random = new SeededRandom(seed);
            var (cases, proposals) = RandomMorning(random, hasPool);
            var moves = Moves.Among(cases, new Board(Unit, Forecaster, Today, cases, proposals));
            offers += moves.Offers.Count;
            postponements += moves.Postponements.Count;

            var all = moves.Offers.Concat(moves.Postponements).ToList();
            Assert.Empty(BreachesAfter(all, cases, proposals));
            Assert.Empty(BreachesAfter(all.FindAll(_ => random.Next(2) == 0), cases, proposals));
            Assert.All(moves.Offers, offer =>
                Assert.True(offer.To >= Day(Unit.ShortNoticeDays) && offer.To < offer.From)
            );
            Assert.All(moves.Postponements, move =>
                Assert.InRange(
                    move.To,
                    Day(Unit.NoticeDays),
                    cases.Single(c => c.Key == move.Key).DueDate(Unit) ?? Day(99)
                )
            );
        }

        Assert.True(offers > 100 && postponements > 20, $"Only {offers} offers and {postponements} postponements.");
    }

    [Fact]
    public void A_days_chances_of_no_bed_add_up_to_the_overflow_that_its_operations_add()
    {
        for (var seed = 1; seed <= 20; seed++)
        {
            var (cases, proposals) = RandomMorning(new SeededRandom(seed));
            var board = new Board(Unit, Forecaster, Today, cases, proposals);
            var tomorrows = BedChances.Through(Day(6), board).FindAll(operation => operation.Date == Day(1));
            var others = board.AsItStands.Cases.ExceptBy(tomorrows.Select(operation => operation.Key), c => c.Id);

            var added =
                OverflowTomorrow(board.AsItStands) - OverflowTomorrow(board.AsItStands with { Cases = [.. others] });

            Assert.Equal(added, tomorrows.Sum(operation => operation.ChanceOfNoBed), 1e-3);
        }
    }

    private static double OverflowTomorrow(Problem problem) =>
        CensusForecast.FirstDays(problem, Plan.Empty, 2)[1].ExpectedOverflow;

    // Short of hours and of beds, with the first days booked as they came.
    private static (List<Case> Cases, Dictionary<string, Assignment> Proposals) RandomMorning(
        SeededRandom random,
        bool hasPool = false
    )
    {
        var inUnit = Enumerable
            .Range(0, random.Next(7))
            .Select(n => Booked($"U{n}", Day(-3 - n), "surgeon-a") with { Status = CaseStatus.InUnit })
            .ToList();
        var listed = Enumerable.Range(0, 30).Select(n => RandomCase($"C{n:00}", random)).ToList();
        listed = listed.ConvertAll(c => hasPool && random.Next(2) == 0 ? c with { Surgeon = "anyone" } : c);
        var delayed = listed.Select(c => random.Next(2) == 0 ? c : c with { Earliest = Day(6 + random.Next(12)) });
        var builder = new ProblemBuilder(Unit with { NoticeDays = 1 }, Forecaster, Today);
        var plan = FirstAvailable.Plan(builder.Build([.. inUnit, .. delayed], new Dictionary<string, Assignment>()));
        var dates = plan.Assignments.ToDictionary(each => each.Case);
        var cases = listed.ConvertAll(c =>
            dates[c.Key].Date <= Day(9)
                ? c.GivenTo(dates[c.Key].Surgeon) with
                {
                    Status = CaseStatus.Booked,
                    SurgeryDate = dates[c.Key].Date,
                }
                : c
        );
        return ([.. inUnit, .. cases], dates.Where(each => each.Value.Date > Day(9)).ToDictionary());
    }

    private static Case RandomCase(string id, SeededRandom random) =>
        Waiting(id, Unit.Surgeons[random.Next(Unit.Surgeons.Count)].Id, hours: 5 + random.Next(6)) with
        {
            LongCase = random.Next(4) == 0,
            ShortNotice = random.Next(3) > 0,
            ExpectedStay = random.Next(4),
            Priority = random.Next(4) == 0 ? "urgent" : null,
            Earliest = Day(random.Next(12) - 6),
            Unavailable = random.Next(2) == 0 ? [.. Day(1).Through(Day(random.Next(16)))] : [Day(random.Next(12))],
        };

    private static IReadOnlyList<Violation> BreachesAfter(
        List<AdvisedMove> taken,
        List<Case> cases,
        Dictionary<string, Assignment> proposals
    )
    {
        var moved = taken.ToDictionary(move => move.Key, move => new Assignment(move.Key, move.To, move.Surgeon));
        var toCome = cases.FindAll(c => c.Status != CaseStatus.InUnit);
        var dates = toCome.Select(c =>
            moved.GetValueOrDefault(c.Key) ?? proposals.GetValueOrDefault(c.Key) ?? c.AsAssignment()
        );
        var problem = new ProblemBuilder(Unit, Forecaster, Today).ForBooking(
            toCome.Select(c => c.Released()),
            Day(200)
        );
        return RuleChecker.Check(problem, new Plan([.. dates], []));
    }
}
