namespace SurgSched.Domain.Imports;

/// <summary>What an import did or, in a dry run or with faults, what it would do. Cases are named by id.</summary>
internal sealed record ImportReport(
    FileKind Kind,
    int Rows,
    IReadOnlyList<string> Features,
    IReadOnlyList<DroppedColumn> Dropped,
    IReadOnlyList<Fault> Faults
)
{
    public bool Applied { get; init; }

    /// <summary>Things to know that are not faults.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Added { get; init; } = [];

    public IReadOnlyList<string> Changed { get; init; } = [];

    /// <summary>Those of the changed cases that their rows cancel.</summary>
    public IReadOnlyList<string> Removed { get; init; } = [];

    public int Unchanged { get; init; }

    /// <summary>The open conflicts of the file's cases, and the rows of a marked export that were refused.</summary>
    public IReadOnlyList<RowConflict> Conflicts { get; init; } = [];

    /// <summary>Bookings that the file makes against a rule. They are applied.</summary>
    public IReadOnlyList<RowConflict> Breaches { get; init; } = [];

    /// <summary>Cases that people have changed here, of which the file still says what it said before.</summary>
    public IReadOnlyList<string> ChangedHere { get; init; } = [];

    /// <summary>Waiting and booked cases that the file does not have.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public IReadOnlyList<string> Cancelled { get; init; } = [];

    /// <summary>Patients who were in the unit, and by this file are no longer.</summary>
    public IReadOnlyList<string> LeftUnit { get; init; } = [];

    /// <summary>Of a history's stays, so that a wrong column is seen.</summary>
    public int? MedianStay { get; init; }

    public int? LongestStay { get; init; }

    public IEnumerable<string> Remarks =>
        Dropped.Select(dropped => $"Dropped the column \"{dropped.Column}\": {dropped.Reason}.").Concat(Notes);

    public static ImportReport Of(CaseFile file)
    {
        var stays = file.Rows.Select(row => row.Case.StayDays).Where(days => days is not null).Order().ToList();
        return new(file.Kind, file.Rows.Count, file.Features, file.Dropped, file.Faults)
        {
            Notes = file.Notes,
            MedianStay = stays.ElementAtOrDefault(stays.Count / 2),
            LongestStay = stays.LastOrDefault(),
        };
    }
}

internal sealed record RowConflict(int Row, string Case, string Message);
