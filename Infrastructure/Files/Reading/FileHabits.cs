using NodaTime;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using Cell = (int Row, string Column, string Text);

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// What only the file as a whole can settle: day against month, the decimal mark, and the unit of its durations.
/// </summary>
internal sealed class FileHabits
{
    // No operation is typically over a day long, and none under 25 minutes needs the unit.
    private const int MostTypicalHours = 24;

    private static readonly Column[] DateColumns =
    [
        Column.ListedOn,
        Column.SurgeryDate,
        Column.Earliest,
        Column.DueBy,
        Column.LeftUnitOn,
        Column.OriginalDate,
    ];

    private readonly Dictionary<string, DateOnly?> dates = [];
    private readonly Dictionary<string, string> numbers = [];
    private readonly HashSet<int> flagColumns;
    private readonly DateOrder order;
    private readonly DateTimeZone? zone;
    private readonly bool decimalComma;

    public FileHabits(Header header, IReadOnlyList<SheetRow> rows, ReadOptions options)
    {
        IEnumerable<Cell> Of(Column column) =>
            header.Places.TryGetValue(column, out var place) ? Filled(rows, header[column], place) : [];

        var features = header.Features.SelectMany(feature => Filled(rows, feature.Key, feature.Value));
        if ((options.Dates ?? options.Site?.Files.Dates) is { } given)
        {
            order = given;
        }
        else
        {
            var listed = Of(Column.Unavailable).SelectMany(EndsOfRanges);
            (order, Fault) = DateOrders.Settle(DateColumns.SelectMany(Of).Concat(listed), features);
        }

        zone = options.Site is { } site ? DateTimeZoneProviders.Tzdb[site.TimeZone] : null;
        decimalComma = MostlyHaveDecimalComma(features.Concat(Of(Column.Hours)));
        flagColumns = [.. header.Features.Values.Where(place => HoldsOnlyFlags(rows, place))];
        (InMinutes, Note) = SettleUnit(header[Column.Hours], Of(Column.Hours));
    }

    public Fault? Fault { get; }

    public string? Note { get; }

    public bool InMinutes { get; }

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
            return ValueText.Flag(text) == true ? "1" : "0";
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

    private static IEnumerable<Cell> EndsOfRanges(Cell cell)
    {
        foreach (var (first, last) in DateText.Ranges(cell.Text))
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
        Filled(rows, "", place).All(cell => ValueText.Flag(cell.Text) is not null);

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
}
