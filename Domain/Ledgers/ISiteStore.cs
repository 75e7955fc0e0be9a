using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>What can change: sites, their cases, runs and backtests.</summary>
internal interface ISiteStore
{
    Task<IReadOnlyList<string>> ListSitesAsync();

    Task<SiteState?> ReadAsync(string site);

    /// <summary>The settings and head alone, for callers that need no cases.</summary>
    Task<(Site Site, SiteHead Head)?> ReadHeadAsync(string site);

    /// <summary>
    /// Applies the change and records its event, unless the site has moved on from <paramref name="basis"/>, which is
    /// null for a new site.
    /// </summary>
    Task<bool> TryCommitAsync(string site, SiteState? basis, Change change, SiteHead head, AuditEvent audit);

    Task<IReadOnlyList<Case>> FindClosedByKeyAsync(string site, IReadOnlyCollection<string> keys);

    Task<IReadOnlyList<Case>> FindClosedByIdAsync(string site, IReadOnlyCollection<string> ids);

    /// <param name="leftSince">When given, only cases discharged on or after this day.</param>
    Task<IReadOnlyList<Case>> ListClosedAsync(string site, DateOnly? leftSince = null);

    Task<IReadOnlyList<FeedPatient>> FindPatientsAsync(string site, IReadOnlyCollection<string> hashes);

    /// <summary>Those who have no case, once for each of their hashes.</summary>
    Task<IReadOnlyList<FeedPatient>> ListStrayPatientsAsync(string site);

    Task<Run?> FindRunAsync(string site, string id);

    Task<IReadOnlyList<Run>> ListRunsAsync(string site);

    Task<BacktestRun?> FindBacktestAsync(string site, string id);

    Task<IReadOnlyList<BacktestRun>> ListBacktestsAsync(string site);
}
