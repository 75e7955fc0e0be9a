namespace SurgSched.Domain;

/// <summary>SplitMix64. <see cref="Random"/> does not promise the same sequence on the next version of .NET.</summary>
internal sealed class SeededRandom(ulong seed)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(seed);

    public SeededRandom(int seed)
        : this((ulong)seed) { }

    /// <summary>A key for one of many independent sequences under another key.</summary>
    public static ulong Branch(ulong key, int index) => Mix(key + (Step * ((ulong)index + 1)));

    /// <summary>The draw in [0, 1) at this place under a key, whatever was drawn before.</summary>
    public static double At(ulong key, int index) => Fraction(Branch(key, index));

    public double NextDouble()
    {
        state += Step;
        return Fraction(Mix(state));
    }

    /// <summary>From 0 to <paramref name="max"/> − 1.</summary>
    public int Next(int max) => (int)(NextDouble() * max);

    public double Exponential() => -Math.Log(1 - NextDouble());

    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(2 * Math.PI * NextDouble());

    public int Poisson(double mean)
    {
        var arrivals = 0;
        for (var time = Exponential(); time < mean; time += Exponential())
        {
            arrivals++;
        }

        return arrivals;
    }

    /// <param name="shareOf">Each item's chance. The first takes whatever rounding leaves over.</param>
    public T Pick<T>(IReadOnlyList<T> items, Func<T, double> shareOf)
    {
        var draw = NextDouble();
        foreach (var item in items)
        {
            draw -= shareOf(item);
            if (draw < 0)
            {
                return item;
            }
        }

        return items[0];
    }

    public void Shuffle<T>(IList<T> items)
    {
        for (var last = items.Count - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    private static double Fraction(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
