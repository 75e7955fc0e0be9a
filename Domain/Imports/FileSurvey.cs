using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Imports;

/// <summary>
/// How a file is read, for a person to check and correct. It holds values of every column, so it goes back to whoever
/// sent the file, and is never stored.
/// </summary>
/// <param name="Words">Those of the columns that hold a hospital's own words, and any others that could not be read.</param>
/// <param name="Vanished">Headers that the site maps for this kind of file, and that the file lacks.</param>
internal sealed record FileSurvey(
    CaseFile File,
    IReadOnlyList<SurveyedColumn> Columns,
    IReadOnlyList<SurveyedWord> Words,
    IReadOnlyList<string> Vanished
)
{
    /// <summary>The faults that no word's meaning would cure.</summary>
    public IEnumerable<Fault> OtherFaults
    {
        get
        {
            var asked = Words.Select(word => (word.Column, FileWords.KeyOf(word.Text))).ToHashSet();
            return File.Faults.Where(fault =>
                fault.Word is not { } word || !asked.Contains((word.Column, FileWords.KeyOf(word.Text)))
            );
        }
    }

    /// <summary>No row could be read, and not for want of a word's meaning.</summary>
    public bool IsUnreadable => File is { Rows: [], Faults: [_, ..] } && File.Faults.All(fault => fault.Word is null);
}

/// <param name="ReadAs">Null for a feature, and for a column that is dropped.</param>
/// <param name="Dropped">Why it is.</param>
internal sealed record SurveyedColumn(
    string Header,
    IReadOnlyList<string> Samples,
    Column? ReadAs,
    bool IsIgnored,
    string? Dropped
);

/// <param name="Text">As the file has it.</param>
/// <param name="Meaning">Our word, or an id of the site's. It is empty for a blank, and null if it is not known.</param>
internal sealed record SurveyedWord(Column Column, string Header, string Text, int Rows, string? Meaning)
{
    /// <summary>What the rules make of the text, where they translate it.</summary>
    public string? Translation { get; init; }

    /// <summary>It is taken for one of the site's surgeons only because the names are alike.</summary>
    public bool IsALikeness(Site site) =>
        this is { Column: Column.Surgeon, Translation: null }
        && site.FindSurgeon(Meaning) is { } surgeon
        && !new[] { surgeon.Id, surgeon.Name ?? "" }.Select(FileWords.KeyOf).Contains(FileWords.KeyOf(Text));
}
