using System.Collections.Immutable;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Waitlist;

/// <summary>One operation for one patient.</summary>
internal sealed record Case
{
    public static Case Blank { get; } = new() { Id = "", Procedure = "" };

    /// <summary>
    /// Random, so it says nothing of the patient. It stands for the case in URLs, logs, problems and audit events.
    /// </summary>
    public string Key { get; init; } = "";

    /// <summary>The hospital's own id, which counts as a patient detail.</summary>
    public required string Id { get; init; }

    /// <summary>
    /// How many times the record has been written, which makes it the case's ETag. 0 for a case that is not stored.
    /// </summary>
    public int Version { get; init; }

    /// <summary>The version at which anything but its features and provenance last changed.</summary>
    public int PlanningStamp => UnchangedSince ?? Version;

    /// <summary>Null if that is this version. It is stored, and no part of the API.</summary>
    public int? UnchangedSince { get; init; }

    /// <summary>Read it through <see cref="Provenance.Of"/>.</summary>
    public Provenance? Provenance { get; init; }

    public CaseStatus Status { get; init; }

    public required string Procedure { get; init; }

    /// <summary>A surgeon's id or, until one of its members is booked, a pool's.</summary>
    public string? Surgeon { get; init; }

    /// <summary>The pool from which a booking here chose the surgeon. The case goes back to it if it loses that date.</summary>
    public string? Pool { get; init; }

    /// <summary>The surgeon or pool that the waitlist names.</summary>
    public string? ListedFor => Pool ?? Surgeon;

    public DateOnly? ListedOn { get; init; }

    /// <summary>The procedure's usual, when absent.</summary>
    public double? Hours { get; init; }

    public bool? LongCase { get; init; }

    public DateOnly? Earliest { get; init; }

    public DateOnly? DueBy { get; init; }

    public string? Priority { get; init; }

    /// <summary>Always a <see cref="DateRanges"/>, whatever it was given as.</summary>
    public IReadOnlyList<DateOnly> Unavailable
    {
        get;
        init => field = DateRanges.Of(value);
    } = DateRanges.None;

    /// <summary>Listed, but to get no date for now.</summary>
    public bool Suspended { get; init; }

    /// <summary>The patient would take an earlier date at the site's short notice.</summary>
    public bool ShortNotice { get; init; }

    /// <summary>A clinician's estimate, in days.</summary>
    public int? ExpectedStay { get; init; }

    public DateOnly? SurgeryDate { get; init; }

    /// <summary>The date first booked.</summary>
    public DateOnly? OriginalDate { get; init; }

    /// <summary>Where it is not the day of surgery.</summary>
    public DateOnly? EnteredUnitOn { get; init; }

    /// <summary>From <see cref="InUnitFrom"/>. A discharged case has none if nobody has said when it left.</summary>
    public int? StayDays { get; init; }

    public bool Emergency { get; init; }

    public Postponement? Postponement { get; init; }

    /// <summary>The booked date that it last lost, here or in a file, for a later one or for none.</summary>
    public DateOnly? PostponedFrom { get; init; }

    /// <summary>The date that it gave up for an earlier one that was offered.</summary>
    public DateOnly? CalledForwardFrom { get; init; }

    /// <summary>The last, whose date no run proposes.</summary>
    public RefusedOffer? RefusedOffer { get; init; }

    /// <summary>What staff last said of when the patient will leave the unit, which may have expired.</summary>
    public Leaving? Leaving { get; init; }

    /// <summary>The booked date that a run last released, which a stale file may not bring back.</summary>
    public DateOnly? ReleasedFrom { get; init; }

    /// <summary>The status came from a file, not from a person here.</summary>
    public bool StatusImported { get; init; }

    /// <summary>Forecast features by column. A blank is left out.</summary>
    public IReadOnlyDictionary<string, string> Features { get; init; } = ImmutableDictionary<string, string>.Empty;

    public bool IsOpen => Status is CaseStatus.Waiting or CaseStatus.Booked or CaseStatus.InUnit;

    /// <summary>The patient has left the unit, but nobody has said when.</summary>
    public bool LacksOnlyStay => this is { Status: CaseStatus.Discharged, StayDays: null, InUnitFrom: not null };

    public bool NeedsPerson => Provenance?.NeedsPerson == true;

    /// <summary>Why no date can be proposed for it, whatever the diary holds. Null for most.</summary>
    public string? WhyNotPlanned =>
        this switch
        {
            { Suspended: true } => "The case is suspended, and should have no date until that is lifted.",
            { Provenance.WasBroughtBack: true } =>
                "The case had left the waitlist, and a file has brought it back. Settle that conflict first.",
            { Surgeon: null } => "The case has no surgeon. Give it one, in the file or here.",
            _ => null,
        };

    public DateOnly? WaitsFrom => Earliest ?? ListedOn;

    public DateOnly? InUnitFrom => EnteredUnitOn ?? SurgeryDate;

    public DateOnly? LeftUnitOn => StayDays is { } days ? InUnitFrom?.AddDays(days) : null;

    /// <summary>Null unless the patient is in the unit, and the day that staff named has not passed.</summary>
    public Leaving? LeavingAsOf(DateOnly today) =>
        Status == CaseStatus.InUnit && Leaving?.Date >= today ? Leaving : null;

    /// <summary>With what only bookings and the morning's steps record, which no listing or correction can give or take away.</summary>
    public Case RememberingAs(Case other) =>
        this with
        {
            Pool = other.Pool,
            PostponedFrom = other.PostponedFrom,
            CalledForwardFrom = other.CalledForwardFrom,
            RefusedOffer = other.RefusedOffer,
            Leaving = other.Leaving,
        };

    /// <summary>Its booking, as a plan would have it.</summary>
    public Assignment AsAssignment() => new(Key, SurgeryDate!.Value, Pool is null ? null : Surgeon);

    public Case BackInPool() => Pool is null ? this : this with { Surgeon = Pool, Pool = null };

    /// <param name="member">Null, or the surgeon for whom it is listed, changes nothing.</param>
    public Case GivenTo(string? member) =>
        member is null || member.Equals(ListedFor, StringComparison.OrdinalIgnoreCase)
            ? this
            : this with
            {
                Surgeon = member,
                Pool = ListedFor,
            };

    public Case WithoutFeatures(IReadOnlySet<string> names) =>
        this with
        {
            Features = Features.Where(feature => !names.Contains(feature.Key)).ToDictionary(),
            Provenance = Provenance?.WithoutFeatures(names),
        };

    /// <summary>What a day of its wait costs.</summary>
    public double Weight(Site site) => site.FindPriority(Priority)?.Weight ?? 1;

    /// <summary>Its own, from its due date or its priority.</summary>
    public DateOnly? OwnDueDate(Site site) => DueBy ?? TargetDate(site);

    /// <summary>A postponement's, unless the case has been made more urgent since.</summary>
    public DateOnly? DueDate(Site site)
    {
        var own = OwnDueDate(site);
        if (Postponement is null)
        {
            return own;
        }

        var wasMadeMoreUrgent = own != Postponement.WasDueBy && own < Postponement.DueBy;
        return wasMadeMoreUrgent ? own : Postponement.DueBy;
    }

    /// <summary>Both have come as far in their life, on the same dates.</summary>
    public bool SameStepAs(Case other) =>
        Status == other.Status
        && SurgeryDate == other.SurgeryDate
        && EnteredUnitOn == other.EnteredUnitOn
        && StayDays == other.StayDays;

    /// <summary>Both take the same share of the same surgeon's day.</summary>
    public bool SameSlotAs(Case other) =>
        Status == other.Status
        && SurgeryDate == other.SurgeryDate
        && Surgeon == other.Surgeon
        && Hours == other.Hours
        && LongCase == other.LongCase;

    /// <summary>The same but for features, which only sharpen a forecast, and bookkeeping.</summary>
    public bool PlansAs(Case other) => (this with { Features = other.Features }).LooksAs(other);

    /// <summary>The same in all that a person could have entered.</summary>
    public bool LooksAs(Case other)
    {
        var withTheirBookkeeping = this with
        {
            Version = other.Version,
            UnchangedSince = other.UnchangedSince,
            Provenance = other.Provenance,
            StatusImported = other.StatusImported,
        };
        return withTheirBookkeeping.SameAs(other);
    }

    /// <summary>Equality by content; a record compares its lists by reference.</summary>
    public bool SameAs(Case other) =>
        this with { Features = other.Features } == other
        && Features.Count == other.Features.Count
        && Features.All(feature => other.Features.GetValueOrDefault(feature.Key) == feature.Value);

    private DateOnly? TargetDate(Site site) =>
        site.FindPriority(Priority)?.TargetDays is { } days ? ListedOn?.AddDays(days) : null;
}

/// <param name="On">The day on which the patient said no.</param>
internal sealed record RefusedOffer(DateOnly Date, DateOnly On);

/// <param name="Declined">The booked or proposed date that fell through, which is not offered again.</param>
/// <param name="WasDueBy">The case's own due date at the time.</param>
internal sealed record Postponement(
    DateOnly NotBefore,
    DateOnly DueBy,
    DateOnly? Declined = null,
    DateOnly? WasDueBy = null
);
