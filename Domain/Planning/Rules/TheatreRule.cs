namespace SurgSched.Domain.Planning.Rules;

/// <summary>All surgeons together fit the theatres' hours.</summary>
internal sealed class TheatreRule : IRule
{
    public string Name => "theatres";

    public string? Breach(Surgery surgery, Timetable timetable)
    {
        if (timetable.TheatreHoursOn(surgery.Date) is not { } hours)
        {
            return null;
        }

        var minutes = surgery.Minutes + timetable.Beside(surgery).Sum(other => other.Minutes);
        return minutes > Timetable.Minutes(hours)
            ? $"The theatres would have {minutes / 60.0:0.##} hours of cases in a day of {hours:0.##}."
            : null;
    }
}
