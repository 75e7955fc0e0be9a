using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What each column of a sheet is: one of ours, a feature, or dropped.</summary>
internal sealed class Header
{
    /// <summary>A row that has this many of our columns is a header, not a title.</summary>
    public const int Convincing = 2;

    // The first is ours. A plain "LOS", "discharge date" or "admission date" is absent on purpose: it usually means the hospital, not the unit.
    private static readonly Dictionary<Column, string[]> Spellings = new Dictionary<Column, string>
    {
        [Column.Case] =
            "case caseid caseno casenr casenumber casenum caseref casereference id ref reference listingid waitlistid bookingid operationid surgeryid",
        [Column.Procedure] =
            "procedure procedurename proceduredescription plannedprocedure primaryprocedure intendedprocedure operation operationname opname surgery",
        [Column.Surgeon] =
            "surgeon surgeonid surgeonname consultant consultantname consultantsurgeon primarysurgeon leadsurgeon operatingsurgeon attending",
        [Column.ListedOn] =
            "listedon listed datelisted listeddate listingdate listdate dateadded addedon dateonlist dateaddedtolist waitlistdate decisiontoadmit",
        [Column.Hours] =
            "hours hrs minutes mins duration estimatedduration expectedduration plannedduration surgeryduration operationduration caseduration theatretime ortime operatingtime theatre or",
        [Column.LongCase] = "longcase islongcase allday alldaycase",
        [Column.Status] = "status casestatus bookingstatus",
        [Column.SurgeryDate] =
            "surgerydate dateofsurgery operationdate dateofoperation opdate proceduredate bookeddate bookedfor scheduleddate tcidate tci",
        [Column.Earliest] = "earliest earliestdate readyfrom readydate availablefrom",
        [Column.DueBy] = "dueby duedate due targetdate breachdate deadline",
        [Column.Priority] = "priority clinicalpriority urgency",
        [Column.Unavailable] = "unavailable unavailabledates datesunavailable unavailability",
        [Column.ExpectedStay] = "expectedstay expectedicustay expectediculos expectedicudays estimatedicustay",
        [Column.StayDays] =
            "staydays iculos icudays icustay iculengthofstay losicu daysinicu unitdays daysinunit criticalcaredays",
        [Column.LeftUnitOn] = "leftuniton leftunit lefticu lefticuon icudischargedate icudischarge icuout",
        [Column.Emergency] = "emergency isemergency",
        [Column.OriginalDate] = "originaldate originalsurgerydate firstbookeddate",
        [Column.Version] = "version",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    private static readonly string[] HourUnits = ["hours", "hrs", "hr", "h", "hmm", "hhmm", "minutes", "mins", "min"];

    private readonly SheetRow row;

    public Header(SheetRow row, IReadOnlyDictionary<Column, string> mapped, ForecastSettings settings)
    {
        this.row = row;
        var named = row.Cells.Index().Where(cell => Columns.NameOf(cell.Item) != "").ToList();
        foreach (var column in Enum.GetValues<Column>().OrderBy(column => !mapped.ContainsKey(column)))
        {
            var found = named
                .Where(cell => !Places.ContainsValue(cell.Index))
                .Select(cell => (cell.Index, Rank: Rank(cell.Item, column, mapped)))
                .Where(cell => cell.Rank > 0)
                .GroupBy(cell => cell.Rank, cell => cell.Index)
                .MaxBy(group => group.Key)
                ?.ToList()
                ?? [];
            Faults.AddRange(
                found is [var one, var other, ..]
                    ?
                    [
                        new Fault(
                            row.Number,
                            Columns.NameOf(column),
                            $"both \"{row[one]}\" and \"{row[other]}\" could be it. Remove one, or choose with --map {Columns.NameOf(column)}=HEADER."
                        ),
                    ]
                    : []
            );
            Notes.AddRange(
                mapped.TryGetValue(column, out var wanted) && found is []
                    ? [$"There is no column \"{wanted}\" to map to {Columns.NameOf(column)}."]
                    : []
            );
            if (found is [var place, ..])
            {
                Places[column] = place;
            }
        }

        // These two columns of an exported schedule are ours to write, and no facts about the patient.
        var isExport = Places.ContainsKey(Column.Version) && named.Any(cell => Squeezed(cell.Item) == "bookby");
        foreach (
            var (place, text) in named.Where(cell =>
                !Places.ContainsValue(cell.Index) && !(isExport && Squeezed(cell.Item) is "bookby" or "reason")
            )
        )
        {
            if (FeaturePolicy.ReasonToDrop(text, settings) is { } reason)
            {
                Dropped.Add(new DroppedColumn(text, reason));
            }
            else if (!Features.TryAdd(Columns.NameOf(text), place))
            {
                Faults.Add(new Fault(row.Number, text, "two columns have this header. Remove or rename one."));
            }
        }
    }

    public Dictionary<Column, int> Places { get; } = [];

    public OrderedDictionary<string, int> Features { get; } = [];

    public List<DroppedColumn> Dropped { get; } = [];

    public List<Fault> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    public int Width => row.Cells.Length;

    /// <summary>The file's own header for one of our columns.</summary>
    public string this[Column column] =>
        Places.TryGetValue(column, out var place) ? row[place] : Columns.NameOf(column);

    /// <summary>How many of our columns a row would have, as a header.</summary>
    public static int Score(IEnumerable<string> cells, IReadOnlyDictionary<Column, string> mapped) =>
        cells
            .Take(Domain.Limits.Columns)
            .Count(cell =>
                cell.Length is > 0 and < 100 && Spellings.Keys.Any(column => Rank(cell, column, mapped) > 0)
            );

    public bool IsRepeatedIn(SheetRow other) => other.Cells.AsSpan().SequenceEqual(row.Cells);

    private static string Squeezed(string header) =>
        string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // A mapping beats our own name, which beats another spelling. A bare "id" may be a row number, so it comes last.
    private static int Rank(string header, Column column, IReadOnlyDictionary<Column, string> mapped)
    {
        var (text, spellings) = (Squeezed(header), Spellings[column]);
        var units =
            column == Column.Hours ? HourUnits
            : column is Column.StayDays or Column.ExpectedStay ? ["days", "d", "nights"]
            : [];
        return mapped.TryGetValue(column, out var wanted) && Squeezed(wanted) == text ? 4
            : text == spellings[0] ? 3
            : text is "theatre" or "or" ? 0
            : spellings.Contains(text)
                ? text is "id" or "ref" or "reference" ? 1
                    : 2
            : units.Any(unit =>
                text.EndsWith(unit, StringComparison.Ordinal) && spellings.Contains(text[..^unit.Length])
            )
                ? 2
            : 0;
    }
}
