namespace SurgSched.Domain.Planning.Rules;

/// <summary>A surgeon operates on their own days, within the day's hours.</summary>
internal sealed class SurgeonDayRule : IRule
{
    public string Name => "surgeon-day";

    public string? Breach(Surgery surgery, Timetable timetable)
    {
        if (timetable.DayOf(surgery) is not { } day)
        {
            return "The surgeon does not operate that day.";
        }

        var sameSurgeon = timetable.Beside(surgery).Where(other => other.Surgeon == surgery.Surgeon);
        var minutes = surgery.Minutes + sameSurgeon.Sum(other => other.Minutes);
        return minutes > Timetable.Minutes(day.Hours)
            ? $"The surgeon would have {minutes / 60.0:0.##} hours of cases in a day of {day.Hours:0.##}."
            : null;
    }
}
