namespace SurgSched.Domain.Waitlist;

/// <summary>One stay in the unit, as a patient's movements show it.</summary>
/// <param name="Arrival">Null if only the leaving has been heard of.</param>
/// <param name="End">Null while the patient is in.</param>
internal sealed record UnitStay(Movement? Arrival, Movement? End)
{
    /// <summary>Null if the patient is in, or is only known to have gone.</summary>
    public DateOnly? LeftOn => End is { Kind: MovementKind.Left or MovementKind.LeftSomewhere } ? End.Date : null;

    /// <summary>Oldest first. They depend on the movements alone, and not on the order in which those came.</summary>
    /// <param name="cases">The patient's. A return from one of their operations begins a stay of its own.</param>
    public static List<UnitStay> AllOf(IEnumerable<Movement> movements, IEnumerable<Case> cases)
    {
        var operations = cases.Where(c => FeedWord.Of(c).Origin != Origin.Arrival);
        var operatingDays = operations.Select(c => FeedWord.Of(c).Appointment.BookedFor ?? c.SurgeryDate).ToHashSet();
        List<UnitStay> stays = [];
        foreach (var move in Standing(movements))
        {
            var last = stays.LastOrDefault();
            if (last?.ContinuedBy(move, operatingDays) is { } continued)
            {
                stays[^1] = continued;
            }
            else if (move.Kind == MovementKind.Arrived)
            {
                // If they were still in, the leaving of an earlier visit was never heard.
                if (last is { End: null })
                {
                    stays[^1] = last with { End = move };
                }

                stays.Add(new UnitStay(move, End: null));
            }
            else if (move.Kind == MovementKind.Left)
            {
                stays.Add(new UnitStay(Arrival: null, move));
            }
        }

        return stays;
    }

    /// <summary>Those that were not undone, in the order in which they happened.</summary>
    public static List<Movement> Standing(IEnumerable<Movement> movements)
    {
        List<Movement> standing = [];
        foreach (var move in MessageStamp.InOrder(movements, each => each.Stamp))
        {
            if (!move.IsUndoing)
            {
                standing.Insert(standing.FindLastIndex(earlier => earlier.At <= move.At) + 1, move);
                continue;
            }

            while (standing is [.., var last] && Undoes(move, last))
            {
                standing.RemoveAt(standing.Count - 1);
            }
        }

        return standing;
    }

    public bool Holds(Movement move) => move.At >= (Arrival ?? End)!.At && !(move.At > End?.At);

    /// <summary>As the status of a case that had its operation on that day.</summary>
    public Case AsStatus(DateOnly surgery) =>
        Case.Blank with
        {
            Status = End is null ? CaseStatus.InUnit : CaseStatus.Discharged,
            SurgeryDate = surgery,
            EnteredUnitOn = Arrival!.Date == surgery ? null : Arrival.Date,

            // 0 would mean that no bed was needed.
            StayDays = LeftOn is { } left ? Math.Max(1, left.DaysAfter(Arrival.Date)) : null,
        };

    /// <returns>Null if the movement is no part of this stay.</returns>
    private UnitStay? ContinuedBy(Movement move, HashSet<DateOnly?> operatingDays)
    {
        var isSameVisit = Arrival?.MayShareVisitWith(move) ?? true;

        // A patient who came the day before, and had no operation then, came for this one.
        var cameForIt =
            Arrival?.Date == move.Date
            || (Arrival?.Date == move.Date.AddDays(-1) && !operatingDays.Contains(Arrival.Date));
        var isNewOperation = operatingDays.Contains(move.Date) && !cameForIt;
        return (move.Kind, IsIn: End is null) switch
        {
            (MovementKind.Arrived, true) when isSameVisit || move.Date == Arrival!.Date => this,

            // Back on the day of leaving, as after a return to theatre.
            (MovementKind.Arrived, false) when Arrival is not null && End!.Date == move.Date && !isNewOperation =>
                this with
                {
                    End = null,
                },
            (MovementKind.Left, true) => this with { End = move },
            (MovementKind.Left, false) when End!.Date == move.Date => this,
            (MovementKind.LeftSomewhere or MovementKind.SeenElsewhere, true)
                when isSameVisit && move.At > Arrival!.At => this with
            {
                End = move,
            },
            _ => null,
        };
    }

    // A cancellation gives the time of what it cancels, or its own. So it is never of anything later.
    private static bool Undoes(Movement undoing, Movement move) =>
        move.At <= undoing.At
        && undoing.MayShareVisitWith(move)
        && undoing.Kind switch
        {
            MovementKind.NotArrived => move.Kind == MovementKind.Arrived,
            MovementKind.NotLeft => move.Kind != MovementKind.Arrived,
            _ => move.IsDischarge,
        };
}
