using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Schedules;

namespace SurgSched.Cli.Output;

/// <summary>
/// A schedule for a scheduler to read: the dates, then what needs a person, then what the plan gains.
/// </summary>
internal static class ScheduleText
{
    public static IEnumerable<string> Of(string siteName, ScheduleView schedule) =>
        [
            $"{siteName}: schedule {schedule.Run}, made on {schedule.Today.InWords()}",
            "",
            .. Dates(schedule),
            .. Notes("Cases with no date", schedule.Unscheduled),
            .. Notes("Bookings that break a rule", schedule.Conflicts),
            "",
            $"{schedule.Assignments.Count} proposed, {schedule.Unscheduled.Count} with no date, "
                + $"{schedule.Bookings.Count} already booked and not moved.",
            "",
            .. Gains(schedule),
            .. schedule.Warnings.SelectMany(warning => new[] { "", "Warning: " + warning }),
        ];

    public static IEnumerable<string> Comparison(IReadOnlyList<MethodReport> methods)
    {
        var evaluated = methods.FirstOrDefault(method => method.Evaluation is not null);
        if (evaluated is null)
        {
            return [];
        }

        var scenarios = evaluated.Evaluation!.Scenarios;
        return
        [
            "",
            $"Each method's plan on the same {scenarios:N0} scenarios (the first gave the schedule):",
            .. TextTable.Of(
                ["Method", "Overflow, bed-days>", "Any overflow>", "Worst 5%>", "Mean wait>", "For its own aim"],
                methods.Select(MethodRow)
            ),
        ];
    }

    private static IEnumerable<string> Dates(ScheduleView schedule)
    {
        if (schedule.Assignments.Count == 0)
        {
            return ["No dates are proposed."];
        }

        return TextTable.Of(
            ["Date", "Surgeon", "Case", "Procedure", "Wait>", "Book by", "Note"],
            schedule.Assignments.Select(proposal => ProposalRow(proposal, schedule.Today))
        );
    }

    private static string[] ProposalRow(ProposedCase proposal, DateOnly today) =>
        [
            proposal.Date.InWords(),
            proposal.Surgeon,
            proposal.Case,
            proposal.Procedure,
            $"{proposal.WaitDays} d",
            proposal.BookBy == today ? "now" : $"{proposal.BookBy:d MMM}",
            proposal.Overdue ? $"past its due date, {proposal.DueBy:d MMM}" : "",
        ];

    private static IEnumerable<string> Notes(string title, IReadOnlyList<CaseNote> notes) =>
        notes.Count == 0 ? [] : ["", title + ":", .. notes.Select(NoteLine)];

    private static string NoteLine(CaseNote note)
    {
        var when = note.Date is { } date ? ", " + date.InWords() : "";
        return $"  {note.Case} ({note.Surgeon}{when}): {note.Reason}";
    }

    private static IEnumerable<string> Gains(ScheduleView schedule) =>
        TextTable.Of(
            ["", "Overflow that listed patients add, bed-days>", "Mean wait, days>"],
            [
                OutlookRow("This schedule", schedule.Outlook),
                OutlookRow("First-available booking", schedule.FirstAvailable),
            ]
        );

    private static string[] OutlookRow(string name, Outlook outlook) =>
        [name, $"{outlook.ExpectedOverflow:0.0}", $"{outlook.MeanWait:0.0}"];

    private static string[] MethodRow(MethodReport method)
    {
        if (method.Evaluation is not { } evaluation)
        {
            return [method.Label, "", "", "", "", method.Failure ?? ""];
        }

        var overflow = evaluation.Overflow;
        return
        [
            method.Label,
            $"{overflow.Mean:0.0} ± {overflow.High - overflow.Mean:0.0}",
            $"{evaluation.ChanceOfOverflow:0%}",
            $"{evaluation.WorstFivePercent:0.0}",
            $"{method.MeanWait:0.0}",
            Closeness.InWords(method.Solution!),
        ];
    }
}
