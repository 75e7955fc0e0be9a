using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Sites;

namespace SurgSched.Pages;

/// <summary>How pages say things.</summary>
internal static class Words
{
    public static string Short(this DateOnly date) => $"{date:ddd}\u00A0{date.Day}\u00A0{date:MMM}";

    public static DateOnly Monday(this DateOnly date)
    {
        var daysSinceMonday = (date.Weekday() - Weekday.Mon + 7) % 7;
        return date.AddDays(-daysSinceMonday);
    }

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Hours(double hours) => $"{hours:0.##} hour{(hours == 1 ? "" : "s")}";

    public static string Weight(CurvePoint point, RunReport run)
    {
        var isItsPlan = run.Methods![0].Method == Method.Expected && point.OverflowWeight == run.Curve!.OverflowWeight;
        return $"{point.OverflowWeight:#,0.####}{(isItsPlan ? " (this run)" : "")}";
    }

    public static string Capital(string text) => text == "" ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    public static string InWords(this RunKind kind) =>
        kind switch
        {
            RunKind.Weekly => "Weekly run",
            RunKind.Daily => "Daily run",
            RunKind.AdHoc => "Reoptimization",
            _ => "What-if",
        };

    public static string InWords(this ForecastMethod method) =>
        method switch
        {
            ForecastMethod.Pooled => "The same for everyone",
            ForecastMethod.Procedure => "By procedure",
            ForecastMethod.Paper => "One estimate, with past errors",
            _ => "From each patient's details",
        };

    public static string InWords(this ConcernKind kind) =>
        kind switch
        {
            ConcernKind.NoDate => "No date",
            ConcernKind.NoOutcome => "No outcome",
            ConcernKind.MoreUrgent => "More urgent",
            ConcernKind.LongStay => "Long stay",
            ConcernKind.ListedTwice => "Listed twice",
            ConcernKind.FileDisagrees => "File differs",
            ConcernKind.HighRisk => "High risk",
            ConcernKind.DueForBooking => "To book",
            ConcernKind.NoSchedule => "No schedule",
            ConcernKind.Doubt => "Check",
            _ => $"{kind}",
        };

    public static string Action(string action) =>
        action switch
        {
            "site.changed" => "Settings changed",
            "schedule.booked" => "Proposals booked",
            "case.leaving" => "Leaving expected",
            "postponement.taken" => "Postponed for want of a bed",
            "message.set-aside" => "Message set aside",
            "run.queued" => "Run started",
            "run.succeeded" => "Run finished",
            _ => Capital(action.Replace('.', ' ')),
        };
}
