using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>A file's rows, with what each column is and how it is to be read.</summary>
internal sealed record Table(
    FileKind Kind,
    Header Header,
    OtherColumns Others,
    List<SheetRow> Rows,
    ReadingRules Rules,
    ReadOptions Options
)
{
    public IEnumerable<string> Filled(int place) =>
        Rows.Select(row => row[place]).Where(text => !ValueText.IsBlank(text));
}
