using NodaTime;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What only the file as a whole can settle: day against month, the decimal mark, and the unit of its durations.</summary>
internal sealed class FileHabits
{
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
        IEnumerable<(int Row, string Column, string Text)> Cells(string name, int place) =>
            rows.Select(row => (row.Number, name, row[place])).Where(cell => !ValueText.IsBlank(cell.Item3));
        IEnumerable<(int Row, string Column, string Text)> Of(Column column) =>
            header.Places.TryGetValue(column, out var place) ? Cells(header[column], place) : [];

        var features = header.Features.SelectMany(feature => Cells(feature.Key, feature.Value));
        var listed = Of(Column.Unavailable)
            .SelectMany(cell =>
                DateText
                    .Ranges(cell.Text)
                    .SelectMany(range => new[] { cell with { Text = range.From }, cell with { Text = range.To } })
            );
        (order, Fault) = (options.Dates ?? options.Site?.Files.Dates) is { } given
            ? (given, null)
            : DateOrders.Settle(DateColumns.SelectMany(Of).Concat(listed), features);
        zone = options.Site is { } site ? DateTimeZoneProviders.Tzdb[site.TimeZone] : null;
        decimalComma =
            features
                .Concat(Of(Column.Hours))
                .Select(cell => cell.Text)
                .Distinct()
                .Sum(text =>
                    ValueText.HasDecimalComma(text) switch
                    {
                        true => 1,
                        false => -1,
                        null => 0,
                    }
                ) > 0;
        flagColumns =
        [
            .. header.Features.Values.Where(place =>
                Cells("", place).All(cell => ValueText.Flag(cell.Text) is not null)
            ),
        ];

        // No operation is typically over a day long, and none under 25 minutes needs the unit.
        var words = Columns.NameOf(header[Column.Hours]);
        var lengths = Of(Column.Hours).Select(cell => ValueText.Small(cell.Text)).OfType<double>().Order().ToList();
        var namesUnit =
            words.Contains("min", StringComparison.Ordinal)
            || words.Contains("hour", StringComparison.Ordinal)
            || words.Split('_').Any(word => word is "h" or "hr" or "hrs");
        InMinutes = namesUnit
            ? words.Contains("min", StringComparison.Ordinal)
            : lengths.Count > 0 && lengths[lengths.Count / 2] > 24;
        Note =
            namesUnit || lengths.Count == 0
                ? null
                : $"\"{header[Column.Hours]}\" names no unit, and by its values was read as {(InMinutes ? "minutes" : "hours")}.";
    }

    public Fault? Fault { get; }

    public string? Note { get; }

    public bool InMinutes { get; }

    public DateOnly? Date(string text) =>
        dates.TryGetValue(text, out var date) ? date : dates[text] = DateText.Parse(text, order, zone);

    /// <summary>In one spelling, so that a history's "Y" and "3,5" are a waitlist's "yes" and "3.5".</summary>
    public string Feature(int place, string text) =>
        flagColumns.Contains(place)
            ? ValueText.Flag(text) == true
                ? "1"
                : "0"
            : numbers.TryGetValue(text, out var number)
                ? number
                : numbers[text] = ValueText.Canonical(text, decimalComma);
}
