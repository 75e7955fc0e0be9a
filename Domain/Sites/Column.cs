namespace SurgSched.Domain.Sites;

/// <summary>The columns that mean something to SurgSched. Any other is a feature.</summary>
internal enum Column
{
    Case,
    Procedure,
    Surgeon,
    ListedOn,
    Hours,
    LongCase,
    Status,
    SurgeryDate,
    Earliest,
    DueBy,
    Priority,
    Unavailable,
    ExpectedStay,
    StayDays,
    LeftUnitOn,
    Emergency,
    OriginalDate,
    Version,
    EnteredUnitOn,
    Removed,
    Died,
    Suspended,
    UnavailableFrom,
    UnavailableTo,
    ShortNotice,

    /// <summary>Read only if it is mapped, and kept only as a keyed hash.</summary>
    Patient,
}
