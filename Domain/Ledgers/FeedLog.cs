using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Ledgers;

/// <summary>A message that could not be used, or not wholly. It holds nothing of the patient.</summary>
/// <param name="Event">Such as "ADT^A02".</param>
/// <param name="ControlId">By which the engine can find it.</param>
internal sealed record SetAside(string Id, DateTimeOffset At, string Event, string ControlId, string Reason);

/// <summary>A cancellation of an appointment that the site does not have, and that may be anyone's.</summary>
/// <param name="Appointment">A keyed hash of its id.</param>
internal sealed record EarlyCancellation(string Appointment, MessageStamp Stamp, AppointmentState State);

/// <summary>How a site's live feed is doing.</summary>
internal sealed record FeedLog
{
    // So that a flood of one fault cannot hide another, nor swell the head.
    private const int MostOfOneReason = 10;
    private const int MostKept = 50;
    private const int MostEarlyCancellations = 20;

    // Bookings may go on while the movements, which come from another system, have stopped.
    private const int TimesLongerForMovements = 3;

    /// <summary>The key of the patients' hashes.</summary>
    public string? Secret { get; init; }

    /// <summary>When a message last changed the record, with the site's offset. Others are not written down.</summary>
    public DateTimeOffset? LastHeard { get; init; }

    /// <summary>The same, for an arrival or a leaving.</summary>
    public DateTimeOffset? LastMovement { get; init; }

    /// <summary>The last few, in case a booking of the site's is still on its way.</summary>
    public IReadOnlyList<EarlyCancellation> EarlyCancellations { get; init; } = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<SetAside> SetAside { get; init; } = [];

    /// <summary>How many more were set aside than are listed. The audit trail has each.</summary>
    public int Unlisted { get; init; }

    public FeedLog With(EarlyCancellation early) =>
        EarlyCancellations.Any(other =>
            (other.Appointment, other.Stamp.Digest) == (early.Appointment, early.Stamp.Digest)
        )
            ? this
            : this with
            {
                EarlyCancellations = [.. EarlyCancellations.Append(early).TakeLast(MostEarlyCancellations)],
            };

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

    public bool IsQuiet(Site site, DateTimeOffset now) => QuietSince(site, now) is not null;

    public IEnumerable<string> Warnings(Site site, DateTimeOffset now)
    {
        if (QuietSince(site, now) is { } since)
        {
            var what = since == LastHeard ? "this unit" : "who comes and goes";
            yield return $"The live feed has said nothing of {what} since {DateOnly.FromDateTime(since.DateTime).InWords()}, {since:HH:mm}. "
                + "Admissions and discharges since then are not known here. Tell your IT team.";
        }

        if (SetAside.Count > 0)
        {
            yield return $"Messages of the live feed that could not be used: {SetAside.Count + Unlisted}. See why under Feed.";
        }
    }

    private DateTimeOffset? QuietSince(Site site, DateTimeOffset now)
    {
        var limit = (site.Feed ?? new FeedSettings()).QuietHours;

        // Only the hours of working days count, since a small unit may have nothing to say all weekend.
        bool IsLongAgo(DateTimeOffset? since, int mostHours)
        {
            var hours = 0;
            for (var time = since?.AddHours(1); time <= now && hours < mostHours; time = time.Value.AddHours(1))
            {
                hours += site.IsWorkingDay(DateOnly.FromDateTime(time.Value.DateTime)) ? 1 : 0;
            }

            return mostHours > 0 && hours == mostHours;
        }

        if (IsLongAgo(LastHeard, limit))
        {
            return LastHeard;
        }

        return IsLongAgo(LastMovement, TimesLongerForMovements * limit) ? LastMovement : null;
    }
}
