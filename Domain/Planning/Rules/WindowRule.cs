namespace SurgSched.Domain.Planning.Rules;

/// <summary>A date lies in the case's window, on a day when the patient can come.</summary>
internal sealed class WindowRule : IRule
{
    public string Name => "window";

    public string? Breach(Surgery surgery, Timetable timetable) =>
        surgery switch
        {
            _ when surgery.Date < timetable.Today => "The date has passed.",
            { Case.Earliest: { } earliest } when surgery.Date < earliest =>
                $"The patient is not ready until {earliest.InWords()}.",
            { Case.NotBefore: { } notBefore } when surgery.Date < notBefore =>
                $"The case cannot be done before {notBefore.InWords()}.",
            { Case.Latest: { } latest } when surgery.Date > latest => $"The case's window ends on {latest.InWords()}.",
            _ when surgery.Case.Unavailable?.Contains(surgery.Date) == true => "The patient is unavailable that day.",
            _ => null,
        };
}
