namespace SurgSched.Domain.Forecasts;

/// <summary>One version of what a site has learned from its history.</summary>
internal sealed record StayModel(int Version, DateTimeOffset TrainedAt)
{
    /// <summary>Why it did not become the current model. One whose training failed has nothing but this.</summary>
    public string? Rejection { get; init; }

    public ModelCard? Card { get; init; }

    public Habits Habits { get; init; } = Habits.None;

    /// <summary>The learner's own format.</summary>
    public byte[] Parameters { get; init; } = [];

    /// <summary>
    /// A fingerprint of each finished stay that it learned from, so that it can later be judged on the others.
    /// </summary>
    public IReadOnlyList<int> Seen { get; init; } = [];

    /// <summary>
    /// A warning, if the last weeks of its history had drifted from the model before it, or for a first model from
    /// itself.
    /// </summary>
    public string? Drift { get; init; }

    public static string FolderOf(string site) => $"{site}/models/";

    public static string NameOf(string site, int version) => $"{FolderOf(site)}{version:000000}.json";
}
