using System.Collections.Immutable;
using Azure;
using Azure.Data.Tables;
using Microsoft.Extensions.Caching.Memory;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Storage;

/// <summary>A site is one partition. Its head is read every time; its settings and cases only when the head says that they have changed.</summary>
internal sealed class TableSiteStore(StorageAccount account, HeadCommitter heads) : ISiteStore, IDisposable
{
    private const int CachedCases = 50_000;
    private const int MostTries = 50;

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = CachedCases, CompactionPercentage = 0.25 }
    );

    public async Task<IReadOnlyList<string>> ListSitesAsync() =>
        [.. (await Of(RowLayout.Directory).ListAsync("")).Select(row => row.RowKey)];

    public async Task<(Site Site, SiteHead Head)?> ReadHeadAsync(string site) =>
        SiteValidation.IsSiteId(site) && await heads.ReadAsync(Of(site)) is var (head, _)
            ? (await SettingsAsync(site, head), head)
            : null;

    public async Task<SiteState?> ReadAsync(string site)
    {
        if (!SiteValidation.IsSiteId(site) || await heads.ReadAsync(Of(site)) is not var (head, tag))
        {
            return null;
        }

        for (var tries = 0; tries < MostTries; tries++)
        {
            var known = cache.Get<SiteState>(site);
            if (known is not null && SameContent(known.Head, head))
            {
                return known with { Head = head, Version = tag.ToString() };
            }

            var settings = await SettingsAsync(site, head);
            var cases =
                known?.Head.CasesVersion == head.CasesVersion
                    ? known.OpenCases
                    : (await Of(site).ListAsync(RowLayout.Open))
                        .Select(Row.ValueOf<Case>)
                        .ToImmutableDictionary(c => c.Key);

            // A query's pages are not one snapshot, so what was read is good only if the head still agrees.
            var before = head;
            (head, tag) = (await heads.ReadAsync(Of(site)))!.Value;
            if (SameContent(before, head))
            {
                return Remember(new SiteState(settings, head, cases, tag.ToString()));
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

        if (
            !await heads.TryCommitAsync(
                Of(site),
                basis is null ? null : new ETag(basis.Version),
                head,
                [.. RowLayout.RowsOf(change)],
                audit
            )
        )
        {
            return false;
        }

        var cases = (basis?.OpenCases ?? ImmutableDictionary<string, Case>.Empty)
            .RemoveRange(change.Cases.Select(c => c.Key))
            .SetItems(
                change.Cases.Where(c => c.After?.IsOpen == true).Select(c => KeyValuePair.Create(c.Key, c.After!))
            );
        Remember(new SiteState(change.Site ?? basis!.Site, head, cases, Version: ""));
        return true;
    }

    public Task<IReadOnlyList<Case>> FindClosedByKeyAsync(string site, IReadOnlyCollection<string> keys) =>
        FindAllAsync<Case>(site, RowLayout.Closed, [.. keys.Where(IsPlain).Select(key => RowLayout.Closed + key)]);

    public async Task<IReadOnlyList<Case>> FindClosedByIdAsync(string site, IReadOnlyCollection<string> ids) =>
        await FindClosedByKeyAsync(
            site,
            await FindAllAsync<string>(site, RowLayout.Id, [.. ids.Select(RowLayout.ClosedId)])
        );

    public async Task<IReadOnlyList<Case>> ListClosedAsync(string site, DateOnly? leftSince = null) =>
        [
            .. (
                await Of(site)
                    .ListAsync(
                        RowLayout.Closed,
                        leftSince is { } since ? TableClient.CreateQueryFilter($"LeftOn ge {since.Iso()}") : null
                    )
            ).Select(Row.ValueOf<Case>),
        ];

    public async Task<Run?> FindRunAsync(string site, string id) =>
        SiteValidation.IsSiteId(site) && IsPlain(id) && await Of(site).FindAsync(RowLayout.Run + id) is { } row
            ? Row.ValueOf<Run>(row)
            : null;

    public async Task<IReadOnlyList<Run>> ListRunsAsync(string site) =>
        [.. (await Of(site).ListAsync(RowLayout.Run)).Select(Row.ValueOf<Run>)];

    public void Dispose() => cache.Dispose();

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
                Size = 50 + state.OpenCases.Count,
                SlidingExpiration = TimeSpan.FromMinutes(30),
            }
        );

    private async Task<Site> SettingsAsync(string site, SiteHead head) =>
        cache.Get<SiteState>(site) is { } known && known.Head.SiteVersion == head.SiteVersion
            ? known.Site
            : Row.ValueOf<Site>(
                await Of(site).FindAsync(RowLayout.Site)
                    ?? throw new InvalidOperationException(
                        $"Site {site} has lost its settings row. Restore it from an export."
                    )
            );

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
