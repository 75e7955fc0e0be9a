using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Settles day against month for a whole file, or says why it cannot. It never guesses.</summary>
internal static class DateOrders
{
    private const string Cure = "Pass --dates dmy or --dates mdy (dates= over HTTP).";

    /// <param name="dates">The cells of our date columns.</param>
    /// <param name="others">The cells of every other column, which are heard only if those leave it open.</param>
    public static (DateOrder Order, Fault? Fault) Settle(
        IEnumerable<(int Row, string Column, string Text)> dates,
        IEnumerable<(int Row, string Column, string Text)> others
    )
    {
        var open = Read(dates);
        var telling = open.FindAll(date => date.Dmy is null || date.Mdy is null);
        if (telling.Count == 0 && open.Count > 0)
        {
            telling = Read(others.Where(cell => cell.Text.Length >= 8 && char.IsAsciiDigit(cell.Text[0])))
                .FindAll(date => date.Dmy is null || date.Mdy is null);
        }

        var (dayFirst, monthFirst) = (telling.Find(date => date.Mdy is null), telling.Find(date => date.Dmy is null));
        var order = monthFirst is null ? DateOrder.Dmy : DateOrder.Mdy;
        return (
            order,
            (dayFirst, monthFirst) switch
            {
                ({ } one, { } other) => other.Fault(
                    $"\"{other.Text}\" can only be month first, but \"{one.Text}\" in row {one.Row} can only be day first. Correct one of them."
                ),
                (null, null) when open is [var first, ..] => first.Fault(
                    $"\"{first.Text}\" could be {first.Dmy:d MMMM} or {first.Mdy:MMMM d}, and no other row settles it. {Cure}"
                ),
                _ when LooksYearFirst(open, order) => open[0]
                    .Fault(
                        $"\"{open[0].Text}\" may start with its year. Pass --dates ymd if so, or else --dates dmy (dates= over HTTP)."
                    ),
                _ => null,
            }
        );
    }

    // 26-03-02 reads well as 26 March 2002, but then its file's years are strewn over decades.
    private static bool LooksYearFirst(List<Reading> dates, DateOrder order)
    {
        int Span(DateOrder each) =>
            dates.Select(date => DateText.Parse(date.Text, each)?.Year).ToList() is var years && years.Contains(null)
                ? int.MaxValue
                : years.Max() - years.Min() ?? 0;

        return dates.Count > 0 && Span(DateOrder.Ymd) < Span(order) && Span(order) is > 2 and < int.MaxValue;
    }

    private static List<Reading> Read(IEnumerable<(int Row, string Column, string Text)> cells) =>
        [
            .. cells
                .DistinctBy(cell => cell.Text)
                .Select(cell => new Reading(
                    cell.Row,
                    cell.Column,
                    cell.Text,
                    DateText.Parse(cell.Text, DateOrder.Dmy),
                    DateText.Parse(cell.Text, DateOrder.Mdy)
                ))
                .Where(date => date.Dmy != date.Mdy),
        ];

    private sealed record Reading(int Row, string Column, string Text, DateOnly? Dmy, DateOnly? Mdy)
    {
        public Fault Fault(string message) => new(Row, Column, message);
    }
}
