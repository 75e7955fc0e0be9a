using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>Leads from a patient's numbers, which are all that a movement names, to their cases.</summary>
/// <param name="Hashes">Several, once numbers have been merged. The record is stored under each.</param>
internal sealed record FeedPatient(IReadOnlyList<string> Hashes)
{
    /// <summary>Their keys.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    public IReadOnlyList<Movement> Movements { get; init; } = [];

    /// <summary>One with no case is kept for a while from then, in case a late message gives it one.</summary>
    public DateOnly ChangedOn { get; init; }

    public FeedPatient With(Movement move) =>
        Movements.Any(move.Repeats) ? this : this with { Movements = [.. Movements, move] };

    public FeedPatient MergedWith(FeedPatient other) =>
        new([.. Hashes.Union(other.Hashes).Order(StringComparer.Ordinal)])
        {
            Cases = [.. Cases.Union(other.Cases)],
            Movements = other.Movements.Aggregate(this, (patient, move) => patient.With(move)).Movements,
        };

    /// <summary>With nothing of the case or its stay. Null if no other case needs the patient to be known.</summary>
    /// <param name="cases">All of theirs.</param>
    public FeedPatient? Without(Case erased, IEnumerable<Case> cases)
    {
        var entered = FeedWord.Of(erased).LastWord.InUnitFrom;
        var itsStays = UnitStay
            .AllOf(Movements, cases)
            .FindAll(stay => stay.Arrival is null || stay.Arrival.Date == entered);
        var rest = this with
        {
            Cases = [.. Cases.Except([erased.Key])],
            Movements = [.. UnitStay.Standing(Movements).Where(move => !itsStays.Exists(stay => stay.Holds(move)))],
        };
        return rest.Cases.Count > 0 ? rest : null;
    }

    public bool SameAs(FeedPatient other) =>
        Hashes.SequenceEqual(other.Hashes)
        && Cases.SequenceEqual(other.Cases)
        && Movements.SequenceEqual(other.Movements);
}

/// <param name="After">Null forgets the hash.</param>
internal sealed record PatientChange(string Hash, FeedPatient? After);
