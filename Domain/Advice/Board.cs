using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>
/// Everyone who has a date, booked or proposed, on which moves are tried one after another. A moved case keeps its old
/// hours as well as its new ones, so that any of the moves can be taken without the rest, in any order.
/// </summary>
internal sealed class Board
{
    private readonly ProblemBuilder builder;
    private readonly Dictionary<string, DateOnly> dates;
    private readonly IReadOnlyDictionary<string, Assignment> proposals;
    private readonly Problem problem;

    /// <param name="proposals">Those of waiting cases, by key.</param>
    public Board(
        Site site,
        Forecaster forecaster,
        DateOnly today,
        IEnumerable<Case> openCases,
        IReadOnlyDictionary<string, Assignment> proposals
    )
    {
        Site = site;
        Today = today;
        this.proposals = proposals;
        builder = new ProblemBuilder(site, forecaster, today);
        var open = openCases.OrderBy(c => c.Id, StringComparer.Ordinal).ToList();
        Cases = open.FindAll(c => c.SurgeryDate is not null || proposals.ContainsKey(c.Key));
        dates = Cases.ToDictionary(c => c.Key, c => c.SurgeryDate ?? proposals[c.Key].Date);
        problem = builder.InflowBeside(open).AddTo(builder.Assemble([]) with { Cases = [.. Cases.Select(Settled)] });
    }

    public Site Site { get; }

    public DateOnly Today { get; }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Case> Cases { get; }

    /// <summary>With every case fixed on the date that it had before any move.</summary>
    public Problem AsItStands => problem;

    private BookingRules Rules => field ??= RulesWithProposals();

    public DateOnly DateOf(Case c) => dates[c.Key];

    public double ChanceOfNeedingBed(Case c) => builder.WithStay(c).Stay.ChanceOfBed;

    /// <summary>Each case's cheapest other date, with everyone else as they are. One that has none is left out.</summary>
    /// <param name="lastDate">The last that is worth pricing.</param>
    /// <param name="suits">Whether a move is of the kind that is wanted. The rules are asked afterwards.</param>
    public List<Choice> BestChoices(IReadOnlyCollection<Case> cases, DateOnly lastDate, Func<Choice, bool> suits)
    {
        if (cases.Count == 0)
        {
            return [];
        }

        var prices = PricesOf(cases, lastDate);
        List<Choice> best = [];
        foreach (var c in cases)
        {
            // A date before the patient is ready has no price. It is a conflict, and is shown as one.
            if (prices[c.Key].FirstOrDefault(price => price.Date == DateOf(c)) is not { } now)
            {
                continue;
            }

            var choices = prices[c.Key].Select(then => new Choice(c, now, then)).Where(suits);
            if (choices.OrderByDescending(choice => choice.Gain).FirstOrDefault(IsLegal) is { } found)
            {
                best.Add(found);
            }
        }

        return best;
    }

    /// <returns>Who would operate.</returns>
    public string Move(Choice choice)
    {
        dates[choice.Case.Key] = choice.Then.Date;
        return Rules.Take(choice.Case, choice.Then.Date).Surgeon!;
    }

    private bool IsLegal(Choice choice) => !Rules.Check(choice.Case, choice.Then.Date).Any();

    private ProblemCase Settled(Case c)
    {
        var described = builder.WithStay(c);
        return described.IsWaiting ? described with { Status = CaseStatus.Booked, Date = DateOf(c) } : described;
    }

    private IReadOnlyDictionary<string, IReadOnlyList<DatePrice>> PricesOf(IEnumerable<Case> cases, DateOnly lastDate)
    {
        var byKey = cases.ToDictionary(c => c.Key);

        ProblemCase AsNow(ProblemCase item)
        {
            if (byKey.TryGetValue(item.Id, out var c))
            {
                var waiting = builder.ForBooking(c.Released());
                return waiting with { Stay = item.Stay, Latest = Dates.Later(lastDate, DateOf(c)) };
            }

            return item.Status == CaseStatus.Booked ? item with { Date = dates[item.Id] } : item;
        }

        var plan = new Plan([.. byKey.Keys.Select(key => new Assignment(key, dates[key]))], []);
        return DatePrices.For(problem with { Cases = [.. problem.Cases.Select(AsNow)] }, plan, byKey.Keys);
    }

    private BookingRules RulesWithProposals()
    {
        var furthest = Dates.Later(Postponements.LastDate(Site, Today), Offers.LastDate(Site, Today));
        var waiting = Cases.Where(c => c.Status == CaseStatus.Waiting);
        return new BookingRules(builder, Cases, furthest).Beside(waiting.Select(c => proposals[c.Key]));
    }
}
