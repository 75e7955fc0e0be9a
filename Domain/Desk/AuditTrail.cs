using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Desk;

/// <summary>Reads a site's audit events, and checks their chain against the site's head.</summary>
internal sealed class AuditTrail(IAuditStore events, ISiteStore sites)
{
    private const int ReadAtOnce = 32;

    /// <summary>Newest first.</summary>
    public async Task<Page<AuditEvent>> ListAsync(string site, Paging paging)
    {
        var after = long.MaxValue;
        Require.That(
            paging.After is null || long.TryParse(paging.After, out after),
            "after",
            "it is not a place in this list. Pass the last page's next."
        );
        var total = (await CaughtUpHeadAsync(site)).Sequence;
        var newest = Math.Min(total, Math.Max(after, 1) - 1);
        var found = await Task.WhenAll(
            Enumerable
                .Range(0, (int)Math.Min(newest, paging.Limit))
                .Select(back => events.FindAsync(site, newest - back))
        );
        return new(
            [.. found.Select(stored => stored?.Event).OfType<AuditEvent>()],
            (int)total,
            newest > found.Length ? $"{newest - found.Length + 1}" : null
        );
    }

    public async Task<Verdict> VerifyAsync(string site)
    {
        var last = await events.LastAsync(site);
        var head = await CaughtUpHeadAsync(site);
        var hash = "";
        for (var first = 1L; first <= head.Sequence; first += ReadAtOnce)
        {
            var sequences = Enumerable
                .Range(0, (int)Math.Min(ReadAtOnce, head.Sequence - first + 1))
                .Select(offset => first + offset)
                .ToList();
            foreach (
                var (sequence, stored) in sequences.Zip(
                    await Task.WhenAll(sequences.Select(sequence => events.FindAsync(site, sequence)))
                )
            )
            {
                var fault = stored switch
                {
                    null => $"Event {sequence} of {head.Sequence} is missing.",
                    _ when stored.Event?.Sequence != sequence =>
                        $"Event {sequence} has been altered: it is not the event that belongs there.",
                    _ when stored.Event.Previous != hash =>
                        $"Event {Math.Max(1, sequence - 1)} or the next has been altered: their hashes do not chain.",
                    _ => null,
                };
                if (fault is not null)
                {
                    return new Verdict(site, head.Sequence, head.Hash, fault);
                }

                hash = stored!.Hash;
            }
        }

        return new Verdict(
            site,
            head.Sequence,
            head.Hash,
            hash != head.Hash
                    ? $"Event {head.Sequence}, the last, has been altered: the site records another hash for it."
                : last > head.Sequence
                    ? $"The trail runs to event {last}, but the site knows only {head.Sequence}: its table has been rolled back, or events added."
                : null
        );
    }

    private async Task<SiteHead> CaughtUpHeadAsync(string site)
    {
        var (_, head) = await sites.ReadHeadAsync(site) ?? throw Ledger.NoSuchSite(site);
        await events.CatchUpAsync(site);
        return head;
    }
}

/// <param name="Hash">Of the last event. Kept elsewhere, it shows later that no one rewrote the whole chain.</param>
internal sealed record Verdict(string Site, long Events, string Hash, string? Fault);
