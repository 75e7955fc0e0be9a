using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Infrastructure.Hl7;

/// <summary>Reads an ADT message as a movement across the unit's door, or a change of a patient's number.</summary>
internal sealed class MovementReader(MessageReader reader)
{
    private static readonly TimeSpan ClockSkew = TimeSpan.FromHours(1);

    private readonly Hl7Message message = reader.Message;

    private enum Place
    {
        Unsaid,
        Unit,
        Other,
    }

    public News Read()
    {
        if (reader.Trigger is "A40" or "A34" or "A47")
        {
            return Merges();
        }

        if (reader.Trigger is not ("A01" or "A02" or "A03" or "A06" or "A11" or "A12" or "A13"))
        {
            return NoNews.OfAnotherKind;
        }

        Require.That(
            reader.Settings.Units.Count > 0,
            "feed.units",
            "the site has none, so no location is known to be its unit."
        );
        var (place, before) = (PlaceIn(3), PlaceIn(6));
        if (KindOf(place, before) is not { } kind)
        {
            return NoNews.NotOfTheUnit;
        }

        var namesUnit =
            place == Place.Unit || (before == Place.Unit && kind is MovementKind.Left or MovementKind.NotArrived);
        try
        {
            return Moved(kind, namesUnit);
        }
        catch (RefusalException) when (!namesUnit)
        {
            return NoNews.NotOfTheUnit;
        }
    }

    // After a cancellation, PV1-3 is where the patient is again.
    private MovementKind? KindOf(Place place, Place before) =>
        (reader.Trigger, place, before) switch
        {
            ("A01" or "A06", Place.Unit, _) => MovementKind.Arrived,
            ("A02", Place.Unit, Place.Unit) => null,
            ("A02", Place.Unit, _) => MovementKind.Arrived,
            ("A02", Place.Unsaid, Place.Unit) => throw RefusalException.Invalid(
                "PV1-3",
                "it is blank, so the patient may only have changed beds."
            ),
            ("A02", Place.Other, Place.Unit) or ("A03", Place.Unit, _) => MovementKind.Left,
            ("A02", Place.Other, Place.Unsaid) or ("A03", Place.Unsaid, _) => MovementKind.LeftSomewhere,
            ("A02" or "A03", Place.Other, _) => MovementKind.SeenElsewhere,
            ("A11", not Place.Other, _) or ("A12", Place.Other, _) or ("A12", Place.Unsaid, Place.Unit) =>
                MovementKind.NotArrived,
            ("A12", Place.Unit, _) => MovementKind.NotLeft,
            ("A13", not Place.Other, _) => MovementKind.NotDischarged,
            _ => null,
        };

    private Place PlaceIn(int field) =>
        message["PV1"][field].Trim() switch
        {
            "" => Place.Unsaid,
            var code when MessageReader.IsAmong(reader.Settings.Units, code) => Place.Unit,
            _ => Place.Other,
        };

    private MovementNews Moved(MovementKind kind, bool namesUnit)
    {
        var patient = reader.PatientIn(message["PID"], 3);
        Require.That(patient is not null, "PID-3", "it has no patient number of the kind that the site uses.");
        var stamp = reader.Stamp();
        var movement = new Movement(kind, When(stamp), stamp) { IsDischarge = reader.Trigger == "A03" };
        var visit = message["PV1"][19];
        return new MovementNews(patient, PatientHashes.IsUsable(visit) ? visit : null, movement, namesUnit)
        {
            IsVague =
                kind == MovementKind.NotArrived
                && (PlaceIn(3), PlaceIn(6)) switch
                {
                    (Place.Other, Place.Other) => reader.Trigger == "A12",
                    (Place.Unsaid, not Place.Unit) => !PatientHashes.IsUsable(visit),
                    _ => false,
                },
        };
    }

    private DateTimeOffset When(MessageStamp stamp)
    {
        var evn = message["EVN"];
        var time = Hl7Time.FirstOf(reader.Site, ("EVN-6", evn[6]), ("EVN-2", evn[2]))
            ?? new Hl7Time(stamp.Recorded, false);
        var instant = time switch
        {
            { IsDayOnly: false } => time.Instant,
            _ when time.Instant.Date == stamp.Recorded.Date => stamp.Recorded,

            // All of that day then tie, and keep the order in which they were recorded.
            _ => SiteClock.At(reader.Site, time.Date.ToDateTime(TimeOnly.MaxValue)),
        };
        if (instant.Date <= reader.Now.Date)
        {
            return instant;
        }

        Require.That(instant - reader.Now < ClockSkew, "EVN-6", "the event is on a day that has not come.");
        return reader.Now;
    }

    private MergeNews Merges()
    {
        var pairs = message.All("PID").Zip(message.All("MRG"));
        var numbers = pairs.Select(pair =>
            (Kept: reader.PatientIn(pair.First, 3), Old: reader.PatientIn(pair.Second, 1))
        );
        var whole = numbers
            .Where(pair => pair is { Kept: not null, Old: not null })
            .Select(pair => (pair.Kept!, pair.Old!))
            .ToList();
        Require.That(whole.Count > 0, "MRG-1", "it, or PID-3, has no patient number of the kind that the site uses.");
        Require.That(
            whole.Count <= Limits.MergesAtOnce,
            "MRG",
            $"there are over {Limits.MergesAtOnce}, which is the limit."
        );
        return new MergeNews(whole);
    }
}
