using System.Collections.Immutable;
using Azure;
using Azure.Data.Tables;
using Microsoft.Extensions.Caching.Memory;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Storage;

/// <summary>
/// A site is one partition. Its head is read every time; its settings and cases only when the head says that they have
/// changed.
/// </summary>
internal sealed class TableSiteStore(StorageAccount account, HeadCommitter heads) : ISiteStore, IDisposable
{
    private const int CachedCases = 50_000;
    private const int SettingsSizeInCases = 50;
    private const int MostTries = 50;

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = CachedCases, CompactionPercentage = 0.25 }
    );

    public async Task<IReadOnlyList<string>> ListSitesAsync()
    {
        var rows = await Of(RowLayout.Directory).ListAsync("");
        return [.. rows.Select(row => row.RowKey)];
    }

    public async Task<(Site Site, SiteHead Head)?> ReadHeadAsync(string site)
    {
        if (!SiteValidation.IsSiteId(site) || await heads.ReadAsync(Of(site)) is not { } found)
        {
            return null;
        }

        return (await SettingsAsync(site, found.Head), found.Head);
    }

    public async Task<SiteState?> ReadAsync(string site)
    {
        if (!SiteValidation.IsSiteId(site) || await heads.ReadAsync(Of(site)) is not { } found)
        {
            return null;
        }

        var (head, tag) = found;
        for (var tries = 0; tries < MostTries; tries++)
        {
            var known = cache.Get<SiteState>(site);
            if (known is not null && SameContent(known.Head, head))
            {
                return known with { Head = head, Version = tag.ToString() };
            }

            var settings = await SettingsAsync(site, head);
            var cases = known?.Head.CasesVersion == head.CasesVersion ? known : await CasesAsync(settings, head);

            // A query's pages are not one snapshot, so what was read is good only if the head still agrees.
            var before = head;
            (head, tag) = (await heads.ReadAsync(Of(site)))!.Value;
            if (SameContent(before, head))
            {
                return Remember(cases with { Site = settings, Head = head, Version = tag.ToString() });
            }
        }

        throw new RefusalException(Refusal.Busy, "The site kept changing while it was read. Try again.");
    }

    public async Task<bool> TryCommitAsync(
        string site,
        SiteState? basis,
        Change change,
        SiteHead head,
        AuditEvent audit
    )
    {
        if (basis is null)
        {
            await account.Table.UpsertEntityAsync(RowLayout.Listing(site));
        }

        ETag? expected = basis is null ? null : new ETag(basis.Version);
        var isCommitted = await heads.TryCommitAsync(Of(site), expected, head, [.. RowLayout.RowsOf(change)], audit);
        if (!isCommitted)
        {
            return false;
        }

        var before = basis ?? Empty(change.Site!, head);
        var after = before.Replacing(
            [.. change.Cases.Select(c => c.Key)],
            change.Cases.Select(c => c.After).OfType<Case>()
        );
        Remember(after with { Site = change.Site ?? before.Site, Head = head, Version = "" });
        return true;
    }

    public Task<IReadOnlyList<Case>> FindClosedByKeyAsync(string site, IReadOnlyCollection<string> keys) =>
        FindAllAsync<Case>(site, RowLayout.Closed, [.. keys.Where(IsPlain).Select(key => RowLayout.Closed + key)]);

    public async Task<IReadOnlyList<Case>> FindClosedByIdAsync(string site, IReadOnlyCollection<string> ids)
    {
        var keys = await FindAllAsync<string>(site, RowLayout.Id, [.. ids.Select(RowLayout.ClosedId)]);
        return await FindClosedByKeyAsync(site, keys);
    }

    public async Task<IReadOnlyList<Case>> ListClosedAsync(string site, DateOnly? leftSince = null)
    {
        var filter = leftSince is { } since ? TableClient.CreateQueryFilter($"LeftOn ge {since.Iso()}") : null;
        var rows = await Of(site).ListAsync(RowLayout.Closed, filter);
        return [.. rows.Select(Row.ValueOf<Case>)];
    }

    public Task<IReadOnlyList<FeedPatient>> FindPatientsAsync(string site, IReadOnlyCollection<string> hashes) =>
        FindAllAsync<FeedPatient>(site, RowLayout.Patient, [.. hashes.Select(hash => RowLayout.Patient + hash)]);

    public async Task<IReadOnlyList<FeedPatient>> ListStrayPatientsAsync(string site)
    {
        var rows = await Of(site).ListAsync(RowLayout.Patient);
        return [.. rows.Select(Row.ValueOf<FeedPatient>).Where(patient => patient.Cases.Count == 0)];
    }

    public Task<Run?> FindRunAsync(string site, string id) => FindAsync<Run>(site, RowLayout.Run, id);

    public Task<IReadOnlyList<Run>> ListRunsAsync(string site) => ListAsync<Run>(site, RowLayout.Run);

    public Task<BacktestRun?> FindBacktestAsync(string site, string id) =>
        FindAsync<BacktestRun>(site, RowLayout.Backtest, id);

    public Task<IReadOnlyList<BacktestRun>> ListBacktestsAsync(string site) =>
        ListAsync<BacktestRun>(site, RowLayout.Backtest);

    public void Dispose() => cache.Dispose();

    private static SiteState Empty(Site site, SiteHead head) =>
        new(site, head, ImmutableDictionary<string, Case>.Empty, Version: "");

    private static bool SameContent(SiteHead a, SiteHead b) =>
        a.SiteVersion == b.SiteVersion && a.CasesVersion == b.CasesVersion;

    // Keys and run ids arrive in URLs. Anything that could not be one of ours is simply not found.
    private static bool IsPlain(string key) =>
        key.Length is > 0 and <= 64 && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');

    private Partition Of(string site) => new(account.Table, site);

    private SiteState Remember(SiteState state) =>
        cache.Set(
            state.Site.Id,
            state,
            new MemoryCacheEntryOptions
            {
                Size = SettingsSizeInCases + state.OpenCases.Count,
                SlidingExpiration = TimeSpan.FromMinutes(30),
            }
        );

    private async Task<Site> SettingsAsync(string site, SiteHead head)
    {
        var known = cache.Get<SiteState>(site);
        if (known is not null && known.Head.SiteVersion == head.SiteVersion)
        {
            return known.Site;
        }

        var row = await Of(site).FindAsync(RowLayout.Site)
            ?? throw new InvalidOperationException(
                $"Site {site} has lost its settings row. Restore it from an export."
            );
        return Row.ValueOf<Site>(row);
    }

    private async Task<SiteState> CasesAsync(Site site, SiteHead head)
    {
        var rows = await Of(site.Id).ListAsync(RowLayout.Open);
        return Empty(site, head).Replacing([], rows.Select(Row.ValueOf<Case>));
    }

    private async Task<T?> FindAsync<T>(string site, string prefix, string id)
        where T : class
    {
        if (!SiteValidation.IsSiteId(site) || !IsPlain(id))
        {
            return null;
        }

        var row = await Of(site).FindAsync(prefix + id);
        return row is null ? null : Row.ValueOf<T>(row);
    }

    private async Task<IReadOnlyList<T>> ListAsync<T>(string site, string prefix)
    {
        var rows = await Of(site).ListAsync(prefix);
        return [.. rows.Select(Row.ValueOf<T>)];
    }

    private async Task<IReadOnlyList<T>> FindAllAsync<T>(string site, string prefix, HashSet<string> rowKeys)
    {
        // Past a page's worth of round trips, one scan is quicker.
        const int MostPointReads = 50;
        IEnumerable<TableEntity?> rows =
            rowKeys.Count <= MostPointReads
                ? await Task.WhenAll(rowKeys.Select(Of(site).FindAsync))
                : (IEnumerable<TableEntity?>)await Of(site).ListAsync(prefix);
        return [.. rows.OfType<TableEntity>().Where(row => rowKeys.Contains(row.RowKey)).Select(Row.ValueOf<T>)];
    }
}
