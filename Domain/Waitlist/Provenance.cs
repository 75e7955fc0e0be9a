namespace SurgSched.Domain.Waitlist;

/// <summary>
/// What the hospital's file has said of a case, and where that differs from the record. It is stored with the case,
/// and is no part of the API.
/// </summary>
internal sealed record Provenance
{
    private const int MostRetractions = 10;

    /// <summary>For a case that no file has spoken of.</summary>
    public static Provenance None { get; } = new();

    /// <summary>
    /// The last word on each field of <see cref="Spoken"/>: the file's, or the usual value where a booking filled in a
    /// blank. Where the case differs from it, a person has changed the case.
    /// </summary>
    public Case LastWord { get; init; } = Case.Blank;

    /// <summary>Every case begins as waiting, so its status always has a last word.</summary>
    public IReadOnlyList<Field> Spoken { get; init; } = [Field.Status];

    /// <summary>
    /// The case was changed before last words were kept, so a field that has none may be a person's, blank or not.
    /// </summary>
    public bool MayHoldEdits { get; init; }

    public IReadOnlyList<Dispute> Disputes { get; init; } = [];

    /// <summary>
    /// Values that people have replaced. A file that then gives one may only be late, or an old one sent again.
    /// </summary>
    public IReadOnlyList<Retraction> Retractions { get; init; } = [];

    /// <summary>Present for as long as the case is missing from the file.</summary>
    public Absence? Absence { get; init; }

    /// <summary>The keys of the operations that had the same id before this one, oldest first.</summary>
    public IReadOnlyList<string> EarlierOperations { get; init; } = [];

    /// <summary>The id now leads to another case.</summary>
    public bool Superseded { get; init; }

    /// <summary>A file has said that the patient died, and nobody has said otherwise since.</summary>
    public bool SaidDead { get; init; }

    /// <summary>Present once a message has spoken of the case, or its patient is known.</summary>
    public FeedWord? Feed { get; init; }

    /// <summary>A file has undone a removal or an admission, and nobody has confirmed that it meant to.</summary>
    public bool WasBroughtBack =>
        DisputeOn(Field.Status)?.Overruled is { Status: not (CaseStatus.Waiting or CaseStatus.Booked) };

    public bool NeedsPerson => Disputes.Count > 0 || Absence is { Asks: true };

    public bool IsFromFile => Spoken.Contains(Field.Procedure) || MayHoldEdits;

    /// <summary>Formats 1 and 2 kept none, so for their cases this works out what can be known.</summary>
    public static Provenance Of(Case c) =>
        c switch
        {
            { Provenance: { } kept } => kept,
            { StatusImported: true, Version: 1 } => None.Hearing(Enum.GetValues<Field>(), c),
            { StatusImported: true } => None.Hearing([Field.Status], c) with { MayHoldEdits = true },
            _ => None with { MayHoldEdits = true },
        };

    public Provenance Hearing(IReadOnlyCollection<Field> fields, Case said) =>
        this with
        {
            LastWord = fields.Aggregate(LastWord, (word, field) => word.With(field, said)),
            Spoken = [.. Spoken.Union(fields).Order()],
        };

    public Provenance Correcting(Case before, Case after)
    {
        var replaced = Spoken
            .Except([Field.Status, Field.Features])
            .Where(field => !after.Agrees(field, before) && !before.Agrees(field, LastWord))
            .Select(field => new Retraction(field, before.Only(field)));
        return replaced.Aggregate(this, (provenance, retraction) => provenance.Retracting(retraction));
    }

    public Provenance Retracting(Retraction retraction) =>
        this with
        {
            Retractions = [.. Retractions.Append(retraction).TakeLast(MostRetractions)],
        };

    public Retraction? RetractionOf(Field field, Case said) =>
        Retractions.LastOrDefault(retraction => retraction.Field == field && said.Agrees(field, retraction.Value));

    /// <summary>In place of any earlier one on that field.</summary>
    public Provenance Disputing(Dispute dispute) =>
        this with
        {
            Disputes = [.. Without(dispute.Field).Disputes.Append(dispute).OrderBy(each => each.Field)],
        };

    /// <summary>That of the source with which the record disagrees.</summary>
    public Case WordIn(Dispute dispute) => dispute.IsWithFeed ? Feed!.LastWord : LastWord;

    public Dispute? DisputeOn(Field field) => Disputes.FirstOrDefault(dispute => dispute.Field == field);

    public Provenance Without(Field disputed) => this with { Disputes = [.. Disputes.Where(d => d.Field != disputed)] };

    /// <summary>What people had replaced before this new word has been weighed.</summary>
    public Provenance HearingNews(Field field, Case said) =>
        Hearing([field], said).Without(field) with
        {
            Retractions = [.. Retractions.Where(retraction => retraction.Field != field)],
        };

    public Provenance WithAbsenceAnswered() =>
        Absence is null ? this : this with { Absence = Absence with { Asks = false } };

    public Provenance WithoutFeatures(IReadOnlySet<string> names) =>
        this with
        {
            LastWord = LastWord.WithoutFeatures(names),
        };

    /// <summary>Without the questions that the case, as it now is, answers.</summary>
    public Provenance StillOpenFor(Case c)
    {
        var open = this with { Disputes = [.. Disputes.Where(dispute => dispute.StandsFor(c, WordIn(dispute)))] };
        if (Absence is null || Absence.StandsFor(c))
        {
            return open;
        }

        return open with
        {
            Absence = new Absence(Absence.Since, Asks: false),
        };
    }

    // By content, since a record compares its lists by reference.
    public bool Equals(Provenance? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && (MayHoldEdits, Absence, Superseded) == (other.MayHoldEdits, other.Absence, other.Superseded)
            && (SaidDead, Feed) == (other.SaidDead, other.Feed)
            && LastWord.SameAs(other.LastWord)
            && Spoken.SequenceEqual(other.Spoken)
            && Disputes.SequenceEqual(other.Disputes)
            && Retractions.SequenceEqual(other.Retractions)
            && EarlierOperations.SequenceEqual(other.EarlierOperations)
        );

    public override int GetHashCode() => HashCode.Combine(MayHoldEdits, Absence, Superseded);
}

/// <summary>The file and the record disagree on a field, and no person has settled it.</summary>
/// <param name="Overruled">Holds the value that was recorded here, if the file's has taken its place.</param>
internal sealed record Dispute(Field Field, Case? Overruled = null)
{
    /// <summary>It is the live feed that disagrees, and not the file.</summary>
    public bool IsWithFeed { get; init; }

    public bool StandsFor(Case c, Case lastWord)
    {
        if (Overruled is null)
        {
            return !c.Agrees(Field, lastWord);
        }

        return c.Agrees(Field, lastWord) && !Overruled.Agrees(Field, lastWord);
    }
}

/// <param name="Value">Holds that field alone.</param>
/// <param name="FileAgreed">The file itself had given it up since, for the person's.</param>
internal sealed record Retraction(Field Field, Case Value, bool FileAgreed = false);

/// <summary>A case that the file no longer has.</summary>
/// <param name="Asks">A person has yet to say what happened.</param>
/// <param name="ClosedFrom">Holds the status that it had, if it was closed for being missing.</param>
internal sealed record Absence(DateOnly Since, bool Asks, Case? ClosedFrom = null)
{
    /// <summary>False once someone has recorded what became of the case.</summary>
    public bool StandsFor(Case c) =>
        ClosedFrom?.Status switch
        {
            null => c.Status is CaseStatus.Waiting or CaseStatus.Booked,
            CaseStatus.InUnit => c is { Status: CaseStatus.Discharged, StayDays: null },
            CaseStatus.Booked => c is { Status: CaseStatus.Cancelled } or { LacksOnlyStay: true },
            _ => c.Status == CaseStatus.Cancelled,
        };
}
