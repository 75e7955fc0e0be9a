using System.Security.Cryptography;
using System.Text;
using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// Ids for a history that has none. Each comes from what a finished stay will always say, and not from its place in
/// the file, so a longer export gives the same ids to the same rows and new ones to the rest.
/// </summary>
internal sealed class MadeUpIds(Header header, CellReader cells)
{
    public const string Note =
        "There is no case column, so each row's id was made from its date and time, procedure, stay, age and sex. "
        + "A row in which one of those is corrected later counts as another case, and so does a patient who is "
        + "also recorded here. If a column does hold ids, name it with --map case=HEADER (map= over HTTP).";

    private const int HashBytes = 5;

    private readonly Dictionary<string, int> counts = [];
    private readonly int[] traits =
    [
        .. header
            .Others.Where(cell => Columns.Squeezed(cell.Text) is "age" or "sex" or "gender")
            .OrderBy(cell => Columns.Squeezed(cell.Text) != "age")
            .Select(cell => cell.Place),
    ];

    public string Next(Case c, SheetRow row)
    {
        var start = cells.Text(Column.EnteredUnitOn) ?? cells.Text(Column.SurgeryDate);
        string[] facts =
        [
            $"{ValueText.MinuteOfDay(start)}",
            cells.Raw(Column.Procedure),
            $"{c.StayDays}",
            .. traits.Select(place => row[place]),
        ];
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', facts.Select(FileWords.KeyOf))));
        var id = $"{c.InUnitFrom!.Value.Iso()}-{Convert.ToHexStringLower(hash, 0, HashBytes)}";

        // Rows that agree on all of that are still different patients.
        var count = counts.GetValueOrDefault(id) + 1;
        counts[id] = count;
        return count == 1 ? id : $"{id}-{count}";
    }
}
