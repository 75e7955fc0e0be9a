using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// A history made ready to live again: each case with its window, and the day on which the policies take over.
/// </summary>
internal sealed class Replay
{
    /// <summary>With fewer, a backtest says that they are too few to go by.</summary>
    public const int EnoughJudged = 20;

    private const int FewestJudged = 10;

    // By the paper's rule, a case with no more lead than this was ready on the day of its listing.
    private const int ShortLeadDays = 20;

    /// <param name="given">Without one, surgeons' days are taken from the history.</param>
    public Replay(IReadOnlyList<Case> history, Site? given, int beds, int? everyWeeks = null)
    {
        // A stay that is not over cannot be followed to its end.
        var over = history.Where(c => c is { Status: CaseStatus.Discharged, StayDays: not null }).ToList();
        RequireDatesAndSurgeons(over.FindAll(c => !c.Emergency));

        var finished = WithOwnKeys(over.Where(c => c.SurgeryDate is not null));
        var electives = finished.FindAll(CanMove);
        End = electives.Max(c => c.ListedOn) ?? throw WarmUp.TooShort("it has no elective case with a finished stay");

        var site = given ?? InferredSite.Of(electives, beds);
        var planning = site.Planning with { EveryWeeks = everyWeeks ?? site.Planning.EveryWeeks };
        var firstSurgery = finished.Min(c => c.SurgeryDate!.Value);
        var surgeons = site.Surgeons.Select(surgeon => WithSessionsBegunBy(firstSurgery, surgeon));
        Site = (site with { Beds = beds, Planning = planning, Surgeons = [.. surgeons] }).Validated();

        var warm = WarmUp.EndOf(finished, End);
        Start = warm.Through(warm.AddDays(6)).First(day => day.Weekday() == Site.Planning.Day);

        var features = finished.SelectMany(c => c.Features.Keys).Distinct();
        var hindsight = features.Where(GivesAwayTheStay).ToHashSet();
        var byListing = finished.OrderBy(c => c.ListedOn ?? c.SurgeryDate).ThenBy(c => c.Id, StringComparer.Ordinal);
        Cases = [.. byListing.Select(c => Prepared(c.WithoutFeatures(hindsight)))];
        RequireEnoughJudged();
        foreach (var c in Cases.Where(IsJudged).DistinctBy(c => (c.Surgeon, c.LongCase)))
        {
            RequireUsableDay(c);
        }

        Caveats =
        [
            .. CaveatsOf(electives, isSiteInferred: given is null),
            .. GapsIn(history, over),
            .. LimitsOf(hindsight),
        ];
    }

    public Site Site { get; }

    /// <summary>As they really went, in the order of listing.</summary>
    public IReadOnlyList<Case> Cases { get; }

    /// <summary>The first planning day after the warm-up.</summary>
    public DateOnly Start { get; }

    /// <summary>The day of the last listing.</summary>
    public DateOnly End { get; }

    /// <summary>From the end of the warm-up to the last listing.</summary>
    public int Days => End.DaysAfter(Start) + 1;

    public IReadOnlyList<string> Caveats { get; }

    /// <summary>
    /// Whether the policies choose its date. Emergencies, the warm-up's cases and those with no surgeon or listing date
    /// keep the dates that they had.
    /// </summary>
    public bool IsJudged(Case c) => CanMove(c) && c.ListedOn >= Start;

    public Fate FateAtStart(Case c) => IsJudged(c) ? new Fate(c) : new Fate(c, c.SurgeryDate, DateOnly.MinValue);

    public static bool CanMove(Case c) => IsListedAhead(c) && c.Surgeon is not null;

    /// <summary>Planning is first thing in the morning, before that day's referrals and emergencies.</summary>
    public static DateOnly KnownOn(Case c) => (IsListedAhead(c) ? c.ListedOn : c.SurgeryDate)!.Value.AddDays(1);

    /// <summary>
    /// The one place where a true stay is read, and only so much of it as has happened by that morning.
    /// </summary>
    /// <param name="booked">The date that the case has been given, if any.</param>
    public static Case AsOf(Case truth, DateOnly? booked, DateOnly today)
    {
        var status = StatusOf(truth, booked, today);
        return truth with
        {
            Status = status,
            SurgeryDate = booked,
            OriginalDate = null,
            StayDays = status == CaseStatus.Discharged ? truth.StayDays : null,
        };
    }

    public static CaseStatus StatusOf(Case truth, DateOnly? booked, DateOnly today) =>
        booked switch
        {
            null => CaseStatus.Waiting,
            { } surgery when surgery >= today => CaseStatus.Booked,
            { } surgery when surgery.AddDays(truth.StayDays!.Value) > today => CaseStatus.InUnit,
            _ => CaseStatus.Discharged,
        };

    private static DateOnly PapersEarliest(Case c)
    {
        var date = c.OriginalDate ?? c.SurgeryDate!.Value;
        var lead = date.DaysAfter(c.ListedOn!.Value);
        return lead > ShortLeadDays ? date.AddDays(-(lead / 2)) : c.ListedOn.Value;
    }

    private static bool IsListedAhead(Case c) => !c.Emergency && c.ListedOn <= c.SurgeryDate;

    // Today's diary stands for the whole history, though a session in it may be dated from last month.
    private static Surgeon WithSessionsBegunBy(DateOnly date, Surgeon surgeon) =>
        surgeon with
        {
            Sessions = [.. surgeon.Sessions.Select(session => session.BegunBy(date))],
        };

    // A few gaps are worked round. With many, the policies would have little to choose.
    private static void RequireDatesAndSurgeons(List<Case> electives)
    {
        if (2 * electives.Count(CanMove) >= electives.Count)
        {
            return;
        }

        (int Count, string Gap)[] gaps =
        [
            (electives.Count(c => c.ListedOn is null), "have no listed_on"),
            (electives.Count(c => c.SurgeryDate is null), "have no surgery_date"),
            (electives.Count(c => c.Surgeon is null), "have no surgeon"),
            (electives.Count(c => c.ListedOn > c.SurgeryDate), "were listed after their surgery"),
        ];
        var found = gaps.Where(each => each.Count > 0).Select(each => $"{each.Count} {each.Gap}");
        throw new RefusalException(
            Refusal.Invalid,
            "A backtest needs listed_on, surgery_date and surgeon for most elective cases. "
                + $"Of {electives.Count}, {string.Join(" and ", found)}. "
                + "Add them to the history, or say which of its columns hold them (--map, on the command line)."
        );
    }

    // One patient's operations may share an id.
    private static List<Case> WithOwnKeys(IEnumerable<Case> cases)
    {
        HashSet<string> taken = [];
        List<Case> keyed = [];
        foreach (var c in cases)
        {
            var key = c.Id;
            for (var number = 2; !taken.Add(key); number++)
            {
                key = $"{c.Id} ({number})";
            }

            keyed.Add(c with { Key = key });
        }

        return keyed;
    }

    private static List<string> CaveatsOf(List<Case> electives, bool isSiteInferred)
    {
        List<string> caveats = [];
        if (electives.Any(c => c.Earliest is null))
        {
            caveats.Add(
                "The history has no earliest dates, so each case's is halfway from listing to surgery. "
                    + "That makes history wait by construction, and flatters every policy."
            );
        }

        if (isSiteInferred)
        {
            caveats.Add(
                "Surgeons' days were inferred from the history and know no leave or notice, "
                    + "which flatters every policy. Pass --site for the real ones."
            );
        }

        return caveats;
    }

    private IEnumerable<string> GapsIn(IReadOnlyList<Case> history, List<Case> over)
    {
        (int Count, string Gap)[] gaps =
        [
            (history.Count - over.Count, "Cases with no finished stay were left out"),
            (over.Count(c => c.SurgeryDate is null), "Cases with no surgery date were left out"),
            (
                Cases.Count(c => !c.Emergency && !CanMove(c)),
                "Elective cases with no surgeon, or no listing date before their surgery, kept their dates"
            ),
            (
                over.Count(c => IsJudged(c) && c.InUnitFrom != c.SurgeryDate),
                "Cases that came to the unit on another day were taken to come on the day of surgery"
            ),
        ];
        return gaps.Where(each => each.Count > 0).Select(each => $"{each.Gap}: {each.Count}.");
    }

    private IEnumerable<string> LimitsOf(HashSet<string> hindsight)
    {
        if (hindsight.Count > 0)
        {
            yield return $"Not used, as they seem to be known only after surgery: {string.Join(", ", hindsight)}. "
                + "List a column in the site's forecast.features to use it.";
        }

        var judged = Cases.Count(IsJudged);
        if (judged < EnoughJudged)
        {
            yield return $"Only {judged} cases were judged, which is too few to choose a weight by.";
        }
    }

    private bool GivesAwayTheStay(string feature) =>
        FeaturePolicy.IsKnownOnlyAfterwards(feature) && !FeaturePolicy.IsNamed(Site.Forecast, feature);

    private Case Prepared(Case c)
    {
        // A replay has one date a case. Where no policy moves it, that is the day on which its bed was taken.
        var date = IsJudged(c) ? c.SurgeryDate : c.InUnitFrom;

        // Who of a pool took a case is for a policy to choose again, and what befell its booking is not yet known.
        var listed = IsJudged(c) && Site.FindPool(c.Pool) is not null ? c.BackInPool() : c with { Pool = null };
        return listed with
        {
            Surgeon = Site.FindSurgeonOrPool(listed.Surgeon) ?? listed.Surgeon,
            Postponement = null,
            RefusedOffer = null,
            Leaving = null,
            ListedOn = c.ListedOn > c.SurgeryDate ? null : c.ListedOn,
            SurgeryDate = date,
            EnteredUnitOn = null,
            Earliest = CanMove(c) ? c.Earliest ?? PapersEarliest(c) : null,
        };
    }

    private void RequireEnoughJudged()
    {
        var judged = Cases.Count(IsJudged);
        if (judged < FewestJudged)
        {
            throw WarmUp.TooShort(
                $"{judged} elective cases were listed after its warm-up ends, on {Start.InWords()}, "
                    + $"and a backtest needs {FewestJudged}"
            );
        }
    }

    private void RequireUsableDay(Case c)
    {
        var team = Site.SurgeonsFor(c.Surgeon);
        var fault = team switch
        {
            [] => "is not in the site file. Add them, with their days",
            _ when !team.Any(HasOperatingDay) =>
                "has no operating day. Give them a day or a session in the site's settings",
            _ when c.LongCase == true && !team.Any(HasLongCaseDay) =>
                "has long cases, but no long-case day. Allow them on a day or a session in the site's settings",
            _ => null,
        };
        if (fault is not null)
        {
            var kind = Site.FindPool(c.Surgeon) is null ? "Surgeon" : "Pool";
            throw new RefusalException(Refusal.Invalid, $"{kind} \"{c.Surgeon}\" {fault}.");
        }
    }

    private static bool HasOperatingDay(Surgeon surgeon) => surgeon is not { Days: [], Sessions: [], ExtraDays: [] };

    private static bool HasLongCaseDay(Surgeon surgeon) =>
        surgeon.LongCaseDays.Count > 0
        || surgeon.Sessions.Any(session => session.LongCases)
        || surgeon.ExtraDays.Any(day => day.LongCases);
}
