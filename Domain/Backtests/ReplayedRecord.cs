using SurgSched.Domain.Planning;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>A replayed site's record: each case's fate so far, and what is known of it on the day reached.</summary>
internal sealed class ReplayedRecord
{
    // The stay model sees a judged case as if it had waited half the time replayed so far, within these limits. It then
    // knows less than it could, but the same under nearly every policy, so policies differ by their dates alone and
    // share the time that training takes.
    private const int ShortestCommonWait = 42;
    private const int LongestCommonWait = 182;

    // A case is known on the morning after its listing, and shuffling may put its date a week before that.
    private const int MostDaysUnknown = 8;

    // A case still not booked this long after the last listing is left unplaced.
    private const int OverrunDays = 365;

    private readonly Replay replay;
    private readonly Dictionary<string, Fate> fates;
    private readonly Dictionary<string, Case> seen = [];
    private readonly List<Case> arrivals;
    private readonly List<Case> open = [];
    private int arrived;

    /// <param name="start">Of every case.</param>
    public ReplayedRecord(Replay replay, IEnumerable<Fate> start)
    {
        this.replay = replay;
        fates = start.ToDictionary(fate => fate.Case.Key);
        arrivals = [.. replay.Cases.OrderBy(Replay.KnownOn)];
    }

    public DateOnly Today { get; private set; }

    /// <summary>In the order of listing. A case that was never booked has no date.</summary>
    public IReadOnlyList<Fate> Fates =>
        [.. replay.Cases.Select(c => IsUnbooked(c) ? fates[c.Key] with { Date = null } : fates[c.Key])];

    public Fate this[string key]
    {
        get => fates[key];
        set
        {
            // AsKnown renews a case only when its status changes, and a booking that moves is still booked.
            if (fates[key].BookedOn is not null)
            {
                seen.Remove(key);
            }

            fates[key] = value;
        }
    }

    /// <summary>Brings the record up to each morning in turn, until everyone has had their operation.</summary>
    public IEnumerable<DateOnly> Days(CancellationToken cancel)
    {
        for (
            Today = replay.Start;
            Today <= replay.End.AddDays(OverrunDays) && HasCasesToCome();
            Today = Today.AddDays(1)
        )
        {
            cancel.ThrowIfCancellationRequested();
            while (arrived < arrivals.Count && Replay.KnownOn(arrivals[arrived]) <= Today)
            {
                open.Add(arrivals[arrived]);
                arrived++;
            }

            open.RemoveAll(c => AsKnown(c).Status == CaseStatus.Discharged);
            yield return Today;
        }
    }

    public List<Case> OpenCases() => open.ConvertAll(AsKnown);

    public List<Case> AllCases() => arrivals[..arrived].ConvertAll(AsKnown);

    /// <summary>The cases as the stay model may see them.</summary>
    public List<Case> TeachingCases() => arrivals[..arrived].ConvertAll(Teaching);

    public Dictionary<string, Assignment> Proposals() =>
        open.Select(c => fates[c.Key])
            .Where(fate => fate is { BookedOn: null, Date: not null })
            .Select(fate => new Assignment(fate.Case.Key, fate.Date!.Value, fate.Surgeon))
            .ToDictionary(proposal => proposal.Case);

    /// <summary>With those listed too late to be known this morning, as history may have them.</summary>
    public IEnumerable<Fate> BookedForToday()
    {
        var unknown = arrivals.Skip(arrived).TakeWhile(c => Replay.KnownOn(c) <= Today.AddDays(MostDaysUnknown));
        var booked = open.Concat(unknown).Where(c => !IsUnbooked(c));
        return booked.Select(c => fates[c.Key]).Where(fate => fate.Date == Today);
    }

    private bool HasCasesToCome() =>
        arrived < arrivals.Count || open.Exists(c => IsUnbooked(c) || fates[c.Key].Date >= Today);

    private bool IsUnbooked(Case c) => fates[c.Key].BookedOn is null;

    // The same object for as long as nothing has changed, so that its forecast is remembered.
    private Case AsKnown(Case truth)
    {
        var fate = fates[truth.Key];
        var date = fate.BookedOn is null ? null : fate.Date;
        if (seen.GetValueOrDefault(truth.Key)?.Status != Replay.StatusOf(truth, date, Today))
        {
            var given = date is null ? truth : truth.GivenTo(fate.Surgeon);
            seen[truth.Key] = Replay.AsOf(given, date, Today) with
            {
                PostponedFrom = fate.PostponedFrom,
                CalledForwardFrom = fate.CalledForwardFrom,
            };
        }

        return seen[truth.Key];
    }

    private Case Teaching(Case truth)
    {
        var known = AsKnown(truth);
        if (!replay.IsJudged(truth) || known.SurgeryDate is not { } surgery)
        {
            return known;
        }

        var commonWait = Math.Clamp(Today.DaysAfter(replay.Start) / 2, ShortestCommonWait, LongestCommonWait);
        var delayed = Dates.Later(surgery, truth.Earliest!.Value.AddDays(commonWait));
        return Replay.StatusOf(truth, delayed, Today) == CaseStatus.Discharged
            ? known
            : Replay.AsOf(truth, delayed, Today);
    }
}
