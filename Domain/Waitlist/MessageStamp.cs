namespace SurgSched.Domain.Waitlist;

/// <summary>Puts what messages say in the sender's order, however they arrive.</summary>
/// <param name="Number">The control id, if it is a counter. It orders messages of one instant.</param>
/// <param name="Digest">Of the sender, the control id and the event's own times.</param>
internal sealed record MessageStamp(DateTimeOffset Recorded, long? Number, string Digest)
{
    /// <summary>Those that tie keep the order in which they came.</summary>
    public static List<T> InOrder<T>(IEnumerable<T> items, Func<T, MessageStamp> stampOf) =>
        [.. items.OrderBy(item => stampOf(item).Recorded).ThenBy(item => stampOf(item).Number)];
}
