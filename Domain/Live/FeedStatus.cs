using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Live;

/// <summary>What people may see of a site's feed, which is all but its secret.</summary>
/// <param name="LastHeard">When a message last changed the site's record.</param>
/// <param name="SetAside">Newest first.</param>
/// <param name="Unlisted">How many more were set aside. The audit trail has each.</param>
internal sealed record FeedStatus(DateTimeOffset? LastHeard, bool Quiet, IReadOnlyList<SetAside> SetAside, int Unlisted)
{
    public static FeedStatus Of(Site site, FeedLog log, DateTimeOffset now) =>
        new(log.LastHeard, log.IsQuiet(site, now), [.. log.SetAside.Reverse()], log.Unlisted);
}
