using SurgSched.Domain;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Runs;
using SurgSched.Domain.Schedules;

namespace SurgSched.Cli.Output;

/// <summary>A schedule for a scheduler to read: the dates, then what needs a person, then what the plan gains.</summary>
internal static class ScheduleText
{
    public static IEnumerable<string> Of(string siteName, ScheduleView schedule) =>
        [
            $"{siteName}: schedule {schedule.Run}, made on {schedule.Today.InWords()}",
            "",
            .. schedule.Assignments.Count == 0
                ? ["No dates are proposed."]
                : TextTable.Of(
                    ["Date", "Surgeon", "Case", "Procedure", "Wait>", "Book by", "Note"],
                    schedule.Assignments.Select(p =>
                        new[]
                        {
                            p.Date.InWords(),
                            p.Surgeon,
                            p.Case,
                            p.Procedure,
                            $"{p.WaitDays} d",
                            p.BookBy == schedule.Today ? "now" : $"{p.BookBy:d MMM}",
                            p.Overdue ? $"past its due date, {p.DueBy:d MMM}" : "",
                        }
                    )
                ),
            .. Notes("Cases with no date", schedule.Unscheduled),
            .. Notes("Bookings that break a rule", schedule.Conflicts),
            "",
            $"{schedule.Assignments.Count} proposed, {schedule.Unscheduled.Count} with no date, {schedule.Bookings.Count} already booked and not moved.",
            "",
            .. TextTable.Of(
                ["", "Overflow that listed patients add, bed-days>", "Mean wait, days>"],
                [Row("This schedule", schedule.Outlook), Row("First-available booking", schedule.FirstAvailable)]
            ),
            .. schedule.Warnings.SelectMany(warning => new[] { "", "Warning: " + warning }),
        ];

    private static string[] Row(string name, Outlook outlook) =>
        [name, $"{outlook.ExpectedOverflow:0.0}", $"{outlook.MeanWait:0.0}"];

    private static IEnumerable<string> Notes(string title, IReadOnlyList<CaseNote> notes) =>
        notes.Count == 0
            ? []
            :
            [
                "",
                title + ":",
                .. notes.Select(note =>
                    $"  {note.Case} ({note.Surgeon}{(note.Date is { } date ? ", " + date.InWords() : "")}): {note.Reason}"
                ),
            ];

    public static IEnumerable<string> Comparison(IReadOnlyList<MethodReport> methods) =>
        methods.FirstOrDefault(method => method.Evaluation is not null) is not { } first
            ? []
            :
            [
                "",
                $"Each method's plan on the same {first.Evaluation!.Scenarios:N0} scenarios (the first gave the schedule):",
                .. TextTable.Of(
                    ["Method", "Overflow, bed-days>", "Any overflow>", "Worst 5%>", "Mean wait>", "Proof"],
                    methods.Select(m =>
                        m.Evaluation is { } e
                            ? new[]
                            {
                                m.Label,
                                $"{e.Overflow.Mean:0.0} ± {e.Overflow.High - e.Overflow.Mean:0.0}",
                                $"{e.ChanceOfOverflow:0%}",
                                $"{e.WorstFivePercent:0.0}",
                                $"{m.MeanWait:0.0}",
                                m.Solution?.Status == SolutionStatus.Optimal ? "optimal" : "unproven",
                            }
                            : [m.Label, "", "", "", "", m.Failure ?? ""]
                    )
                ),
            ];
}
