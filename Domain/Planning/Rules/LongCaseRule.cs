namespace SurgSched.Domain.Planning.Rules;

/// <summary>A long case needs a long-case day, and its surgeon needs a day between long cases.</summary>
internal sealed class LongCaseRule : IRule
{
    public string Name => "long-case";

    public string? Breach(Surgery surgery, Timetable timetable)
    {
        bool AnotherOn(int daysLater) =>
            timetable.Beside(surgery, daysLater).Any(other => other.Case.LongCase && other.Surgeon == surgery.Surgeon);

        return surgery.Case.LongCase switch
        {
            false => null,
            true when timetable.DayOf(surgery) is { LongCases: false } => "The surgeon does no long cases that day.",
            true when AnotherOn(0) => "The surgeon has another long case that day.",
            true when AnotherOn(-1) => "The surgeon has a long case the day before.",
            true when AnotherOn(1) => "The surgeon has a long case the day after.",
            true => null,
        };
    }
}
