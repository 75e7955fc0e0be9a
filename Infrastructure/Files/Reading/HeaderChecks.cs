using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What a header lacks: as faults where the file cannot be read without it, and else as notes.</summary>
internal sealed class HeaderChecks(Header header, FileKind kind, ReadingRules rules, ReadOptions options)
{
    private const int MostHeadersShown = 60;

    private bool IsCorrection => kind == FileKind.History && options.Corrects;

    private string Found =>
        header.All.Skip(MostHeadersShown).Any()
            ? $"Its headers begin {Cures.Listed(header.All.Take(MostHeadersShown))}."
            : $"Its headers are {Cures.Listed(header.All)}.";

    public static string NothingToIgnore(string header) => $"There is no column \"{header}\" to ignore.";

    public IEnumerable<Fault> Faults()
    {
        var absent = rules.Mappings.Where(IsWronglyAbsent).ToList();
        var missing = Required().Where(column => !header.Has(column)).Except(absent.Select(each => each.Column));
        return [.. header.Faults, .. absent.Select(Absent), .. missing.Select(Missing)];
    }

    public IEnumerable<string> Notes()
    {
        var unused = rules.Mappings.Where(each => each.By == MappedBy.Site && !header.Has(each.Column));
        foreach (var mapping in unused.Where(_ => !header.IsExport))
        {
            yield return $"There is no column \"{mapping.Header}\" to map to {Columns.NameOf(mapping.Column)}.";
        }

        var headers = header.All.Select(Columns.Squeezed).ToHashSet();
        bool IsFound(string text) => headers.Contains(Columns.Squeezed(text));
        foreach (var text in options.Ignore.Where(text => !IsFound(text) && !text.Split(',').All(IsFound)))
        {
            yield return NothingToIgnore(text);
        }
    }

    private bool IsWronglyAbsent(Mapping mapping)
    {
        if (header.Has(mapping))
        {
            return false;
        }

        var mayLackIt = header.Has(mapping.Column) || header.IsExport || IsCorrection || rules.Ignores(mapping.Header);
        return mapping.By == MappedBy.Option || (mapping.By == MappedBy.SiteForThisKind && !mayLackIt);
    }

    private IEnumerable<Column> Required()
    {
        var stay = header.Has(Column.LeftUnitOn) ? Column.LeftUnitOn : Column.StayDays;
        var hasDates = header.Has(Column.SurgeryDate) || header.Has(Column.EnteredUnitOn);
        return kind switch
        {
            FileKind.History when IsCorrection && header.Has(Column.Case) => [],
            FileKind.History when hasDates => [Column.Procedure, stay],
            FileKind.History => [Column.Case, Column.Procedure, stay],
            _ when options.NeedsSurgeon => [Column.Case, Column.Procedure, Column.Surgeon],
            _ => [Column.Case, Column.Procedure],
        };
    }

    private Fault Absent(Mapping mapping)
    {
        var cure =
            mapping.By == MappedBy.Option
                ? "Correct the --map (map= over HTTP)"
                : $"Correct the site's files settings, or do without it with {Cures.Ignore(mapping.Header)}";
        var message = $"there is no column \"{mapping.Header}\" to map to it. {cure}. {Found}";
        return new Fault(header.Number, Columns.NameOf(mapping.Column), message);
    }

    private Fault Missing(Column column)
    {
        var message = $"the file has no such column. Add it, or name the file's own with {Cures.Map(column)}.";
        if (column == Column.StayDays)
        {
            message +=
                " It counts days in the unit; left_unit_on will do too. "
                + "A plain discharge date or LOS is not used, since it usually means the hospital.";
        }

        return new Fault(header.Number, Columns.NameOf(column), $"{message} {Found}");
    }
}
