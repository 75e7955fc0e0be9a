using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>One message as it was read. It may hold a patient's number, and is never stored.</summary>
/// <param name="Event">Such as "ADT^A02".</param>
/// <param name="Digest">The same for a message that is sent again.</param>
internal sealed record FeedMessage(string Event, string ControlId, string Digest, News News);

internal abstract record News;

internal sealed record NoNews(string Why) : News
{
    public static NoNews OfAnotherKind { get; } = new("This kind of message is not used.");

    public static NoNews NotOfTheUnit { get; } = new("Nobody came to the unit, or left it.");

    public static NoNews NotAnOperation { get; } = new("It is not one of the site's operations.");
}

/// <param name="Why">With nothing of the patient.</param>
internal sealed record UnusableNews(string Why) : News;

/// <summary>Whether an appointment is one of the site's operations, as far as the message can tell.</summary>
internal enum Ownership
{
    Ours,

    /// <summary>It lacks the field that would tell.</summary>
    Unsaid,

    /// <summary>The site goes by its surgeons, and this one is not among them.</summary>
    OfAStranger,
    Another,
}

/// <param name="Stranger">The code of a surgeon whom the site does not know.</param>
internal sealed record AppointmentNews(
    string Case,
    string? Patient,
    AppointmentWord Word,
    Ownership Ownership,
    string? Stranger
) : News
{
    /// <summary>The operation is over, so it is too late to list it.</summary>
    public bool IsComplete { get; init; }

    public bool IsCancellation => Word.State is AppointmentState.Off or AppointmentState.Deleted;

    /// <summary>Why it cannot list a case that the site lacks.</summary>
    public string? WhyNotListed =>
        Ownership switch
        {
            Ownership.OfAStranger =>
                $"AIP-3: the surgeon \"{Stranger}\" is not the site's. Add the surgeon or translate the code, "
                    + "and send it again. If such appointments are not the site's, say which are in its feed settings.",
            Ownership.Unsaid when !IsCancellation =>
                "It lacks the surgeon, theatre, type or procedure that would show it to be the site's.",
            _ => null,
        };
}

/// <param name="NamesUnit">If not, it matters only for a patient who is known here.</param>
internal sealed record MovementNews(string Patient, string? Visit, Movement Movement, bool NamesUnit) : News
{
    /// <summary>It undoes something, and nothing in it shows that to be an arrival in the unit.</summary>
    public bool IsVague { get; init; }
}

/// <summary>Each pair of numbers is one person.</summary>
internal sealed record MergeNews(IReadOnlyList<(string Kept, string Old)> Pairs) : News;

internal enum FeedOutcome
{
    Applied,

    /// <summary>It was a repeat, or of no concern.</summary>
    Ignored,
    SetAside,
}

/// <summary>What became of a message. Whichever it was, it need not be sent again.</summary>
internal sealed record Receipt(FeedOutcome Outcome, string Text);
