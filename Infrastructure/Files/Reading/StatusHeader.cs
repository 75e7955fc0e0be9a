using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Whose status or outcome a column holds, which settles how much a word in it says.</summary>
internal enum StatusOf
{
    /// <summary>It is no status.</summary>
    Nothing,

    /// <summary>Such as smoking or consent, where "Declined" and "Completed" say nothing of the case.</summary>
    SomethingElse,

    /// <summary>A check of the list, which may be completed while the patient waits.</summary>
    Review,

    /// <summary>The case, or a record that goes with it, such as its order.</summary>
    Record,

    /// <summary>A referral-to-treatment period of the NHS.</summary>
    Pathway,
    Patient,
}

internal static partial class StatusHeader
{
    private const string Status = "(status|stat|outcome|state|disposition)";
    private const string Suffix = "(name|nm|desc|description|display|disp|code|cd|c|ofwaiting)?";
    private const string Case =
        "patient|pat|pt|vital|life|living|case|entry|list|waitinglist|wl|rtt|pathway|current|sched|schedule"
        + "|scheduling|log|or|discharge|unit|icu|hospital|last|known|record|booking|waitlist|ptl|surgery";
    private const string Records =
        "sub|secondary|procedure|proc|operation|op|theatre|treatment|encounter|visit|order|request|referral|episode"
        + "|appointment|appt|tci|offer|listing|waiting|admission|period|sch|final|latest|overall";

    public static StatusOf SubjectOf(string header) =>
        Columns.Squeezed(header) switch
        {
            { } letters when OfThePatient().IsMatch(letters) => StatusOf.Patient,
            { } letters when OfARecord().IsMatch(letters) => letters.Contains("rtt", StringComparison.Ordinal)
                ? StatusOf.Pathway
                : StatusOf.Record,
            _ when !AnyStatus().IsMatch(Columns.WordsOf(header)) => StatusOf.Nothing,
            { } letters when OfAReview().IsMatch(letters) => StatusOf.Review,
            _ => StatusOf.SomethingElse,
        };

    /// <summary>It is the status of the case or the patient, so that its words are believed.</summary>
    public static bool IsPlain(string header) => OfTheCase().IsMatch(Columns.Squeezed(header));

    [GeneratedRegex($@"\A({Case})*{Status}{Suffix}\z")]
    private static partial Regex OfTheCase();

    [GeneratedRegex($@"\A({Case}|{Records})*{Status}{Suffix}[0-9]?\z")]
    private static partial Regex OfARecord();

    [GeneratedRegex($@"\A(patient|pat|pt|person|vital|life|living|mortality|survival)+{Status}{Suffix}\z")]
    private static partial Regex OfThePatient();

    [GeneratedRegex("validat|review|triage|contact|call")]
    private static partial Regex OfAReview();

    [GeneratedRegex("status|outcome|disposition|(^|_)(state?|decision|action)(_|$)")]
    private static partial Regex AnyStatus();
}
