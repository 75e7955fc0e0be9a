namespace SurgSched.Domain.Planning.Mips;

/// <summary>A mixed-integer program to minimize, in no solver's terms.</summary>
internal sealed class Mip
{
    public List<MipVariable> Variables { get; } = [];

    public List<MipRow> Rows { get; } = [];

    /// <summary>The constant part of the objective.</summary>
    public double Offset { get; set; }

    /// <summary>Solving may stop once the best solution is within this much of the bound.</summary>
    public double AllowedGap { get; set; }

    /// <summary>The count of coefficients, which is the best cheap guess at how long solving takes.</summary>
    public int Size => Rows.Sum(row => row.Terms.Count);

    public int Add(MipVariable variable)
    {
        Variables.Add(variable);
        return Variables.Count - 1;
    }

    public void AddCost(int variable, double cost) =>
        Variables[variable] = Variables[variable] with { Cost = Variables[variable].Cost + cost };
}

/// <summary>From zero to <paramref name="Upper"/>.</summary>
/// <param name="Start">Its value in a known solution.</param>
internal readonly record struct MipVariable(double Upper, bool IsInteger, double Cost, double Start);

internal sealed record MipRow(
    IReadOnlyList<(int Variable, double Coefficient)> Terms,
    double Upper,
    double Lower = double.NegativeInfinity
);
