namespace SurgSched.Domain.Waitlist;

internal enum AppointmentState
{
    /// <summary>With no date.</summary>
    Listed,
    Booked,

    /// <summary>It had a date, which is off.</summary>
    Off,

    /// <summary>It was entered in error.</summary>
    Deleted,
}

/// <summary>What one message said of a case's appointment. Null is silence.</summary>
internal sealed record AppointmentWord(
    MessageStamp Stamp,
    AppointmentState? State,
    DateOnly? Date,
    string? Procedure,
    string? Surgeon,
    double? Hours
)
{
    /// <summary>An engine may give a message a new time when it sends it again.</summary>
    public bool Repeats(AppointmentWord other) =>
        Stamp.Digest == other.Stamp.Digest && this with { Stamp = other.Stamp } == other;
}

/// <summary>The latest word on each part of an appointment, in whatever order the words came.</summary>
internal sealed class AppointmentSoFar(IEnumerable<AppointmentWord> said)
{
    private readonly List<AppointmentWord> words = MessageStamp.InOrder(said, word => word.Stamp);

    public AppointmentState? State => words.Aggregate(default(AppointmentState?), After);

    public DateOnly? BookedFor => State == AppointmentState.Booked ? Date : null;

    public MessageStamp? LastStamp => words.LastOrDefault()?.Stamp;

    /// <summary>That which is booked, or which is off.</summary>
    public DateOnly? Date => words.FindLast(word => word.Date is not null)?.Date;

    public string? Procedure => words.FindLast(word => word.Procedure is not null)?.Procedure;

    public string? Surgeon => words.FindLast(word => word.Surgeon is not null)?.Surgeon;

    public double? Hours => words.FindLast(word => word.Hours is not null)?.Hours;

    public DateTimeOffset? MadeAt => words.FirstOrDefault()?.Stamp.Recorded;

    public DateTimeOffset? BookedAt => words.FindLast(word => word.State == AppointmentState.Booked)?.Stamp.Recorded;

    public DateTimeOffset? OffAt =>
        State is AppointmentState.Off
            ? words.FindLast(word => word.State == AppointmentState.Off)!.Stamp.Recorded
            : null;

    /// <summary>As it stood at the end of that day.</summary>
    public AppointmentSoFar On(DateOnly day) =>
        new(words.Where(word => DateOnly.FromDateTime(word.Stamp.Recorded.DateTime) <= day));

    public bool HasGivenUp(DateOnly? date) =>
        date != BookedFor && words.Exists(word => word.Date is not null && word.Date == date);

    // An amendment revives nothing, and neither does cancelling what was deleted.
    private static AppointmentState? After(AppointmentState? state, AppointmentWord word) =>
        (state, word.State) switch
        {
            (null or AppointmentState.Listed, null) when word.Date is not null => AppointmentState.Booked,
            (AppointmentState.Deleted, AppointmentState.Off) => state,
            _ => word.State ?? state,
        };
}
