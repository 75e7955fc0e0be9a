using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What each column of a sheet is: one of ours, a feature, or dropped.</summary>
internal sealed class Header
{
    /// <summary>A row that has this many of our columns is a header, not a title.</summary>
    public const int Convincing = 2;

    // The first is ours. A plain "LOS", "discharge date" or "admission date" is absent on purpose: it usually means the
    // hospital, not the unit.
    private static readonly Dictionary<Column, string[]> Spellings = new Dictionary<Column, string>
    {
        [Column.Case] =
            "case caseid caseno casenr casenumber casenum caseref casereference id ref reference listingid "
            + "waitlistid bookingid operationid surgeryid",
        [Column.Procedure] =
            "procedure procedurename proceduredescription plannedprocedure primaryprocedure intendedprocedure "
            + "operation operationname opname surgery",
        [Column.Surgeon] =
            "surgeon surgeonid surgeonname consultant consultantname consultantsurgeon primarysurgeon leadsurgeon "
            + "operatingsurgeon attending",
        [Column.ListedOn] =
            "listedon listed datelisted listeddate listingdate listdate dateadded addedon dateonlist "
            + "dateaddedtolist waitlistdate decisiontoadmit",
        [Column.Hours] =
            "hours hrs minutes mins duration estimatedduration expectedduration plannedduration surgeryduration "
            + "operationduration caseduration theatretime ortime operatingtime theatre or",
        [Column.LongCase] = "longcase islongcase allday alldaycase",
        [Column.Status] = "status casestatus bookingstatus",
        [Column.SurgeryDate] =
            "surgerydate dateofsurgery operationdate dateofoperation opdate proceduredate bookeddate bookedfor "
            + "scheduleddate tcidate tci",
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
    private static readonly string[] DayUnits = ["days", "d", "nights"];

    private readonly SheetRow row;

    public Header(SheetRow row, IReadOnlyDictionary<Column, string> mapped, ForecastSettings settings)
    {
        this.row = row;
        var named = row.Cells.Index().Where(cell => Columns.NameOf(cell.Item) != "").ToList();
        var mappedFirst = Enum.GetValues<Column>().OrderBy(column => !mapped.ContainsKey(column));
        foreach (var column in mappedFirst)
        {
            PlaceColumn(column, named, mapped);
        }

        // These two columns of an exported schedule are ours to write, and no facts about the patient.
        var isExport = Places.ContainsKey(Column.Version) && named.Any(cell => Squeezed(cell.Item) == "bookby");
        foreach (var (place, text) in named)
        {
            var isOurs = Places.ContainsValue(place) || (isExport && Squeezed(text) is "bookby" or "reason");
            if (!isOurs)
            {
                PlaceFeature(text, place, settings);
            }
        }
    }

    // From worst to best. A bare "id" may be a row number, so any other spelling beats it.
    private enum Likeness
    {
        None,
        BareId,
        OtherSpelling,
        OurName,
        Mapped,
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
    public static int Score(IEnumerable<string> cells, IReadOnlyDictionary<Column, string> mapped)
    {
        bool IsOurs(string cell) =>
            cell.Length is > 0 and < 100
            && Spellings.Keys.Any(column => LikenessOf(cell, column, mapped) != Likeness.None);

        return cells.Take(Domain.Limits.Columns).Count(IsOurs);
    }

    public bool IsRepeatedIn(SheetRow other) => other.Cells.AsSpan().SequenceEqual(row.Cells);

    private static string Squeezed(string header) =>
        string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static Likeness LikenessOf(string header, Column column, IReadOnlyDictionary<Column, string> mapped)
    {
        var text = Squeezed(header);
        var spellings = Spellings[column];
        return text switch
        {
            _ when mapped.TryGetValue(column, out var wanted) && Squeezed(wanted) == text => Likeness.Mapped,
            _ when text == spellings[0] => Likeness.OurName,
            "theatre" or "or" => Likeness.None,
            "id" or "ref" or "reference" when spellings.Contains(text) => Likeness.BareId,
            _ when spellings.Contains(text) || IsSpellingWithUnit(text, column) => Likeness.OtherSpelling,
            _ => Likeness.None,
        };
    }

    private static bool IsSpellingWithUnit(string text, Column column)
    {
        var units = column switch
        {
            Column.Hours => HourUnits,
            Column.StayDays or Column.ExpectedStay => DayUnits,
            _ => [],
        };
        return units.Any(unit =>
            text.EndsWith(unit, StringComparison.Ordinal) && Spellings[column].Contains(text[..^unit.Length])
        );
    }

    private void PlaceColumn(
        Column column,
        List<(int Index, string Item)> named,
        IReadOnlyDictionary<Column, string> mapped
    )
    {
        var name = Columns.NameOf(column);
        var candidates = named
            .Where(cell => !Places.ContainsValue(cell.Index))
            .Select(cell => (Place: cell.Index, Likeness: LikenessOf(cell.Item, column, mapped)))
            .Where(cell => cell.Likeness != Likeness.None)
            .ToList();
        if (candidates.Count == 0)
        {
            if (mapped.TryGetValue(column, out var wanted))
            {
                Notes.Add($"There is no column \"{wanted}\" to map to {name}.");
            }

            return;
        }

        var closest = candidates.Max(cell => cell.Likeness);
        var best = candidates.FindAll(cell => cell.Likeness == closest);
        Places[column] = best[0].Place;
        if (best is [var one, var other, ..])
        {
            var message =
                $"both \"{row[one.Place]}\" and \"{row[other.Place]}\" could be it. "
                + $"Remove one, or choose with --map {name}=HEADER.";
            Faults.Add(new Fault(row.Number, name, message));
        }
    }

    private void PlaceFeature(string text, int place, ForecastSettings settings)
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
