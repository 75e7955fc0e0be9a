namespace SurgSched.Domain.Waitlist;

internal enum MovementKind
{
    Arrived,
    Left,

    /// <summary>The message does not say where from. If the patient was in the unit, it was from there.</summary>
    LeftSomewhere,

    /// <summary>The patient has left the unit, if they were in it, but not necessarily just now.</summary>
    SeenElsewhere,

    /// <summary>This and the rest undo one of those above.</summary>
    NotArrived,
    NotLeft,
    NotDischarged,
}

/// <summary>What one message said of where a patient is.</summary>
/// <param name="At">When it happened, with the site's offset.</param>
internal sealed record Movement(MovementKind Kind, DateTimeOffset At, MessageStamp Stamp)
{
    /// <summary>A keyed hash.</summary>
    public string? Visit { get; init; }

    /// <summary>From the hospital.</summary>
    public bool IsDischarge { get; init; }

    public DateOnly Date => DateOnly.FromDateTime(At.DateTime);

    public bool IsUndoing => Kind >= MovementKind.NotArrived;

    /// <summary>A patient in the unit may have other visits, such as the one to the emergency department.</summary>
    public bool MayShareVisitWith(Movement other) => Visit is null || other.Visit is null || Visit == other.Visit;

    public bool Repeats(Movement other) => (Stamp.Digest, Kind) == (other.Stamp.Digest, other.Kind);
}
