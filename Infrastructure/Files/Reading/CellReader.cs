using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Reads the cells of one row at a time as values. A cell that cannot be read gives a fault and no value.
/// </summary>
internal sealed partial class CellReader(Header header, FileHabits habits)
{
    private const int LongestShown = 60;

    private readonly HashSet<Column> faulty = [];
    private SheetRow row = null!;

    /// <summary>Of every row so far.</summary>
    public List<Fault> Faults { get; } = [];

    /// <summary>How many rows each note applies to.</summary>
    public OrderedDictionary<string, int> Notes { get; } = [];

    /// <summary>In this row, among the cells read so far.</summary>
    public bool HasFaultyCell => faulty.Count > 0;

    public void MoveTo(SheetRow next)
    {
        row = next;
        faulty.Clear();
    }

    public string? Text(Column column) =>
        header.Places.TryGetValue(column, out var place) && !ValueText.IsBlank(row[place]) ? row[place] : null;

    public DateOnly? Date(Column column) => Value(column, "a date. Write it like 2026-03-02", habits.Date);

    public bool? Flag(Column column) => Value(column, "yes or no", ValueText.Flag);

    public int? Days(Column column)
    {
        if (Value(column, "a number of days", ValueText.Days) is not { } days)
        {
            return null;
        }

        if (days % 1 > 0)
        {
            Note("Stays with part of a day, rounded up");
        }

        return (int)(days < 0 ? Math.Floor(days) : Math.Ceiling(days));
    }

    public CaseStatus? Status()
    {
        const string Wanted = "a status. Use waiting, proposed, booked, in unit, discharged or cancelled";
        return Value(Column.Status, Wanted, ValueText.Status);
    }

    public double? Hours()
    {
        const string Wanted = "a duration. Write it like 3.5, 210 min or 3:30";
        return Value(Column.Hours, Wanted, text => ValueText.Hours(text, habits.InMinutes));
    }

    public int? Version() =>
        (int?)Value(Column.Version, "a whole number. Leave it as it was exported", ValueText.Small);

    public string? Surgeon() => Text(Column.Surgeon) is { } name ? Spaces().Replace(name, " ") : null;

    public string Id()
    {
        var text = Text(Column.Case) ?? "";
        if (Mangled().IsMatch(text))
        {
            Report(
                Column.Case,
                $"\"{text}\" is what a spreadsheet makes of an id that it took for a number or a formula. "
                    + "Format the column as text, and export it again."
            );
        }

        return text is [.. { Length: > 0 } digits, '.', '0'] && digits.All(char.IsAsciiDigit) ? digits : text;
    }

    public List<DateOnly> Unavailable()
    {
        var text = Text(Column.Unavailable) ?? "";
        SortedSet<DateOnly> dates = [];
        foreach (var range in DateText.Ranges(text))
        {
            if (
                habits.Date(range.From) is not { } from
                || habits.Date(range.To) is not { } to
                || to < from
                || dates.Count + to.DaysAfter(from) > 2 * Limits.DaysAhead
            )
            {
                Report(
                    Column.Unavailable,
                    $"\"{Shown(text)}\" is not a list of dates within two years. "
                        + "Write it like 2026-03-02; 2026-03-09 to 2026-03-13."
                );
                return [];
            }

            dates.UnionWith(from.Through(to));
        }

        return [.. dates];
    }

    public Dictionary<string, string> Features()
    {
        var features = new Dictionary<string, string>(header.Features.Count);
        foreach (var (name, place) in header.Features)
        {
            if (!ValueText.IsBlank(row[place]))
            {
                features[name] = habits.Feature(place, row[place]);
            }
        }

        return features;
    }

    /// <summary>One fault a cell: a value that could not be read is not also reported as missing.</summary>
    public void Report(Column column, string message)
    {
        if (faulty.Add(column))
        {
            Faults.Add(new Fault(row.Number, header[column], message));
        }
    }

    public void Note(string note) => Notes[note] = Notes.GetValueOrDefault(note) + 1;

    private T? Value<T>(Column column, string wanted, Func<string, T?> parse)
        where T : struct
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            Report(column, $"\"{Shown(text)}\" is not {wanted}.");
        }

        return value;
    }

    private static string Shown(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

    [GeneratedRegex(@"\A([0-9]([.,][0-9]+)?E\+[0-9]+|#[A-Z/0]+[!?])\z", RegexOptions.IgnoreCase)]
    private static partial Regex Mangled();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
