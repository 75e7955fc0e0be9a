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
        var telling = open.FindAll(date => date.IsTelling);
        if (telling.Count == 0 && open.Count > 0)
        {
            var dateLike = others.Where(cell => cell.Text.Length >= 8 && char.IsAsciiDigit(cell.Text[0]));
            telling = Read(dateLike).FindAll(date => date.IsTelling);
        }

        var dayFirst = telling.Find(date => date.Mdy is null);
        var monthFirst = telling.Find(date => date.Dmy is null);
        var order = monthFirst is null ? DateOrder.Dmy : DateOrder.Mdy;
        var fault = (dayFirst, monthFirst) switch
        {
            (not null, not null) => Contradiction(dayFirst, monthFirst),
            (null, null) when open.Count > 0 => Unsettled(open[0]),
            _ when LooksYearFirst(open, order) => MaybeYearFirst(open[0]),
            _ => null,
        };
        return (order, fault);
    }

    private static Fault Contradiction(Reading dayFirst, Reading monthFirst) =>
        monthFirst.Fault(
            $"\"{monthFirst.Text}\" can only be month first, "
                + $"but \"{dayFirst.Text}\" in row {dayFirst.Row} can only be day first. Correct one of them."
        );

    private static Fault Unsettled(Reading date) =>
        date.Fault(
            $"\"{date.Text}\" could be {date.Dmy:d MMMM} or {date.Mdy:MMMM d}, and no other row settles it. {Cure}"
        );

    private static Fault MaybeYearFirst(Reading date) =>
        date.Fault(
            $"\"{date.Text}\" may start with its year. Pass --dates ymd if so, or else --dates dmy (dates= over HTTP)."
        );

    // 26-03-02 reads well as 26 March 2002, but then its file's years are strewn over decades.
    private static bool LooksYearFirst(List<Reading> dates, DateOrder order) =>
        YearsSpanned(dates, DateOrder.Ymd) is { } yearFirst
        && YearsSpanned(dates, order) is { } asRead
        && asRead > yearFirst
        && asRead > 2;

    /// <returns>Null if there are no dates, or one of them cannot be read in this order.</returns>
    private static int? YearsSpanned(List<Reading> dates, DateOrder order)
    {
        var years = dates.ConvertAll(date => DateText.Parse(date.Text, order)?.Year);
        return years.Contains(null) ? null : years.Max() - years.Min();
    }

    private static List<Reading> Read(IEnumerable<(int Row, string Column, string Text)> cells)
    {
        List<Reading> open = [];
        foreach (var (row, column, text) in cells.DistinctBy(cell => cell.Text))
        {
            var dmy = DateText.Parse(text, DateOrder.Dmy);
            var mdy = DateText.Parse(text, DateOrder.Mdy);
            if (dmy != mdy)
            {
                open.Add(new Reading(row, column, text, dmy, mdy));
            }
        }

        return open;
    }

    private sealed record Reading(int Row, string Column, string Text, DateOnly? Dmy, DateOnly? Mdy)
    {
        public bool IsTelling => Dmy is null || Mdy is null;

        public Fault Fault(string message) => new(Row, Column, message);
    }
}
