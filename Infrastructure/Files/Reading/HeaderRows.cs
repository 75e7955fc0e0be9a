using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Finds the header among a sheet's first rows. It may take up two of them.</summary>
/// <param name="score">How many of our columns a row would have, as a header.</param>
internal sealed class HeaderRows(Sheet sheet, Func<IEnumerable<string>, int> score)
{
    private const int RowsCompared = 10;

    // Words that say nothing without the heading over them.
    private static readonly HashSet<string> Vague = new(
        "id no no. number ref code name date time on by reason type flag y/n yes/no in out from to days hours".Split(
            ' '
        ),
        StringComparer.OrdinalIgnoreCase
    );

    /// <returns>With the number of the header's last row.</returns>
    public SheetRow Find()
    {
        var first = sheet.Rows.Take(Sheet.MostTitleRows).Index();
        var (index, best) = first.MaxBy(row => (score(row.Item.Cells), IsUnderlined(row.Index), IsWide(row.Item)));
        if (score(best.Cells) < Header.Convincing && HoldsValues(index))
        {
            throw new RefusalException(
                Refusal.Invalid,
                $"The file seems to have no header row: row {best.Number} holds values, not the names of columns. "
                    + "Export it with headers, or add a first row such as case,procedure,surgeon."
            );
        }

        var joined = WithRowBelow(index) ?? WithRowAbove(index);
        if (joined is not null)
        {
            sheet.Notes.Add($"Rows {joined.Number - 1} and {joined.Number} were read as one header.");
        }

        return joined ?? best;
    }

    private static bool IsWide(SheetRow row) => row.Filled.Skip(1).Any();

    private static bool HasDigit(string cell) => cell.Any(char.IsAsciiDigit);

    private static string Shape(string cell) => string.Concat(cell.Where(letter => !char.IsAsciiDigit(letter)));

    private static bool IsSameOrBlank(string cell, string other) => cell == "" || cell == other;

    private bool IsOurs(string cell) => score([cell]) > 0;

    private bool IsUnderlined(int index) => index + 1 < sheet.Rows.Count && Remarks.IsRule(sheet.Rows[index + 1]);

    private bool HoldsValues(int index)
    {
        var row = sheet.Rows[index];
        var below = sheet.Rows.Skip(index + 1).Take(RowsCompared).Where(other => !other.Cells.SequenceEqual(row.Cells));
        bool IsValue(string cell, int place) =>
            Remarks.IsFigure(cell) || below.Any(other => other[place] != "" && Shape(other[place]) == Shape(cell));

        return IsWide(row) && row.Cells.Index().Any(cell => cell.Item != "" && IsValue(cell.Item, cell.Index));
    }

    // A case has an id, a date or a number, so a row of names alone is seldom one.
    private SheetRow? WithRowBelow(int index)
    {
        if (!AreNeighbours(index))
        {
            return null;
        }

        var (upper, lower) = (sheet.Rows[index], sheet.Rows[index + 1]);
        var own = lower.Cells.Index().Where(cell => !IsSameOrBlank(cell.Item, upper[cell.Index])).ToList();
        var isHeading = own is [{ Index: 0 }];
        if (own.Count == 0 || isHeading || own.Any(cell => HasDigit(cell.Item) && !IsOurs(cell.Item)))
        {
            return null;
        }

        var joined = Joined(upper, lower);
        var ours = upper.Cells.Index().Where(cell => IsOurs(cell.Item)).ToList();
        var standingAlone = ours.Count(cell => IsSameOrBlank(lower[cell.Index], cell.Item));
        var mostStandAlone = standingAlone >= Math.Max(Header.Convincing, ours.Count - 1);
        var saysMore = score(joined.Cells) > ours.Count;
        var hasCaseNext = index + 2 < sheet.Rows.Count && sheet.Rows.Skip(index + 2).Take(3).Any(HasDigits);
        var hasValue = ours.Exists(cell => !CanBeNameAt(cell.Index, upper, lower));
        var isAllVague = own.Count > 1 && own.TrueForAll(cell => Vague.Contains(cell.Item));
        return mostStandAlone || isAllVague || (saysMore && hasCaseNext && !hasValue) ? joined : null;
    }

    // "Bypass" under "Procedure" is a case's, whatever the rest of its row looks like.
    private bool CanBeNameAt(int place, SheetRow upper, SheetRow lower)
    {
        var name = lower[place];
        var isName = Vague.Contains(name) || name.StartsWith('(') || IsOurs(name) || IsOurs($"{upper[place]} {name}");
        return isName || IsSameOrBlank(name, upper[place]) || Spans(place, upper, lower);
    }

    private static bool Spans(int place, SheetRow upper, SheetRow lower) =>
        upper[place + 1] == "" && lower[place + 1] != "";

    private static bool HasDigits(SheetRow row) => row.Cells.Any(HasDigit);

    private SheetRow? WithRowAbove(int index)
    {
        if (!AreNeighbours(index - 1))
        {
            return null;
        }

        var (upper, lower) = (sheet.Rows[index - 1], sheet.Rows[index]);
        var isTitle =
            !IsWide(upper)
            || upper.Cells.Length > lower.Cells.Length + upper.Cells.Count(IsOurs) && !SharesCell(upper, lower)
            || upper.Filled.Any(cell => Remarks.IsFigure(cell) || Remarks.IsLabel(cell) || cell.EndsWith(':'));
        if (isTitle)
        {
            return null;
        }

        var joined = Joined(upper, lower);
        var differs = !joined.Cells.SequenceEqual(lower.Cells);
        return differs && score(joined.Cells) >= score(lower.Cells) ? joined : null;
    }

    private static bool SharesCell(SheetRow upper, SheetRow lower) =>
        upper.Cells.Index().Any(cell => cell.Item != "" && cell.Item == lower[cell.Index]);

    private bool AreNeighbours(int upper) =>
        upper >= 0
        && upper + 1 < sheet.Rows.Count
        && sheet.Rows[upper].Number + 1 == sheet.Rows[upper + 1].Number
        && !Remarks.IsRule(sheet.Rows[upper])
        && !Remarks.IsRule(sheet.Rows[upper + 1]);

    // A heading spans the blanks to its right for as long as there are names under it.
    private SheetRow Joined(SheetRow upper, SheetRow lower)
    {
        var names = new string[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var heading = "";
        for (var place = 0; place < names.Length; place++)
        {
            var isSpanned = upper[place] == "" && lower[place] != "";
            heading = isSpanned ? heading : upper[place];
            var isRepeated = lower.Cells.Count(cell => cell == lower[place]) > 1;
            var spans = isSpanned || Spans(place, upper, lower);
            names[place] = Name(heading, lower[place], isRepeated, spans);
            heading = IsSameOrBlank(lower[place], heading) ? "" : heading;
        }

        return new SheetRow(lower.Number, names);
    }

    private string Name(string heading, string name, bool isRepeated, bool spans)
    {
        var both = $"{heading} {name}";
        return name switch
        {
            _ when IsSameOrBlank(name, heading) => heading,
            _ when heading == "" => name,
            _ when IsOurs(both) || isRepeated => both,
            _ when !spans && IsOurs(heading) && !IsOurs(name) => heading,
            _ when Vague.Contains(name) || name.StartsWith('(') => both,
            _ => name,
        };
    }
}
