using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>A grouped report gives a status on a group's first row alone, so a blank may mean "as above".</summary>
internal sealed class GroupedStatuses
{
    private readonly CellReader cells;
    private readonly bool mayBeGrouped;
    private StatusWord? above;

    public GroupedStatuses(Table table, CellReader cells)
    {
        this.cells = cells;
        if (table.Header.Places.TryGetValue(Column.Status, out var place))
        {
            var statuses = table.Rows.ConvertAll(row => row[place]);
            var repeats = statuses.Zip(statuses.Skip(1)).Count(pair => pair.First != "" && pair.First == pair.Second);
            mayBeGrouped = statuses is [not "", ..] && statuses.Count(status => status == "") > repeats;
        }
    }

    /// <summary>To be called for each row in turn.</summary>
    public void Check(StatusWord? word, Step step)
    {
        above = word ?? above;
        var isUnderEnding =
            above is not (null or StatusWord.Listed or StatusWord.Waiting or StatusWord.Booked or StatusWord.Alive);
        var isBlank = word is null && cells.Raw(Column.Status) == "";
        if (mayBeGrouped && isBlank && isUnderEnding && step.IsToCome)
        {
            cells.AskAboutWord(
                Column.Status,
                "it is blank under a row that is not waiting, and may mean the same. Export the list with a status on "
                    + $"every row or, if a blank is on the list, pass {Cures.Value(Column.Status, "", "active")}."
            );
        }
    }
}
