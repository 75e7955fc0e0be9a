using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// The one reader of waitlists and histories: bytes → sheet → header → rows. It finds every fault, and throws
/// only for a file past a limit or a bad option.
/// </summary>
internal static class CaseFileReader
{
    public static CaseFile Read(byte[] bytes, ReadOptions options) => ReadWithTable(bytes, options).File;

    /// <returns>No table, if not even a header was found.</returns>
    public static (CaseFile File, Table? Table) ReadWithTable(byte[] bytes, ReadOptions options)
    {
        var (file, table) = Read(bytes, options, new ReadingRules(options, options.Kind ?? FileKind.History));

        // A file of no stated kind is tried by a history's rules, since only they can find a history's stays.
        var hasRulesByKind = options.Site?.Files is { Waitlist: not null } or { History: not null };
        var wasMisread = options.Kind is null && hasRulesByKind && file.Kind == FileKind.Waitlist;
        return wasMisread ? ReadWithTable(bytes, options with { Kind = FileKind.Waitlist }) : (file, table);
    }

    private static (CaseFile, Table?) Read(byte[] bytes, ReadOptions options, ReadingRules rules)
    {
        int Score(IEnumerable<string> cells) => Header.Score(cells, rules);

        try
        {
            var sheet = Sheets.Read(bytes, options with { Sheet = rules.Sheet }, Score);
            if (sheet.Rows.Count == 0)
            {
                const string Empty =
                    "The file is empty. It needs at least a header row, such as case,procedure,surgeon.";
                return (Unread(options, sheet.Faults.DefaultIfEmpty(new Fault(null, null, Empty))), null);
            }

            Header AsHeader(SheetRow row) => new(row, rules, new ColumnFit(sheet, row, rules, options.Site));

            var top = Layout.HeaderOf(sheet, Score, AsHeader);
            return Read(sheet, top, rules, options);
        }
        catch (RefusalException refusal) when (refusal.Kind == Refusal.Invalid)
        {
            return (Unread(options, [new Fault(null, null, refusal.Message)]), null);
        }
    }

    private static CaseFile Unread(ReadOptions options, IEnumerable<Fault> faults) =>
        new(options.Kind ?? FileKind.Waitlist, new Dictionary<Column, string>(), [], [], [], [.. faults], []);

    private static (CaseFile, Table?) Read(Sheet sheet, SheetRow top, ReadingRules rules, ReadOptions options)
    {
        var header = new Header(top, rules, new ColumnFit(sheet, top, rules, options.Site));
        var rows = Layout.RowsUnder(top, sheet, header, rules);
        var others = new OtherColumns(header, rows, rules, options.Site?.Forecast ?? new ForecastSettings());
        var kind = options.Kind ?? KindOf(header, rows, rules.Translations);
        var checks = new HeaderChecks(header, kind, rules, options);
        List<Fault> headerFaults = [.. checks.Faults(), .. others.Faults];
        var file = new CaseFile(
            kind,
            header.Places.Keys.ToDictionary(column => column, column => header[column]),
            [.. others.Features.Keys],
            others.Dropped,
            Rows: [],
            Faults: [.. sheet.Faults, .. headerFaults],
            Notes: [.. sheet.Notes, .. header.Notes, .. checks.Notes()]
        )
        {
            Headers = [.. header.All],
            Withdrawn = [.. others.Withdrawn.Distinct()],
            Identifying = others.Identifying,
        };
        var table = new Table(kind, header, others, rows, rules, options);
        return (headerFaults.Count > 0 ? file : WithRows(file, table), table);
    }

    private static CaseFile WithRows(CaseFile file, Table table)
    {
        var habits = new FileHabits(table.Header, table.Others, table.Rows, table.Rules, table.Options.Site);
        if (habits.Fault is { } unsettled)
        {
            // With day and month unsettled, no row can be vouched for.
            return file with { Faults = [.. file.Faults, unsettled] };
        }

        var reader = new RowReader(table, habits);
        table.Rows.ForEach(reader.Read);
        reader.AskAboutTheDead();
        var repeats = new RepeatedIds(reader.Rows, table, reader.Unusable);
        var usable = reader.Rows.Count + reader.CancelledRows.Count - repeats.LeftOut;
        var ids = reader.Rows.Select(row => row.Case.Id).ToHashSet();
        List<Fault> faults = [.. file.Faults, .. repeats.Faults, .. reader.Faults, .. reader.Unusable.Faults(usable)];
        file = file with
        {
            Columns = SpokenFor(table, reader),
            Rows = repeats.Rows,

            // A case that was cancelled once and then done has a row for each.
            CancelledRows = reader.CancelledRows.FindAll(row => !ids.Contains(row.Case.Id)),
            Faults = [.. faults.OrderBy(fault => fault.Row)],
        };
        string[] notes = [.. reader.Notes, .. repeats.Notes, .. reader.Unusable.Notes(usable)];
        file = file with
        {
            Notes = [.. file.Notes.Append(habits.Note).OfType<string>(), .. notes, .. FileNotes.Of(file, table)],
            UndatedNote = FileNotes.OfNoListingDate(file, table),
        };
        return file.Kind == FileKind.Waitlist ? WithoutLaterFacts(file, table) : file;
    }

    private static Dictionary<Column, string> SpokenFor(Table table, RowReader reader)
    {
        var header = table.Header;
        var columns = header.Places.Keys.ToDictionary(column => column, column => header[column]);
        void Add(Column column, bool isSpokenFor, string by)
        {
            if (isSpokenFor)
            {
                columns.TryAdd(column, by);
            }
        }

        const string WorkedOut = "worked out";
        Add(Column.Case, !header.Has(Column.Case), "made up");
        Add(Column.Status, table.Others.Endings.Exists(column => column.IsPlain), WorkedOut);
        Add(Column.SurgeryDate, header.Has(Column.EnteredUnitOn), header[Column.EnteredUnitOn]);
        Add(Column.Unavailable, header.Has(Column.UnavailableFrom), header[Column.UnavailableFrom]);
        Add(Column.Unavailable, header.Has(Column.UnavailableTo), header[Column.UnavailableTo]);
        Add(Column.Unavailable, reader.HasComingSuspensions, WorkedOut);
        Add(Column.Emergency, reader.Words.PriorityTellsEmergencies, header[Column.Priority]);
        if (reader.Words is { PriorityTellsEmergencies: true, HasPriorities: false })
        {
            columns.Remove(Column.Priority);
        }

        return columns;
    }

    // What only past cases have, such as a stay in hospital, would give away the answer in learning.
    private static CaseFile WithoutLaterFacts(CaseFile file, Table table)
    {
        var toCome = file.Rows.Where(row => row.Case.Status is CaseStatus.Waiting or CaseStatus.Booked).ToList();
        var later = file.Features.Where(FeaturePolicy.IsKnownOnlyAfterwards).ToHashSet();

        // Some systems write 0 for a stay that has not begun.
        var values = toCome.SelectMany(row => row.Case.Features);
        var filled = values.Where(feature => feature.Value != "0" || !later.Contains(feature.Key));
        var unfilled = file.Features.Except(filled.Select(feature => feature.Key)).ToHashSet();
        if (toCome.Count == 0 || unfilled.Count == 0)
        {
            return file;
        }

        var headers = table.Header.Others.Select(cell => cell.Text).Where(h => unfilled.Contains(Columns.NameOf(h)));
        const string Reason = "no waiting or booked row has a value for it";
        return file with
        {
            Features = [.. file.Features.Except(unfilled)],
            Dropped = [.. file.Dropped, .. headers.Select(header => new DroppedColumn(header, Reason))],
            Rows = [.. file.Rows.Select(row => row with { Case = row.Case.WithoutFeatures(unfilled) })],
        };
    }

    private static FileKind KindOf(Header header, List<SheetRow> rows, Translations translations)
    {
        IEnumerable<string> Filled(Column column) =>
            header.Places.TryGetValue(column, out var place)
                ? rows.Select(row => translations.Of(column, row[place]) ?? row[place])
                    .Where(text => !ValueText.IsBlank(text))
                : [];

        var hasStays = Filled(Column.StayDays).Any() || Filled(Column.LeftUnitOn).Any();
        var hasCasesToCome = Filled(Column.Status)
            .Distinct()
            .Select(StatusWords.Of)
            .Any(word => word is StatusWord.Listed or StatusWord.Waiting or StatusWord.Suspended or StatusWord.Booked);
        return hasStays && !hasCasesToCome ? FileKind.History : FileKind.Waitlist;
    }
}
