using SurgSched.Domain.Planning.Mips;

namespace SurgSched.Domain.Planning.Proofs;

/// <summary>
/// A price on each limit that cases share: a surgeon's day, the theatres, rest between long cases, and how many may be
/// left out or late. A plan within the limits pays no more than the rebate.
/// </summary>
internal sealed class RulePrices
{
    private readonly MipRow[] rows;

    // By row: its largest coefficient, so that a price is what the largest case pays.
    private readonly double[] units;
    private readonly double[] prices;
    private readonly double[] used;
    private readonly List<(int Row, double Share)>[] rowsOf;

    public RulePrices(RulesMip rules)
    {
        rows = [.. rules.Mip.Rows.Where(row => double.IsNegativeInfinity(row.Lower))];
        units = Array.ConvertAll(rows, row => row.Terms.Max(term => term.Coefficient));
        prices = new double[rows.Length];
        used = new double[rows.Length];
        Charges = new double[rules.Picks.Length];
        rowsOf = Array.ConvertAll(rules.Picks, _ => new List<(int, double)>());
        foreach (var (index, row) in rows.Index())
        {
            foreach (var (pick, coefficient) in row.Terms)
            {
                rowsOf[pick].Add((index, coefficient / units[index]));
            }
        }
    }

    /// <summary>What each pick pays.</summary>
    public double[] Charges { get; }

    public double Rebate { get; private set; }

    /// <summary>Raises the prices of the limits that these picks break, and lowers the others.</summary>
    public void Follow(int[] picks, double step)
    {
        Array.Clear(used);
        foreach (var pick in picks)
        {
            foreach (var (row, share) in rowsOf[pick])
            {
                used[row] += share;
            }
        }

        for (var row = 0; row < rows.Length; row++)
        {
            var limit = rows[row].Upper / units[row];
            var price = Math.Max(0, prices[row] + (step * (used[row] - limit)));
            var rise = price - prices[row];
            if (rise != 0)
            {
                prices[row] = price;
                Rebate += rise * limit;
                Charge(row, rise / units[row]);
            }
        }
    }

    private void Charge(int row, double rise)
    {
        var terms = rows[row].Terms;
        for (var term = 0; term < terms.Count; term++)
        {
            var (pick, coefficient) = terms[term];
            Charges[pick] += rise * coefficient;
        }
    }
}
