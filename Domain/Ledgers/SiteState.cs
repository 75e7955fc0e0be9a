using System.Collections.Immutable;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>
/// A site at one instant. Discharged and cancelled cases are left out, so years of them cost nothing.
/// </summary>
/// <param name="Version">The store's token for this state; a change is committed only against the latest.</param>
internal sealed record SiteState(Site Site, SiteHead Head, ImmutableDictionary<string, Case> OpenCases, string Version)
{
    /// <summary>The few closed cases on which a question is still open.</summary>
    public ImmutableDictionary<string, Case> ClosedInQuestion { get; init; } = ImmutableDictionary<string, Case>.Empty;

    public static bool Holds(Case c) => c.IsOpen || c.NeedsPerson;

    /// <summary>Without the cases of these keys, and with those of the others that it holds.</summary>
    public SiteState Replacing(IReadOnlyCollection<string> keys, IEnumerable<Case> cases)
    {
        var byIsOpen = cases.Where(Holds).ToLookup(c => c.IsOpen, c => KeyValuePair.Create(c.Key, c));
        return this with
        {
            OpenCases = OpenCases.RemoveRange(keys).SetItems(byIsOpen[true]),
            ClosedInQuestion = ClosedInQuestion.RemoveRange(keys).SetItems(byIsOpen[false]),
        };
    }
}

/// <summary>The small record that every change to a site passes through, which puts all changes in one order.</summary>
internal sealed record SiteHead
{
    /// <summary>The number of audit events so far.</summary>
    public long Sequence { get; init; }

    /// <summary>Of the last audit event.</summary>
    public string Hash { get; init; } = "";

    /// <summary>The sequence at which the settings last changed.</summary>
    public long SiteVersion { get; init; }

    /// <summary>The sequence at which a case last changed.</summary>
    public long CasesVersion { get; init; }

    public DateOnly? LastPlanned { get; init; }

    /// <summary>The day on which the timer last started a run, weekly or daily.</summary>
    public DateOnly? LastMorning { get; init; }

    public IReadOnlyList<string> UnfinishedRuns { get; init; } = [];

    /// <summary>A site has one at a time, so that backtests never take more than one worker from its runs.</summary>
    public string? UnfinishedBacktest { get; init; }

    public PublishedSchedule? Schedule { get; init; }

    /// <summary>Names the document that holds the imported history.</summary>
    public string? History { get; init; }

    /// <summary>The feature columns that listed cases have had: what is known before surgery.</summary>
    public IReadOnlyList<string> ListedColumns { get; init; } = [];

    /// <summary>The feature columns that any open or closed case may hold. Absent where that is not known.</summary>
    public IReadOnlyList<string>? RecordedColumns { get; init; }

    /// <summary>See <see cref="Ledgers.SuspectColumns"/>.</summary>
    public IReadOnlyList<string> SuspectColumns { get; init; } = [];

    public ModelVersions Models { get; init; } = new();

    public WaitlistFiles Files { get; init; } = new();

    public FeedLog Feed { get; init; } = new();

    /// <summary>When a case or a column was last erased.</summary>
    public DateTimeOffset? ErasedAt { get; init; }
}

/// <param name="Snapshot">The sequence at which the run read the site.</param>
internal sealed record PublishedSchedule(RunRef Run, long Snapshot);

/// <param name="Current">The model that runs use; 0 before the first.</param>
/// <param name="Trained">The last version that training finished, whether or not it became current.</param>
/// <param name="Wanted">The last version asked for.</param>
/// <param name="NewDischarges">Since training was last asked for.</param>
/// <param name="Withdrawn">This version and all before it may have learned from what has since been erased.</param>
internal sealed record ModelVersions(
    int Current = 0,
    int Trained = 0,
    int Wanted = 0,
    int NewDischarges = 0,
    int Withdrawn = 0
)
{
    public bool IsTraining => Wanted > Trained;

    public ModelVersions WantAnother() => this with { Wanted = Wanted + 1, NewDischarges = 0 };

    /// <summary>Withdraws every model, even one still in training, and asks for another.</summary>
    public ModelVersions WithdrawAll() => Wanted == 0 ? this : WantAnother() with { Withdrawn = Wanted };

    public bool IsWithdrawn(int version) => version > 0 && version <= Withdrawn;

    public IEnumerable<string> WithdrawnNames(string site) =>
        Enumerable.Range(1, Withdrawn).Select(version => StayModel.NameOf(site, version));
}
