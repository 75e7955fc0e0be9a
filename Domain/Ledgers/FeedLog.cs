using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Ledgers;

/// <summary>A message that could not be used, or not wholly. It holds nothing of the patient.</summary>
/// <param name="Event">Such as "ADT^A02".</param>
/// <param name="ControlId">By which the engine can find it.</param>
internal sealed record SetAside(string Id, DateTimeOffset At, string Event, string ControlId, string Reason);

/// <summary>How a site's live feed is doing.</summary>
internal sealed record FeedLog
{
    // So that a flood of one fault cannot hide another, nor swell the head.
    private const int MostOfOneReason = 10;
    private const int MostKept = 50;

    /// <summary>The key of the patients' hashes.</summary>
    public string? Secret { get; init; }

    /// <summary>When a message last changed the record, with the site's offset. Others are not written down.</summary>
    public DateTimeOffset? LastHeard { get; init; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<SetAside> SetAside { get; init; } = [];

    /// <summary>How many more were set aside than are listed. The audit trail has each.</summary>
    public int Unlisted { get; init; }

    public FeedLog With(SetAside message)
    {
        if (SetAside.Any(other => (other.Id, other.Reason) == (message.Id, message.Reason)))
        {
            return this;
        }

        List<SetAside> all = [.. SetAside, message];
        var commonest = all.GroupBy(each => each.Reason).MaxBy(same => same.Count())!;
        var isFull = commonest.Count() > MostOfOneReason || all.Count > MostKept;
        return isFull
            ? this with
            {
                SetAside = [.. all.Except([commonest.First()])],
                Unlisted = Unlisted + 1,
            }
            : this with
            {
                SetAside = all,
            };
    }

    public FeedLog Without(IReadOnlyCollection<string> ids)
    {
        var rest = SetAside.Where(message => !ids.Contains(message.Id)).ToList();
        return rest.Count == SetAside.Count
            ? this
            : this with
            {
                SetAside = rest,
                Unlisted = rest.Count == 0 ? 0 : Unlisted,
            };
    }

    /// <summary>Only the hours of working days count, since a small unit may have nothing to say all weekend.</summary>
    public bool IsQuiet(Site site, DateTimeOffset now)
    {
        var limit = (site.Feed ?? new FeedSettings()).QuietHours;
        var hours = 0;
        for (var time = LastHeard?.AddHours(1); time <= now && hours < limit; time = time.Value.AddHours(1))
        {
            hours += site.IsWorkingDay(DateOnly.FromDateTime(time.Value.DateTime)) ? 1 : 0;
        }

        return limit > 0 && hours == limit;
    }

    public IEnumerable<string> Warnings(Site site, DateTimeOffset now)
    {
        if (IsQuiet(site, now))
        {
            yield return $"The live feed has said nothing of this unit since {DateOnly.FromDateTime(LastHeard!.Value.DateTime).InWords()}, "
                + $"{LastHeard:HH:mm}. Admissions and discharges since then are not known here. Tell your IT team.";
        }

        if (SetAside.Count > 0)
        {
            yield return $"Messages of the live feed that could not be used: {SetAside.Count + Unlisted}. See why under Feed.";
        }
    }
}
