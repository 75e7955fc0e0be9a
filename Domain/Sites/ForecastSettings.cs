namespace SurgSched.Domain.Sites;

internal sealed record ForecastSettings
{
    /// <summary>By default, whichever is best by cross-validation.</summary>
    public ForecastMethod? Method { get; init; }

    /// <summary>The median stay, in days, that every case is given until the site has a history.</summary>
    public int DefaultStay { get; init; } = 3;

    /// <summary>When given, exactly these columns are features.</summary>
    public IReadOnlyList<string>? Features { get; init; }

    /// <summary>
    /// Columns such as ethnicity or insurer, which are features only when named here or in <see cref="Features"/>.
    /// </summary>
    public IReadOnlyList<string> SensitiveFeatures { get; init; } = [];

    public bool TrainsAs(ForecastSettings other) =>
        Method == other.Method
        && (Features ?? ["*"]).SequenceEqual(other.Features ?? ["*"])
        && SensitiveFeatures.SequenceEqual(other.SensitiveFeatures);
}
