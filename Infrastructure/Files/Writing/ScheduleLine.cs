using SurgSched.Domain.Live;

namespace SurgSched.Infrastructure.Files.Writing;

/// <summary>One waiting or booked case, as every export has it.</summary>
internal sealed record ScheduleLine(
    string Case,
    string Key,
    int Version,
    string Surgeon,
    string Procedure,
    string Status,
    DateOnly? Date,
    DateOnly? BookBy,
    double Hours,
    string? Reason
)
{
    public bool IsBooked => Status == "booked";

    public static IEnumerable<ScheduleLine> Of(ScheduleView schedule)
    {
        var proposed = schedule.Assignments.Select(p => new ScheduleLine(
            p.Case,
            p.Key,
            p.Version,
            p.Surgeon,
            p.Procedure,
            "proposed",
            p.Date,
            p.BookBy,
            p.Hours,
            p.Reason
        ));
        var booked = schedule.Bookings.Select(b => new ScheduleLine(
            b.Case,
            b.Key,
            b.Version,
            b.Surgeon,
            b.Procedure,
            "booked",
            b.Date,
            BookBy: null,
            b.Hours,
            Reason: null
        ));
        var waiting = schedule.Unscheduled.Select(u => new ScheduleLine(
            u.Case,
            u.Key,
            u.Version,
            u.Surgeon ?? "",
            u.Procedure,
            "waiting",
            Date: null,
            BookBy: null,
            Hours: 0,
            u.Reason
        ));
        var lines = proposed.Concat(booked).Concat(waiting);
        return lines.OrderBy(line => line.Date).ThenBy(line => line.Surgeon, StringComparer.Ordinal);
    }
}
