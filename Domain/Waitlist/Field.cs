namespace SurgSched.Domain.Waitlist;

/// <summary>The parts of a case that a file and a person can each change, and so disagree on.</summary>
internal enum Field
{
    /// <summary>With its dates and stay, which make no sense apart from it.</summary>
    Status,
    Suspended,
    Procedure,
    Surgeon,
    ListedOn,
    Hours,
    LongCase,
    Earliest,
    DueBy,
    Priority,
    Unavailable,
    ExpectedStay,
    Emergency,
    OriginalDate,
    ShortNotice,
    Features,
}
