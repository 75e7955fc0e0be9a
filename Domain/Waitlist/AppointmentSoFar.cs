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

    public AppointmentState? State => LastOnState?.State;

    /// <summary>That which is booked, or which is off.</summary>
    public DateOnly? Date => words.FindLast(word => word.Date is not null)?.Date;

    public string? Procedure => words.FindLast(word => word.Procedure is not null)?.Procedure;

    public string? Surgeon => words.FindLast(word => word.Surgeon is not null)?.Surgeon;

    public double? Hours => words.FindLast(word => word.Hours is not null)?.Hours;

    public DateTimeOffset? MadeAt => words.FirstOrDefault()?.Stamp.Recorded;

    public DateTimeOffset? OffAt => State is AppointmentState.Off ? LastOnState!.Stamp.Recorded : null;

    /// <summary>Only a bare cancellation has been heard, which may be of anything.</summary>
    public bool IsOnlyCancelled => words.TrueForAll(word => word is { State: AppointmentState.Off, Surgeon: null });

    private AppointmentWord? LastOnState => words.FindLast(word => word.State is not null);
}
