using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>
/// Works out afresh, from all that the feed has said of one patient, what it says of each of their cases. That is why
/// the order of messages does not matter.
/// </summary>
internal sealed class PatientStory(FeedPatient patient, Revisions revisions, Site site, DateOnly today)
{
    private const string Denied =
        "It cancels or moves an operation whose patient had already come to the unit, so the operation stands as done. "
        + "If it was not, or this is another, correct the case or list it under an id of its own.";

    // An appointment that was made longer than this before another's cancellation may be for a second operation.
    private static readonly TimeSpan Rebooking = TimeSpan.FromHours(1);

    private readonly List<Case> cases = [.. patient.Cases.Where(revisions.Has).Select(key => revisions[key])];

    /// <summary>Once it is told: what a person should know of each message, by its digest. Null is nothing.</summary>
    public Dictionary<string, string?> Doubts { get; } = [];

    private List<Case> Operations => cases.FindAll(c => FeedWord.Of(c).Origin != Origin.Arrival);

    /// <summary>Revises the cases.</summary>
    /// <returns>The patient, with the cases that they now have.</returns>
    public FeedPatient Tell()
    {
        var stays = UnitStay.AllOf(patient.Movements, cases);
        var claims = StayClaims.Of(Operations, stays, today);

        // Oldest first, since an appointment passes its wait on to the one that replaces it.
        foreach (var c in Operations.OrderBy(c => FeedWord.Of(c).Appointment.MadeAt))
        {
            var claim = claims.GetValueOrDefault(c.Key);
            Put(c, SaidOf(c, claim));
            if (FeedWord.Of(c).Appointment is { LastStamp: { } last, State: not null } appointment)
            {
                var isDenied = claim is not null && appointment.BookedFor != claim.Surgery;
                Doubts[last.Digest] = isDenied ? Denied : null;
            }
        }

        var unexplained = stays.Except(claims.Values.Select(claim => claim.Stay)).ToList();
        foreach (var move in patient.Movements)
        {
            Doubts[move.Stamp.Digest] = DoubtOf(move, stays, unexplained);
        }

        var emergencies = TellEmergencies(unexplained.FindAll(stay => stay.Arrival is not null));
        return patient with { Cases = [.. Operations.Select(c => c.Key), .. emergencies] };
    }

    private static string? DoubtOf(Movement move, List<UnitStay> stays, List<UnitStay> unexplained)
    {
        if (unexplained.Exists(stay => stay.Arrival is null && stay.End == move))
        {
            return "A patient left the unit who is not known to have come. If they are listed as in the unit, discharge them.";
        }

        return stays.Exists(stay => stay.End == move && stay.LeftOn is null)
            ? "A patient has left the unit, but no message said when. The bed is free; give the day, or no stay is learned."
            : null;
    }

    private FeedSaying SaidOf(Case c, StayClaim? claim)
    {
        var feed = FeedWord.Of(c);
        var appointment = feed.Appointment;
        var successor = Operations.Find(other => Replaces(other, c));
        var isReplaced = successor is not null;
        var wasMadeLongBefore =
            successor is not null && FeedWord.Of(successor).Appointment.MadeAt < appointment.OffAt - Rebooking;
        var listings = Operations.Where(other => Replaces(c, other)).Select(other => revisions[other.Key].ListedOn);
        var made = appointment.MadeAt is { } at ? DateOnly.FromDateTime(at.DateTime) : (DateOnly?)null;
        return new FeedSaying(claim?.AsStatus() ?? StatusOf(c, isReplaced), appointment)
        {
            ListedOn =
                feed.Origin == Origin.Appointment ? listings.Concat([made, appointment.Date, today]).Min() : null,
            IsAGuess = isReplaced && (Provenance.Of(c).IsFromFile || wasMadeLongBefore),
        };
    }

    private static Case? StatusOf(Case c, bool isReplaced)
    {
        var feed = FeedWord.Of(c);
        var appointment = feed.Appointment;
        var isOnlyTheFeeds = feed.Origin == Origin.Appointment && !Provenance.Of(c).IsFromFile;
        var cancelled = Case.Blank with { Status = CaseStatus.Cancelled };
        var booked = Case.Blank with { Status = CaseStatus.Booked };
        return appointment.State switch
        {
            AppointmentState.Booked => booked with { SurgeryDate = appointment.Date },
            AppointmentState.Deleted when isOnlyTheFeeds => cancelled,
            AppointmentState.Off when isReplaced => cancelled,
            not null => Case.Blank,

            // An arrival was undone, and the booking was never the feed's.
            null when feed.LastWord.SurgeryDate is { } date => booked with { SurgeryDate = date },
            null => null,
        };
    }

    // Some systems rebook under a new number.
    private static bool Replaces(Case later, Case earlier)
    {
        var (next, first) = (FeedWord.Of(later).Appointment, FeedWord.Of(earlier).Appointment);
        return later.Key != earlier.Key
            && first.State == AppointmentState.Off
            && next.State != AppointmentState.Deleted
            && (next.MadeAt > first.MadeAt || (first.MadeAt == first.OffAt && next.State != AppointmentState.Off))
            && next.Procedure is not null
            && next.Procedure.Equals(first.Procedure ?? earlier.Procedure, StringComparison.OrdinalIgnoreCase)
            && earlier.Status is not (CaseStatus.InUnit or CaseStatus.Discharged);
    }

    private List<string> TellEmergencies(List<UnitStay> emergencies)
    {
        var spare = cases.Except(Operations).ToList();
        Case? SpareFor(UnitStay stay) => spare.Find(c => FeedWord.Of(c).LastWord.InUnitFrom == stay.Arrival!.Date);

        List<string> keys = [];
        foreach (var stay in emergencies)
        {
            var arrival = stay.Arrival!;
            var c = SpareFor(stay) ?? revisions.Add(EmergencyAt(arrival));
            spare.Remove(c);
            Put(c, new FeedSaying(stay.AsStatus(arrival.Date, arrival.Date), new AppointmentSoFar([])));
            keys.Add(c.Key);
        }

        spare.ForEach(revisions.Remove);
        return keys;
    }

    // The time of arrival is all that staff can know it by.
    private static Case EmergencyAt(Movement arrival) =>
        new()
        {
            Id = $"ADT-{arrival.At:yyyyMMdd-HHmm}-{CaseChange.NewKey()[..4]}",
            Procedure = "Emergency admission",
            Emergency = true,
            ListedOn = arrival.Date,
            StatusImported = true,
            Provenance = Provenance.None with { Feed = new FeedWord { Origin = Origin.Arrival } },
        };

    private void Put(Case c, FeedSaying saying)
    {
        var linked = (FeedWord.Of(c) with { Patient = patient.Hashes }).On(c);
        revisions.Put(new FeedMerge(site).Merged(linked, saying));
    }
}
