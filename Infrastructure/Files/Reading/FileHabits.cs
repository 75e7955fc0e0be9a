using System.Text.RegularExpressions;
using NodaTime;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using Cell = (int Row, string Column, string Text);

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// What only the file as a whole can settle: day against month, the decimal mark, and the unit of its durations.
/// </summary>
internal sealed partial class FileHabits
{
    // No operation is typically over a day long, and none under 25 minutes needs the unit.
    private const int MostTypicalHours = 24;

    private readonly Dictionary<string, DateOnly?> dates = [];
    private readonly Dictionary<string, DateRanges?> ranges = [];
    private readonly Dictionary<string, string> numbers = [];
    private readonly HashSet<int> flagColumns;
    private readonly DateOrder order;
    private readonly DateTimeZone? zone;
    private readonly bool decimalComma;

    public FileHabits(Header header, OtherColumns others, IReadOnlyList<SheetRow> rows, ReadingRules rules, Site? site)
    {
        IEnumerable<Cell> Of(Column column) =>
            header.Places.TryGetValue(column, out var place) ? Filled(rows, header[column], place) : [];

        if (rules.Dates is { } given)
        {
            order = given;
        }
        else
        {
            var endings = others.Endings.Where(column => column.IsPlain && column.Cells != EndingCells.Words);
            var ours = Enum.GetValues<Column>()
                .Where(Spellings.IsDate)
                .SelectMany(Of)
                .Concat(Of(Column.Unavailable).DistinctBy(cell => cell.Text).SelectMany(EndsOfRanges))
                .Concat(endings.SelectMany(column => Filled(rows, column.Header, column.Place)));
            var unused = others.Dates.SelectMany(column => Filled(rows, column.Header, column.Place));
            (order, Fault) = SettleOrder(ours, unused);
        }

        var features = others.Features.SelectMany(feature => Filled(rows, feature.Key, feature.Value));
        zone = site is null ? null : DateTimeZoneProviders.Tzdb[site.TimeZone];
        decimalComma = MostlyHaveDecimalComma(features.Concat(Of(Column.Hours)));
        flagColumns = [.. others.Features.Values.Where(place => HoldsOnlyFlags(rows, place))];
        (InMinutes, Note) = SettleUnit(header[Column.Hours], Of(Column.Hours));
        Translations = header.IsExport ? Translations.None : rules.Translations;
    }

    public Fault? Fault { get; }

    public string? Note { get; }

    public bool InMinutes { get; }

    public Translations Translations { get; }

    /// <returns>Null if the text is not a list of dates and ranges.</returns>
    public DateRanges? Ranges(string text)
    {
        if (!ranges.TryGetValue(text, out var read))
        {
            var ends = RangesIn(text).Select(range => (First: Date(range.From), Last: Date(range.To))).ToList();
            var isSound = ends.TrueForAll(range => range.First <= range.Last);
            read = isSound ? new(ends.Select(range => new DateRange(range.First!.Value, range.Last!.Value))) : null;
            ranges[text] = read;
        }

        return read;
    }

    public DateOnly? Date(string text)
    {
        if (!dates.TryGetValue(text, out var date))
        {
            date = DateText.Parse(text, order, zone);
            dates[text] = date;
        }

        return date;
    }

    /// <summary>In one spelling, so that a history's "Y" and "3,5" are a waitlist's "yes" and "3.5".</summary>
    public string Feature(int place, string text)
    {
        if (flagColumns.Contains(place))
        {
            return FileWords.Flag(text) == true ? "1" : "0";
        }

        if (!numbers.TryGetValue(text, out var number))
        {
            number = ValueText.Canonical(text, decimalComma);
            numbers[text] = number;
        }

        return number;
    }

    private static IEnumerable<Cell> Filled(IReadOnlyList<SheetRow> rows, string name, int place) =>
        rows.Select(row => new Cell(row.Number, name, row[place])).Where(cell => !ValueText.IsBlank(cell.Text));

    private static (DateOrder, Fault?) SettleOrder(IEnumerable<Cell> ours, IEnumerable<Cell> unused)
    {
        var real = ours.DistinctBy(cell => cell.Text).Where(cell => !Placeholders.IsDate(cell.Text)).ToList();
        var alone = DateOrders.Settle(real, []);
        if (alone.Fault is null)
        {
            return alone;
        }

        // An unused date may be a birthday, so no fault quotes one.
        var helped = DateOrders.Settle(real, unused);
        return helped.Fault is null ? helped : alone;
    }

    private static IEnumerable<(string From, string To)> RangesIn(string text) =>
        DateText.Ranges(IsoInterval().Replace(text, " to "));

    private static IEnumerable<Cell> EndsOfRanges(Cell cell)
    {
        foreach (var (first, last) in RangesIn(cell.Text))
        {
            yield return (cell.Row, cell.Column, first);
            yield return (cell.Row, cell.Column, last);
        }
    }

    private static bool MostlyHaveDecimalComma(IEnumerable<Cell> cells)
    {
        static int Vote(string text) =>
            ValueText.HasDecimalComma(text) switch
            {
                true => 1,
                false => -1,
                null => 0,
            };

        return cells.Select(cell => cell.Text).Distinct().Sum(Vote) > 0;
    }

    private static bool HoldsOnlyFlags(IReadOnlyList<SheetRow> rows, int place) =>
        Filled(rows, "", place).All(cell => FileWords.Flag(cell.Text) is not null);

    private static (bool InMinutes, string? Note) SettleUnit(string heading, IEnumerable<Cell> durations)
    {
        var words = Columns.NameOf(heading);
        var namesMinutes = words.Contains("min", StringComparison.Ordinal);
        var namesHours =
            words.Contains("hour", StringComparison.Ordinal)
            || words.Split('_').Any(word => word is "h" or "hr" or "hrs");
        if (namesMinutes || namesHours)
        {
            return (namesMinutes, null);
        }

        var lengths = durations.Select(cell => ValueText.Small(cell.Text)).OfType<double>().Order().ToList();
        if (lengths.Count == 0)
        {
            return (false, null);
        }

        var median = lengths[lengths.Count / 2];
        var inMinutes = median > MostTypicalHours;
        var unit = inMinutes ? "minutes" : "hours";
        return (inMinutes, $"\"{heading}\" names no unit, and by its values was read as {unit}.");
    }

    [GeneratedRegex(@"(?<=-[0-9]{2})/(?=[0-9]{4}-)")]
    private static partial Regex IsoInterval();
}
