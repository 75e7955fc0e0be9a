using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// A history's rows that cannot be learned from. A few are left out; many mean that the file is being misread.
/// </summary>
internal sealed class UnusableRows
{
    private const int AlwaysAllowed = 5;
    private const int MostExplained = 10;
    private const int MostNamed = 1_000;

    private readonly List<(int Row, string? Id, Fault[] Faults)> rows = [];

    private bool hasImpossibleStay;

    /// <param name="isImpossible">Its stay cannot be true, so even a small file is held to a tenth.</param>
    public void Add(int row, string? id, IEnumerable<Fault> faults, bool isImpossible)
    {
        rows.Add((row, id, [.. faults]));
        hasImpossibleStay |= isImpossible;
    }

    /// <returns>None, if the rows may be left out.</returns>
    public IEnumerable<Fault> Faults(int usable)
    {
        if (AreFew(usable))
        {
            return [];
        }

        var faults = rows.SelectMany(row => row.Faults);
        var isPlainEnough = usable == 0 || rows.Count <= AlwaysAllowed;
        var message =
            $"{rows.Count} of {rows.Count + usable} rows cannot be used, and at most a tenth may be left out. "
            + "Their faults follow.";
        return isPlainEnough ? faults : faults.Prepend(new Fault(null, null, message));
    }

    public IEnumerable<string> Notes(int usable)
    {
        if (rows.Count == 0 || !AreFew(usable))
        {
            yield break;
        }

        yield return $"Rows left out of the history, as they cannot be used: {rows.Count}.";
        foreach (var (row, id, faults) in rows.Take(MostExplained))
        {
            var name = string.IsNullOrEmpty(id) ? "" : $" ({Cures.Shown(id)})";
            var column = faults[0].Column is { } header ? $", {header}" : "";
            yield return $"Left out row {row}{name}{column}: {faults[0].Message}";
        }

        if (rows.Count > MostExplained)
        {
            var numbers = rows.Take(MostNamed).Skip(MostExplained).Select(row => row.Row);
            yield return $"Also left out rows {string.Join(", ", numbers)}{(rows.Count > MostNamed ? ", …" : ".")}";
        }
    }

    private bool AreFew(int usable)
    {
        var tenth = (rows.Count + usable) / 10;
        var allowed = hasImpossibleStay ? tenth : Math.Max(AlwaysAllowed, tenth);
        return rows.Count == 0 || (usable > 0 && rows.Count <= allowed);
    }
}
