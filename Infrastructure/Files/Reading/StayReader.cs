using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Counts a row's days in the unit: from its dates if it has them, and else from its length of stay.</summary>
internal sealed partial class StayReader
{
    // No unit's usual patient stays this many days, so such a number may well count hours.
    private const int MostTypicalDays = 18;
    private const int FewestToJudge = 4;

    // Facts of one stay that are this far apart have the wrong year in one of them.
    private const int MostDaysApart = 180;

    private readonly Header header;
    private readonly CellReader cells;
    private readonly DateOnly today;
    private readonly StayUnit unit;

    public StayReader(Header header, CellReader cells, List<SheetRow> rows, ReadingRules rules, ReadOptions options)
    {
        this.header = header;
        this.cells = cells;
        today = options.Today;
        var named = options.StayUnit ?? UnitIn(header[Column.StayDays]) ?? rules.StayUnit;
        unit = named ?? StayUnit.Days;
        Fault = named is null && !header.Has(Column.LeftUnitOn) ? DoubtOfUnit(rows) : null;
        RecordsEntries =
            header.Places.TryGetValue(Column.EnteredUnitOn, out var place)
            && (header.Has(Column.LeftUnitOn) || rows.Exists(row => !ValueText.IsBlank(row[place])));
    }

    public Fault? Fault { get; }

    /// <summary>The file says when each patient came to the unit, so one with no such day never came.</summary>
    public bool RecordsEntries { get; }

    public bool HasStays => header.Has(Column.StayDays) || header.Has(Column.LeftUnitOn);

    public int? Expected()
    {
        var days = cells.Days(Column.ExpectedStay, UnitIn(header[Column.ExpectedStay]) ?? StayUnit.Days);
        return days is null ? null : Rounded(days.Value);
    }

    public int? Days(DateOnly? surgery, DateOnly? entered)
    {
        var from = entered ?? surgery;
        var left = cells.Date(Column.LeftUnitOn);
        if (from is not null && left is not null)
        {
            CheckEntry(surgery, entered);
            return Between(from.Value, left.Value, hasEntered: entered is not null);
        }

        if (cells.Days(Column.StayDays, unit) is { } length)
        {
            return FromLength(length, from);
        }

        if (left is not null)
        {
            cells.Report(
                Column.LeftUnitOn,
                "a stay cannot be counted from it without a surgery_date or an entered_unit_on. "
                    + $"Name one with {Cures.Map(Column.EnteredUnitOn)}."
            );
        }

        return null;
    }

    public void CheckEntry(DateOnly? surgery, DateOnly? entered)
    {
        if (surgery is { } day && entered?.DayNumber < day.DayNumber - MostDaysApart)
        {
            var cure = Cures.Value(Column.EnteredUnitOn, cells.Raw(Column.EnteredUnitOn), "");
            cells.Report(
                Column.EnteredUnitOn,
                $"it is over {MostDaysApart} days before the surgery on {day.Iso()}. "
                    + $"Check the year, or count from the surgery with {cure}."
            );
        }
    }

    // To the nearest day, but a patient who came at all took a bed.
    private static int Rounded(double days) =>
        days > 0 ? Math.Max(1, (int)Math.Round(days, MidpointRounding.AwayFromZero)) : (int)Math.Floor(days);

    private static StayUnit? UnitIn(string heading) =>
        Columns.WordsOf(heading) switch
        {
            { } words when InHours().IsMatch(words) => StayUnit.Hours,
            { } words when InMinutes().IsMatch(words) => StayUnit.Minutes,
            { } words when InDays().IsMatch(words) => StayUnit.Days,
            _ => null,
        };

    private int FromLength(double length, DateOnly? from)
    {
        if (length % 1 > 0)
        {
            cells.Note("Stays with part of a day, taken to the nearest day but never to 0");
        }

        // Rounding must not carry a stay that ended today into tomorrow.
        var soFar = today.DayNumber - from?.DayNumber;
        return Math.Floor(length) <= soFar ? Math.Min(Rounded(length), soFar.Value) : Rounded(length);
    }

    private int? Between(DateOnly from, DateOnly left, bool hasEntered)
    {
        if (left < from)
        {
            var start = hasEntered ? "the patient came to the unit" : "the surgery";
            cells.Report(Column.LeftUnitOn, $"{left.Iso()} is before {start} on {from.Iso()}. Correct one of them.");
            return null;
        }

        var nights = left.DaysAfter(from);
        var length = ValueText.Days(cells.Text(Column.StayDays) ?? "", unit);
        if (nights - length > MostDaysApart && cells.Faults.Count == 0)
        {
            cells.Report(
                Column.LeftUnitOn,
                $"it gives {nights} days from {from.Iso()}, far more than \"{header[Column.StayDays]}\" says. "
                    + $"Check the years, or use the length with {Cures.Ignore(header[Column.LeftUnitOn])}."
            );
            return null;
        }

        if (Math.Abs(nights - length ?? 0) > 1)
        {
            cells.Note($"Stays counted from their dates, though \"{header[Column.StayDays]}\" differs by over a day");
        }

        var hasCome = hasEntered || length > 0 || ValueText.MinuteOfDay(cells.Text(Column.LeftUnitOn)) is not null;
        return nights == 0 && hasCome && left != today ? 1 : nights;
    }

    private Fault? DoubtOfUnit(List<SheetRow> rows)
    {
        if (!header.Places.TryGetValue(Column.StayDays, out var place))
        {
            return null;
        }

        var lengths = rows.Select(row => ValueText.Small(row[place])).Where(length => length > 0).Order().ToList();
        var median = lengths.ElementAtOrDefault(lengths.Count / 2);
        var message = $"it names no unit, and its median of {median} is long for days. Pass {Cures.StayUnit}.";
        var isDoubtful = lengths.Count >= FewestToJudge && median > MostTypicalDays;
        return isDoubtful ? new Fault(header.Number, header[Column.StayDays], message) : null;
    }

    [GeneratedRegex(@"hours?|hrs|(^|_)(h|hr)(_|$)")]
    private static partial Regex InHours();

    [GeneratedRegex(@"minutes|mins|(^|_)min(_|$)")]
    private static partial Regex InMinutes();

    [GeneratedRegex(@"days?|nights|(^|_)d(_|$)")]
    private static partial Regex InDays();
}
