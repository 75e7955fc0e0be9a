using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;

namespace SurgSched.Infrastructure.Files.Surveys;

/// <summary>Reads a file as an import would, and says what it made of each column and word.</summary>
internal static class Surveyor
{
    private const int Samples = 3;

    public static FileSurvey Survey(byte[] bytes, ReadOptions options)
    {
        var (file, table) = CaseFileReader.ReadWithTable(bytes, options);
        if (table is null)
        {
            return new FileSurvey(file, [], [], []);
        }

        var rules = (options.Site?.Files ?? new FileSettings()).For(file.Kind);
        var found = file.Headers.Select(Columns.Squeezed).ToHashSet();
        var vanished = Enum.GetValues<Column>()
            .SelectMany(rules.HeadersOf)
            .Where(header => !found.Contains(Columns.Squeezed(header)));
        return new FileSurvey(
            file,
            [.. table.Header.Named.Select(cell => ColumnOf(cell.Place, cell.Text, table, file))],
            new WordSurvey(table, file).Words(),
            table.Header.IsExport ? [] : [.. vanished]
        );
    }

    private static SurveyedColumn ColumnOf(int place, string header, Table table, CaseFile file)
    {
        var samples = table.Filled(place).Distinct().Take(Samples).Select(Cures.Shown);
        var dropped = file.Dropped.FirstOrDefault(column => column.Column == header)?.Reason;
        var readAs = table.Header.ColumnAt(place);
        return new SurveyedColumn(header, [.. samples], readAs, readAs is null && table.Rules.Ignores(header), dropped);
    }
}
