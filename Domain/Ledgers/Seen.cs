namespace SurgSched.Domain.Ledgers;

/// <summary>The version of something that a writer last read.</summary>
internal sealed record Seen(string Version)
{
    /// <summary>The writer means to replace whatever is there.</summary>
    public static Seen Any { get; } = new("*");

    public static Seen Required(Seen? seen, string what) =>
        seen
        ?? throw new RefusalException(
            Refusal.Unversioned,
            $"Replacing a {what} needs If-Match, so that no one's edit is lost. "
                + "Send the ETag that GET gave, or * to replace whatever is there."
        );

    public void Check(string current, string what)
    {
        if (this != Any && Version != current)
        {
            throw new RefusalException(
                Refusal.Stale,
                $"The {what} has changed since you read it. Read it again, and repeat your change if it still applies."
            );
        }
    }
}
