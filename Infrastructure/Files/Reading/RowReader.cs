using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Turns rows into cases, and gathers every fault and everything worth a note on the way.</summary>
internal sealed partial class RowReader(Header header, FileHabits habits, FileKind kind, ReadOptions options)
{
    // A blank stay is taken for a patient still in only this soon after surgery. Later, it is likelier a gap in the data.
    private const int RecentDays = 60;
    private const string ADate = "a date. Write it like 2026-03-02";

    private readonly HashSet<Column> faulty = [];
    private SheetRow row = null!;

    public List<Fault> Faults { get; } = [];

    /// <summary>How many rows each note applies to.</summary>
    public OrderedDictionary<string, int> Notes { get; } = [];

    /// <returns>Null for a row that has a fault, or is left out with a note.</returns>
    public CaseRow? Read(SheetRow next)
    {
        (row, var faultsBefore) = (next, Faults.Count);
        faulty.Clear();
        if (row.Cells.Length > header.Width)
        {
            Faults.Add(
                new Fault(
                    row.Number,
                    null,
                    $"it has {row.Cells.Length} cells, and the header {header.Width}. Put quotes round any cell that holds the delimiter, or give the column a header."
                )
            );
            return null;
        }

        var (stated, date) = (
            Value(
                Column.Status,
                "a status. Use waiting, proposed, booked, in unit, discharged or cancelled",
                ValueText.Status
            ),
            Date(Column.SurgeryDate)
        );
        var (status, stay) = kind == FileKind.History ? Past(stated, date) : Present(stated, date);
        if (kind == FileKind.History && status is not (CaseStatus.Discharged or CaseStatus.InUnit))
        {
            Note("Rows left out of the history, as their cases were not operated on");
            return null;
        }

        var surgeon = Text(Column.Surgeon) is { } name ? Spaces().Replace(name, " ") : null;
        var id = Id();
        var version = (int?)Value(Column.Version, "a whole number. Leave it as it was exported", ValueText.Small);
        var c = new Case
        {
            Id = id,
            Status = status,
            Procedure = Text(Column.Procedure) ?? "",
            Surgeon = options.Site?.FindSurgeonByIdOrName(surgeon)?.Id ?? surgeon,
            ListedOn = Date(Column.ListedOn),
            Hours = Value(Column.Hours, "a duration. Write it like 3.5, 210 min or 3:30", text =>
                ValueText.Hours(text, habits.InMinutes)
            ),
            LongCase = Value(Column.LongCase, "yes or no", ValueText.Flag),
            SurgeryDate = status is CaseStatus.Waiting or CaseStatus.Cancelled ? null : date,
            Earliest = Date(Column.Earliest),
            DueBy = Date(Column.DueBy),
            Priority = Text(Column.Priority),
            Unavailable = Unavailable(),
            ExpectedStay = Days(Column.ExpectedStay),
            StayDays = stay,
            Emergency = Value(Column.Emergency, "yes or no", ValueText.Flag) ?? false,
            OriginalDate = Date(Column.OriginalDate),
            Features = Features(),
        };
        foreach (var fault in FaultsOf(c))
        {
            var message = fault.Message[(fault.Field!.Length + 2)..];
            if (Enum.TryParse<Column>(fault.Field, ignoreCase: true, out var column))
            {
                Report(
                    column == Column.StayDays && header.Places.ContainsKey(Column.LeftUnitOn) && Text(column) is null
                        ? Column.LeftUnitOn
                        : column,
                    message
                );
            }
            else
            {
                Faults.Add(new Fault(row.Number, fault.Field, message));
            }
        }

        return Faults.Count == faultsBefore
            ? new CaseRow(
                row.Number,
                c,
                stated is not null || date is not null,
                status == CaseStatus.Waiting ? date : null
            )
            {
                ExportedAt = version == 0 ? null : version,
            }
            : null;
    }

    private IEnumerable<RefusalException> FaultsOf(Case c) =>
        (kind, options.Site) switch
        {
            (FileKind.History, _) => c.FaultsInHistory(options.Today),
            (_, null) => c.FaultsInItself(options.Today),
            (_, { } site) => c.FaultsAt(site, options.Today),
        };

    private (CaseStatus, int? Stay) Present(CaseStatus? stated, DateOnly? date) =>
        stated == CaseStatus.Discharged
            ? (CaseStatus.Discharged, Stay(date))
            : (stated ?? (date is null ? CaseStatus.Waiting : CaseStatus.Booked), null);

    // A history is stored as it was read, so a stay that is not over is frozen at the days so far.
    private (CaseStatus, int? Stay) Past(CaseStatus? stated, DateOnly? date)
    {
        var (stay, soFar) = (Stay(date), options.Today.DayNumber - date?.DayNumber + 1);
        if (stated is null && stay is null && faulty.Count == 0 && soFar is > 0 and <= RecentDays)
        {
            Note("Rows with a recent surgery and no stay, taken as patients still in the unit");
            return (CaseStatus.InUnit, soFar);
        }

        return (
            stated ?? CaseStatus.Discharged,
            stated == CaseStatus.InUnit
                ? stay ?? Math.Clamp(options.Today == ReadOptions.AnyDay ? 1 : soFar ?? 1, 1, Limits.StayDays)
                : stay
        );
    }

    private int? Stay(DateOnly? surgery)
    {
        var (days, left) = (Days(Column.StayDays), Date(Column.LeftUnitOn));
        return left < surgery
                ? Fail<int>(
                    Column.LeftUnitOn,
                    $"{left.Value.Iso()} is before the surgery on {surgery.Value.Iso()}. Correct one of them."
                )
            : days is null && left is not null && surgery is null
                ? Fail<int>(
                    Column.LeftUnitOn,
                    "a stay cannot be counted from it without a surgery_date. Give one, or stay_days."
                )
            : days ?? (left?.DayNumber - surgery?.DayNumber);
    }

    private int? Days(Column column)
    {
        var days = Value(column, "a number of days", ValueText.Days);
        if (days % 1 > 0)
        {
            Note("Stays with part of a day, rounded up");
        }

        return days is { } given ? (int)(given < 0 ? Math.Floor(given) : Math.Ceiling(given)) : null;
    }

    private string Id()
    {
        var text = Text(Column.Case) ?? "";
        if (Mangled().IsMatch(text))
        {
            Report(
                Column.Case,
                $"\"{text}\" is what a spreadsheet makes of an id that it took for a number or a formula. Format the column as text, and export it again."
            );
        }

        return text is [.. { Length: > 0 } digits, '.', '0'] && digits.All(char.IsAsciiDigit) ? digits : text;
    }

    private List<DateOnly> Unavailable()
    {
        SortedSet<DateOnly> dates = [];
        foreach (var range in DateText.Ranges(Text(Column.Unavailable) ?? ""))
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
                    $"\"{Shown(Text(Column.Unavailable)!)}\" is not a list of dates within two years. Write it like 2026-03-02; 2026-03-09 to 2026-03-13."
                );
                return [];
            }

            dates.UnionWith(from.Through(to));
        }

        return [.. dates];
    }

    private Dictionary<string, string> Features()
    {
        var features = new Dictionary<string, string>(header.Features.Count);
        foreach (var (name, place) in header.Features.Where(feature => !ValueText.IsBlank(row[feature.Value])))
        {
            features[name] = habits.Feature(place, row[place]);
        }

        return features;
    }

    private string? Text(Column column) =>
        header.Places.TryGetValue(column, out var place) && !ValueText.IsBlank(row[place]) ? row[place] : null;

    private DateOnly? Date(Column column) => Value(column, ADate, habits.Date);

    private T? Value<T>(Column column, string wanted, Func<string, T?> parse)
        where T : struct =>
        Text(column) is { } text ? parse(text) ?? Fail<T>(column, $"\"{Shown(text)}\" is not {wanted}.") : null;

    private T? Fail<T>(Column column, string message)
        where T : struct
    {
        Report(column, message);
        return null;
    }

    // One fault a cell: a value that could not be read is not also reported as missing.
    private void Report(Column column, string message)
    {
        if (faulty.Add(column))
        {
            Faults.Add(new Fault(row.Number, header[column], message));
        }
    }

    private void Note(string note) => Notes[note] = Notes.GetValueOrDefault(note) + 1;

    private static string Shown(string text) => text.Length > 60 ? text[..60] + "…" : text;

    [GeneratedRegex(@"\A([0-9]([.,][0-9]+)?E\+[0-9]+|#[A-Z/0]+[!?])\z", RegexOptions.IgnoreCase)]
    private static partial Regex Mangled();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
