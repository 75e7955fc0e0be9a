using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What each column that is not one of ours is: a feature, one that tells of endings, or dropped.</summary>
internal sealed class OtherColumns
{
    private readonly Header header;
    private readonly ForecastSettings settings;

    public OtherColumns(Header header, IReadOnlyList<SheetRow> rows, ReadingRules rules, ForecastSettings settings)
    {
        this.header = header;
        this.settings = settings;
        Endings.AddRange(EndingColumn.Mapped(header));

        // A case on several rows has one record number, which would not look so different for being repeated.
        var hasIds = header.Places.TryGetValue(Column.Case, out var idPlace);
        var cases = hasIds ? [.. rows.DistinctBy(row => row[idPlace])] : rows;
        foreach (var (place, text) in header.Others)
        {
            if (rules.Ignores(text))
            {
                Withdraw(text, "it is to be ignored");
            }
            else
            {
                Sort(place, text, Filled(rows, place), Filled(cases, place));
            }
        }
    }

    public OrderedDictionary<string, int> Features { get; } = [];

    public List<EndingColumn> Endings { get; } = [];

    /// <summary>Columns of dates that are not used, by header, less any whose header says that it identifies.</summary>
    public List<(string Header, int Place)> Dates { get; } = [];

    public List<DroppedColumn> Dropped { get; } = [];

    public List<string> Withdrawn { get; } = [];

    public List<string> Identifying { get; } = [];

    public List<Fault> Faults { get; } = [];

    private static List<string> Filled(IEnumerable<SheetRow> rows, int place) =>
        [.. rows.Select(row => row[place]).Where(text => !ValueText.IsBlank(text))];

    private void Sort(int place, string text, List<string> values, List<string> oneACase)
    {
        var name = Columns.NameOf(text);
        var isNamed = FeaturePolicy.IsNamed(settings, name);
        var ending = EndingColumn.Of(text, place, [.. values.Distinct()]);
        if (ending is not null && (ending.IsPlain || !isNamed))
        {
            Endings.Add(ending);
            Withdraw(text, FeaturePolicy.TellsOfAnEnding);
            return;
        }

        var isHarmless = FeaturePolicy.ReasonToDrop(text, new ForecastSettings()) is null;
        if (isHarmless && ValueShapes.AreDates(values.Distinct()))
        {
            Dates.Add((text, place));
        }

        if (name == "version")
        {
            Withdraw(text, "it is a version only in a schedule that was exported from here");
        }
        else if (Spellings.Of(text)?.Column == Column.Status)
        {
            Withdraw(text, $"the status is read from \"{header[Column.Status]}\", and a status is never a feature");
        }
        else if (FeaturePolicy.ReasonToDrop(text, settings) is { } byHeader)
        {
            Withdraw(text, byHeader);
        }
        else if (!isNamed && ValueShapes.ReasonToDrop(text, oneACase) is { } byValues)
        {
            Withdraw(text, byValues);
            Identifying.Add(name);
        }
        else if (!Features.TryAdd(name, place))
        {
            var message = $"two columns have this header. Rename one, or leave both out with {Cures.Ignore(text)}.";
            Faults.Add(new Fault(header.Number, text, message));
        }
    }

    private void Withdraw(string text, string reason)
    {
        Dropped.Add(new DroppedColumn(text, reason));
        Withdrawn.Add(Columns.NameOf(text));
    }
}
