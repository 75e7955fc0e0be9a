using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Desk;

/// <summary>Reads a site's audit events, and checks their chain against the site's head.</summary>
internal sealed class AuditTrail(IAuditStore events, ISiteStore sites)
{
    private const int ReadAtOnce = 32;

    /// <summary>Newest first.</summary>
    public async Task<Page<AuditEvent>> ListAsync(string site, Paging paging)
    {
        var after = PlaceOf(paging.After);
        var total = (await CaughtUpHeadAsync(site)).Sequence;
        var newest = Math.Min(total, Math.Max(after, 1) - 1);
        var count = (int)Math.Min(newest, paging.Limit);
        var found = await Task.WhenAll(
            Enumerable.Range(0, count).Select(back => events.FindAsync(site, newest - back))
        );

        var oldest = newest - count + 1;
        var next = oldest > 1 ? $"{oldest}" : null;
        return new([.. found.Select(stored => stored?.Event).OfType<AuditEvent>()], (int)total, next);
    }

    public async Task<Verdict> VerifyAsync(string site)
    {
        var last = await events.LastAsync(site);
        var head = await CaughtUpHeadAsync(site);
        var fault = await FirstFaultAsync(site, head, last);
        return new Verdict(site, head.Sequence, head.Hash, fault);
    }

    private static long PlaceOf(string? after)
    {
        if (after is null)
        {
            return long.MaxValue;
        }

        var isNumber = long.TryParse(after, out var sequence);
        Require.That(isNumber, "after", "it is not a place in this list. Pass the last page's next.");
        return sequence;
    }

    private async Task<string?> FirstFaultAsync(string site, SiteHead head, long last)
    {
        var hash = "";
        for (var first = 1L; first <= head.Sequence; first += ReadAtOnce)
        {
            var count = (int)Math.Min(ReadAtOnce, head.Sequence - first + 1);
            var sequences = Enumerable.Range(0, count).Select(offset => first + offset).ToList();
            var found = await Task.WhenAll(sequences.Select(sequence => events.FindAsync(site, sequence)));
            foreach (var (sequence, stored) in sequences.Zip(found))
            {
                if (FaultOf(stored, sequence, hash, head) is { } fault)
                {
                    return fault;
                }

                hash = stored!.Hash;
            }
        }

        if (hash != head.Hash)
        {
            return $"Event {head.Sequence}, the last, has been altered: the site records another hash for it.";
        }

        if (last > head.Sequence)
        {
            return $"The trail runs to event {last}, but the site knows only {head.Sequence}: "
                + "its table has been rolled back, or events added.";
        }

        return null;
    }

    private static string? FaultOf(StoredEvent? stored, long sequence, string previousHash, SiteHead head) =>
        stored switch
        {
            null => $"Event {sequence} of {head.Sequence} is missing.",
            _ when stored.Event?.Sequence != sequence =>
                $"Event {sequence} has been altered: it is not the event that belongs there.",
            _ when stored.Event.Previous != previousHash =>
                $"Event {Math.Max(1, sequence - 1)} or the next has been altered: their hashes do not chain.",
            _ => null,
        };

    private async Task<SiteHead> CaughtUpHeadAsync(string site)
    {
        var (_, head) = await sites.ReadHeadAsync(site) ?? throw Ledger.NoSuchSite(site);
        await events.CatchUpAsync(site);
        return head;
    }
}

/// <param name="Hash">Of the last event. Kept elsewhere, it shows later that no one rewrote the whole chain.</param>
internal sealed record Verdict(string Site, long Events, string Hash, string? Fault);
