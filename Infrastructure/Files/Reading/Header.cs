using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Which of a sheet's columns are ours.</summary>
internal sealed class Header
{
    /// <summary>A row that has this many of our columns is a header, not a title.</summary>
    public const int Convincing = 2;

    private const int LongestHeader = 100;

    private readonly SheetRow row;
    private readonly ReadingRules rules;
    private readonly List<(int Place, string Text)> named;
    private readonly HashSet<int> exportOnly = [];

    public Header(SheetRow row, ReadingRules rules, ColumnFit fit)
    {
        this.row = row;
        this.rules = rules;
        named = [.. row.Cells.Index().Where(cell => Columns.Squeezed(cell.Item) != "")];
        PlaceExport(fit);
        foreach (var mapping in rules.Mappings)
        {
            PlaceMapped(mapping);
        }

        var spelled = Others.Where(cell => cell.Text.Length < LongestHeader && !rules.Ignores(cell.Text));
        var candidates = spelled.Select(cell => new Candidate(cell.Place, Spellings.Of(cell.Text)!));
        PlaceAllSpelled([.. candidates.Where(each => each.Spelling is not null)], fit);
    }

    public Dictionary<Column, int> Places { get; } = [];

    /// <summary>Every column that was mapped to an ending, since a file may tell of one in several.</summary>
    public List<(Column Column, int Place, string Text)> MappedEndings { get; } = [];

    public List<Fault> Faults { get; } = [];

    /// <summary>Of columns that have a header like one of ours, and were not taken for it.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>It is a schedule that was exported from here.</summary>
    public bool IsExport { get; private set; }

    public int Number => row.Number;

    public int Width => row.Cells.Length;

    public IReadOnlyList<(int Place, string Text)> Named => named;

    public IEnumerable<string> All => named.Select(cell => cell.Text);

    /// <summary>The columns that are not ours.</summary>
    public IEnumerable<(int Place, string Text)> Others =>
        named.Where(cell => !IsOurs(cell.Place) && !exportOnly.Contains(cell.Place));

    /// <summary>The file's own header for one of our columns.</summary>
    public string this[Column column] =>
        Places.TryGetValue(column, out var place) ? row[place] : Columns.NameOf(column);

    /// <summary>How many of our columns a row would have, as a header.</summary>
    public static int Score(IEnumerable<string> cells, ReadingRules rules)
    {
        bool IsMapped(string cell) => rules.Mappings.Any(mapping => mapping.Key == Columns.Squeezed(cell));
        bool IsOurs(string cell) =>
            cell.Length is > 0 and < LongestHeader && (Spellings.Of(cell) is not null || IsMapped(cell));

        return cells.Take(Domain.Limits.Columns).Count(IsOurs);
    }

    public Column? ColumnAt(int place)
    {
        var ours = Places.Where(each => each.Value == place).Select(each => each.Key);
        var endings = MappedEndings.Where(each => each.Place == place).Select(each => each.Column);
        return ours.Concat(endings).Cast<Column?>().FirstOrDefault();
    }

    public bool Has(Column column) => Places.ContainsKey(column);

    public bool Has(Mapping mapping) => PlacesOf(mapping.Key).Count > 0;

    public bool IsRepeatedIn(SheetRow other) => other.Cells.AsSpan().SequenceEqual(row.Cells);

    private bool IsOurs(int place) =>
        Places.ContainsValue(place) || MappedEndings.Exists(mapped => mapped.Place == place);

    private List<int> PlacesOf(string squeezed) =>
        [.. named.Where(cell => Columns.Squeezed(cell.Text) == squeezed).Select(cell => cell.Place)];

    // Hospitals have version columns of their own, so ours is known by its company, even if a person has deleted some.
    private void PlaceExport(ColumnFit fit)
    {
        string[] exported = ["case", "surgeon", "procedure", "status", "surgery_date", "book_by", "version", "reason"];
        var kept = All.Where(exported.Contains).ToList();
        if (!kept.Contains("case") || !kept.Contains("status") || !kept.Contains("version"))
        {
            return;
        }

        var hasOnlyOurs = All.SequenceEqual(exported.Intersect(kept)) && kept.Contains("reason");
        var statusPlace = named.Find(cell => cell.Text == "status").Place;
        IsExport =
            kept.Contains("book_by")
            || (hasOnlyOurs && kept.Contains("surgery_date"))
            || fit.Fits(Column.Version, statusPlace);
        if (IsExport)
        {
            Places[Column.Version] = named.Find(cell => cell.Text == "version").Place;
            exportOnly.UnionWith([.. PlacesOf("bookby"), .. PlacesOf("reason")]);
        }
    }

    private void PlaceMapped(Mapping mapping)
    {
        var isSitesOwn = mapping.By is MappedBy.Site or MappedBy.SiteForThisKind;
        if (isSitesOwn && (IsExport || rules.Ignores(mapping.Header)))
        {
            return;
        }

        var places = PlacesOf(mapping.Key);
        var exact = places.FindAll(place => row[place] == mapping.Header);
        Place(mapping.Column, exact.Count > 0 ? exact : places);
        if (mapping.IsOfAnEnding && places.Count > 0)
        {
            var place = Places[mapping.Column];
            MappedEndings.RemoveAll(mapped => mapped.Place == place && mapped.Column == mapping.Column);
            MappedEndings.Add((mapping.Column, place, row[place]));
        }
    }

    private void PlaceAllSpelled(List<Candidate> candidates, ColumnFit fit)
    {
        var fitting = candidates.FindAll(each => each.IsSure || fit.Fits(each.Column, each.Place));
        var mapped = Places.Keys.Where(StayColumns.EndsAStay).Select(column => this[column]).ToList();
        var spelled = fitting.Where(each => StayColumns.EndsAStay(each.Column)).Select(each => row[each.Place]);
        var stays = new StayColumns(mapped.Count > 0 ? mapped : spelled);
        PassOver(fitting, each => stays.IsOfAnotherUnit(each.Column, row[each.Place]), "it is of another unit");
        PassOver(
            fitting,
            each => each.Column == Column.Hours && fit.HoldsTimesOfDay(each.Place),
            "it seems to hold times of day"
        );

        foreach (var rivals in candidates.ToLookup(each => each.Column))
        {
            var left = rivals.Intersect(fitting).ToList();
            PlaceSpelled(
                rivals.Key switch
                {
                    // A status in unknown codes may say that a case is cancelled, so it is taken, and asked about.
                    Column.Status when left.Count == 0 => rivals,
                    Column.Priority => left.GroupBy(each => fit.AsPriority(each.Place)).MaxBy(same => same.Key),
                    _ => left.AsEnumerable(),
                } ?? []
            );
        }

        // "Urgency" may have lost to a column of priorities, and still tell the emergencies.
        var unplaced = candidates.Where(each => each.Column == Column.Priority && !Places.ContainsValue(each.Place));
        if (unplaced.FirstOrDefault(each => fit.Fits(Column.Emergency, each.Place)) is { } urgency)
        {
            Places.TryAdd(Column.Emergency, urgency.Place);
        }
    }

    private void PassOver(List<Candidate> candidates, Predicate<Candidate> isWrong, string reason)
    {
        foreach (var wrong in candidates.FindAll(isWrong))
        {
            candidates.Remove(wrong);
            var text = row[wrong.Place];
            if (!Has(wrong.Column))
            {
                Notes.Add(
                    $"\"{text}\" was not read as {Columns.NameOf(wrong.Column)}, since {reason}. "
                        + $"To use it, pass {Cures.Map(wrong.Column, text)}."
                );
            }
        }
    }

    private void PlaceSpelled(IEnumerable<Candidate> candidates)
    {
        var ranked = candidates.OrderByDescending(each => each.Spelling.Likeness).ThenBy(each => each.Spelling.Order);
        if (ranked.FirstOrDefault() is not { } best || Has(best.Column))
        {
            return;
        }

        var equals = best.IsSure ? ranked.Where(each => each.Spelling.Likeness == best.Spelling.Likeness) : [best];
        Place(best.Column, [.. equals.Select(each => each.Place)]);
    }

    private void Place(Column column, List<int> places)
    {
        if (places.Count > 0)
        {
            Places[column] = places[0];
        }

        if (places is [var one, var other, ..])
        {
            var cure = row[one] == row[other] ? "Rename one" : $"Remove one, or choose with {Cures.Map(column)}";
            var message = $"both \"{row[one]}\" and \"{row[other]}\" could be it. {cure}.";
            Faults.Add(new Fault(row.Number, Columns.NameOf(column), message));
        }
    }

    private sealed record Candidate(int Place, Spelling Spelling)
    {
        public Column Column => Spelling.Column;

        public bool IsSure => Spelling.Likeness != Likeness.OfASystem;
    }
}
