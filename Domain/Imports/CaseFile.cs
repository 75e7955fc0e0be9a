using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

internal enum FileKind
{
    Waitlist,
    History,
}

/// <summary>A waitlist or history as it was read. Nothing of a dropped column is in it.</summary>
/// <param name="Columns">The file's own header for each column that it has.</param>
/// <param name="Rows">Those without a fault.</param>
internal sealed record CaseFile(
    FileKind Kind,
    IReadOnlyDictionary<Column, string> Columns,
    IReadOnlyList<string> Features,
    IReadOnlyList<DroppedColumn> Dropped,
    IReadOnlyList<CaseRow> Rows,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<string> Notes
)
{
    /// <summary>
    /// Dropped columns that no stored case may keep either, by their names as features: those that may identify a
    /// person, are sensitive, tell of a removal or are to be ignored.
    /// </summary>
    public IReadOnlyList<string> Withdrawn { get; init; } = [];

    /// <summary>Those of them that only their values gave away, as a shorter file's might not.</summary>
    public IReadOnlyList<string> Identifying { get; init; } = [];

    /// <summary>A history's rows that say their case was cancelled. They are not among <see cref="Rows"/>.</summary>
    public IReadOnlyList<CaseRow> CancelledRows { get; init; } = [];

    /// <summary>
    /// Present, and among the notes too, if a waitlist has no listing dates. Every wait is then in doubt.
    /// </summary>
    public string? UndatedNote { get; init; }

    /// <summary>Every header, as the file spells it.</summary>
    public IReadOnlyList<string> Headers { get; init; } = [];

    /// <summary>Those that have a header to themselves, and are not worked out from others.</summary>
    public IEnumerable<Column> OwnColumns =>
        Columns
            .Where(column => Headers.Contains(column.Value))
            .DistinctBy(column => column.Value)
            .Select(column => column.Key);
}

/// <param name="Row">As a spreadsheet numbers it.</param>
/// <param name="Case">With no key and no version.</param>
/// <param name="StatesStatus">
/// False when the row gives neither a status nor a date, and so takes no side on either.
/// </param>
/// <param name="Suggested">The date of a row that is only waiting or proposed, which books nothing.</param>
internal sealed record CaseRow(int Row, Case Case, bool StatesStatus, DateOnly? Suggested = null)
{
    /// <summary>For a row of a schedule that was exported from here: the case's version at the time.</summary>
    public int? ExportedVersion { get; init; }

    public bool HasDied { get; init; }

    /// <summary>The patient's number, which is never stored.</summary>
    public string? Patient { get; init; }

    public bool IsFromExport => ExportedVersion is not null;
}

internal sealed record DroppedColumn(string Column, string Reason);

/// <param name="Text">As the file has it.</param>
internal sealed record UnreadWord(Column Column, string Text);

/// <param name="Row">Null for a fault of the whole file.</param>
internal sealed record Fault(int? Row, string? Column, string Message)
{
    /// <summary>Present if a translation would cure it. It is no part of the API.</summary>
    internal UnreadWord? Word { get; init; }

    public string In(string file)
    {
        var row = Row is null ? "" : $", row {Row}";
        var column = Column is null ? "" : $", {Column}";
        return $"{file}{row}{column}: {Message}";
    }
}
