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
    private readonly HashSet<Column> faulty = [];
    private readonly HashSet<string> noted = [];
    private SheetRow row = null!;

    /// <summary>Of this row, among the cells read so far.</summary>
    public List<Fault> Faults { get; } = [];

    /// <summary>
    /// One of the faults asks what the file means. Leaving out such rows would leave out a whole kind of patient.
    /// </summary>
    public bool NeedsAnswer { get; private set; }

    /// <summary>How many rows each note applies to.</summary>
    public OrderedDictionary<string, int> Notes { get; } = [];

    public void MoveTo(SheetRow next)
    {
        row = next;
        faulty.Clear();
        noted.Clear();
        Faults.Clear();
        NeedsAnswer = false;
    }

    /// <summary>As the file has it.</summary>
    public string Raw(Column column) => header.Places.TryGetValue(column, out var place) ? row[place] : "";

    /// <summary>Translated, and null for a blank.</summary>
    public string? Text(Column column)
    {
        var text = header.Has(column) ? habits.Translations.Of(column, Raw(column)) ?? Raw(column) : "";
        return ValueText.IsBlank(text) ? null : text;
    }

    /// <summary>The same, and null too for such as "TBC".</summary>
    public string? Known(Column column) =>
        Text(column) is { } text && !IsPlaceholder(column, Placeholders.IsWord(text)) ? text : null;

    public DateOnly? Date(Column column)
    {
        if (Known(column) is not { } text || IsPlaceholder(column, Placeholders.IsDate(text)))
        {
            return null;
        }

        var date = habits.Date(text);
        if (date is null && ValueText.IsDate(text))
        {
            Ask(
                column,
                $"\"{text}\" is not a date in the order that was given. Pass --dates (dates= over HTTP). Two files may "
                    + "differ: use --waitlist-dates and --history-dates, "
                    + "or the site's files.waitlist and files.history."
            );
        }
        else if (date is null)
        {
            ReportUnread(column, text, "a date. Write it like 2026-03-02");
        }

        return date;
    }

    public bool? Flag(Column column) => Value(column, Known(column), "yes or no", FileWords.Flag);

    /// <summary>With any part of a day.</summary>
    public double? Days(Column column, StayUnit unit)
    {
        var text = column == Column.StayDays ? Text(column) : Known(column);
        return Value(column, text, "a length of stay", each => ValueText.Days(each, unit));
    }

    public double? Hours()
    {
        const string Wanted = "a duration. Write it like 3.5, 210 min or 3:30";
        var hours = Value(Column.Hours, Known(Column.Hours), Wanted, text => ValueText.Hours(text, habits.InMinutes));
        return IsPlaceholder(Column.Hours, hours == 0) ? null : hours;
    }

    public int? Version()
    {
        if (Text(Column.Version) is not { } text)
        {
            return null;
        }

        var number = ValueText.Small(text);
        if (number is not >= 0 || number % 1 != 0)
        {
            Ask(Column.Version, $"\"{Cures.Shown(text)}\" is not a whole number. Leave it as it was exported.");
        }

        return number == 0 ? null : (int?)number;
    }

    public string Id()
    {
        var text = Text(Column.Case) ?? "";
        if (Mangled().IsMatch(text))
        {
            Ask(
                Column.Case,
                $"\"{text}\" is what a spreadsheet makes of an id that it took for a number or a formula. "
                    + "Format the column as text, and export it again."
            );
        }

        return FileWords.WithoutZeroDecimals(text);
    }

    public DateRanges Unavailable()
    {
        if (Known(Column.Unavailable) is not { } text)
        {
            return DateRanges.None;
        }

        var ranges = habits.Ranges(text);
        if (ranges is null)
        {
            // It is often a note about the patient, so it is not quoted.
            Report(
                Column.Unavailable,
                "it is not a list of dates. Write it like 2026-03-02; 2026-03-09 to 2026-03-13, "
                    + $"or leave the column out with {Cures.Ignore(header[Column.Unavailable])}."
            );
        }

        return ranges ?? DateRanges.None;
    }

    /// <summary>From a pair of columns. With one end blank, it runs as far as any plan could reach.</summary>
    public DateRange? Absence(DateOnly today)
    {
        var (first, last) = (Date(Column.UnavailableFrom), Date(Column.UnavailableTo));
        if (last < first)
        {
            Report(Column.UnavailableTo, $"it is before \"{header[Column.UnavailableFrom]}\". Correct one of them.");
            return null;
        }

        if (first is not null && last is null)
        {
            Note("Absences with no last day, taken to last up to two years");
            var end = Shifted(first < today ? first.Value : today, Limits.DaysAhead);
            last = end < first ? first : end;
        }

        return (first, last) switch
        {
            ({ } from, { } to) => new DateRange(from, to),
            (null, { } to) => new DateRange(Shifted(to, -Limits.DaysAhead), to),
            _ => null,
        };
    }

    public Dictionary<string, string> Features(OrderedDictionary<string, int> places)
    {
        var features = new Dictionary<string, string>(places.Count);
        foreach (var (name, place) in places)
        {
            if (!ValueText.IsBlank(row[place]))
            {
                features[name] = habits.Feature(place, row[place]);
            }
        }

        return features;
    }

    /// <summary>One fault a cell: a value that could not be read is not also reported as missing.</summary>
    public void Report(Column column, string message) => Report(column, message, word: null);

    /// <summary>A fault that a translation of the cell would cure.</summary>
    public void ReportWord(Column column, string message) =>
        Report(column, message, new UnreadWord(column, Raw(column)));

    public void AskAboutWord(Column column, string message)
    {
        NeedsAnswer = true;
        ReportWord(column, message);
    }

    public void Ask(Column column, string message)
    {
        NeedsAnswer = true;
        Report(column, message);
    }

    public void Ask(IEnumerable<Fault> questions)
    {
        foreach (var question in questions)
        {
            NeedsAnswer = true;
            Faults.Add(question);
        }
    }

    public void Note(string note)
    {
        if (noted.Add(note))
        {
            Notes[note] = Notes.GetValueOrDefault(note) + 1;
        }
    }

    private static DateOnly Shifted(DateOnly date, int days) =>
        DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + days, 0, DateOnly.MaxValue.DayNumber));

    private void Report(Column column, string message, UnreadWord? word)
    {
        if (faulty.Add(column))
        {
            Faults.Add(new Fault(row.Number, header[column], message) { Word = word });
        }
    }

    private bool IsPlaceholder(Column column, bool looksLikeOne)
    {
        if (looksLikeOne)
        {
            Note($"Placeholders in \"{header[column]}\", such as TBC, 0 or 1900-01-01, taken as blanks");
        }

        return looksLikeOne;
    }

    private T? Value<T>(Column column, string? text, string wanted, Func<string, T?> parse)
        where T : struct
    {
        var value = text is null ? null : parse(text);
        if (text is not null && value is null)
        {
            ReportUnread(column, text, wanted);
        }

        return value;
    }

    private void ReportUnread(Column column, string text, string wanted) =>
        ReportWord(
            column,
            $"\"{Cures.Shown(text)}\" is not {wanted}. To take it for a blank: {Cures.Value(column, text, "")}."
        );

    [GeneratedRegex(@"\A([0-9]([.,][0-9]+)?E\+[0-9]+|#[A-Z/0]+[!?])\z", RegexOptions.IgnoreCase)]
    private static partial Regex Mangled();
}
