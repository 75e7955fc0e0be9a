namespace SurgSched.Domain.Planning;

/// <summary>A forecast of whole days in the unit.</summary>
/// <param name="Point">The single best guess.</param>
/// <param name="High">The 90th percentile.</param>
/// <param name="Probabilities">
/// The chance of a stay of exactly 0, 1, 2… days. Rounded, so the sum is only near 1.
/// </param>
internal sealed record Stay(int Point, int High, IReadOnlyList<double> Probabilities)
{
    public const double HighShare = 0.9;

    public double Mean => Probabilities.Select((chance, days) => chance * days).Sum() / Probabilities.Sum();

    public double ChanceOfBed => 1 - (Probabilities[0] / Probabilities.Sum());

    /// <summary>
    /// A forecast with the median as its point. The far tail, which holds a thousandth of the bed-days, is folded into
    /// the last day kept.
    /// </summary>
    public static Stay From(IReadOnlyList<double> weights)
    {
        var survival = new Stay(0, 0, weights).Survival();
        var negligible = Math.Max(1, survival.Sum()) / 1_000;
        var longest = survival.Length;
        while (longest > 0 && survival[longest - 1] < negligible)
        {
            negligible -= survival[longest - 1];
            longest--;
        }

        double AtLeast(int days) =>
            days switch
            {
                0 => 1,
                _ when days > longest => 0,
                _ => survival[days - 1],
            };

        double ChanceOf(int days) => Math.Round(Math.Max(0, AtLeast(days) - AtLeast(days + 1)), 6);

        var stay = new Stay(0, 0, [.. Enumerable.Range(0, longest + 1).Select(ChanceOf)]);
        return stay with { Point = stay.Quantile(0.5), High = stay.Quantile(HighShare) };
    }

    public static Stay Exactly(int days) => new(days, days, [.. Enumerable.Repeat(0.0, days), 1.0]);

    /// <summary>
    /// The chance of still holding a bed 0, 1, 2… days after surgery, up to the last day on which there is one.
    /// </summary>
    public double[] Survival()
    {
        var last = Probabilities.Count - 1;
        while (last > 0 && Probabilities[last] == 0)
        {
            last--;
        }

        var survival = new double[last];
        var longer = 0.0;
        for (var day = last - 1; day >= 0; day--)
        {
            longer += Probabilities[day + 1];
            survival[day] = longer;
        }

        var total = longer + Probabilities[0];
        for (var day = 0; day < last; day++)
        {
            survival[day] /= total;
        }

        return survival;
    }

    /// <summary>The shortest stay that at least this share of patients do not exceed.</summary>
    public int Quantile(double share)
    {
        var survival = Survival();
        var days = Array.FindIndex(survival, longer => 1 - longer >= share - 1e-9);
        return days < 0 ? survival.Length : days;
    }

    /// <summary>With every shorter stay raised to the point.</summary>
    public Stay AtLeastPoint()
    {
        var upToPoint = Probabilities.Take(Point + 1).Sum();
        return this with
        {
            Probabilities = [.. Enumerable.Repeat(0.0, Point), upToPoint, .. Probabilities.Skip(Point + 1)],
        };
    }

    /// <summary>
    /// The forecast for a patient known to stay this long or longer. One who has outstayed all of it is taken to leave
    /// next.
    /// </summary>
    public Stay Given(int atLeast)
    {
        var point = Math.Max(Point, atLeast);
        var high = Math.Max(High, point);
        if (!Probabilities.Skip(atLeast).Any(chance => chance > 0))
        {
            return Exactly(atLeast) with { Point = point, High = high };
        }

        return new Stay(point, high, [.. Probabilities.Select((chance, days) => days < atLeast ? 0 : chance)]);
    }
}
