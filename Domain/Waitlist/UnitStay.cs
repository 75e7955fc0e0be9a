namespace SurgSched.Domain.Waitlist;

/// <summary>One stay in the unit, as a patient's movements show it.</summary>
/// <param name="Arrival">Null if only the leaving has been heard of.</param>
/// <param name="End">Null while the patient is in.</param>
internal sealed record UnitStay(Movement? Arrival, Movement? End)
{
    /// <summary>Null if the patient is in, or is only known to have gone.</summary>
    public DateOnly? LeftOn => End is { Kind: MovementKind.Left or MovementKind.LeftSomewhere } ? End.Date : null;

    /// <summary>Oldest first. They depend on the movements alone, and not on the order in which those came.</summary>
    public static List<UnitStay> AllOf(IEnumerable<Movement> movements)
    {
        List<UnitStay> stays = [];
        foreach (var move in Standing(movements))
        {
            var last = stays.LastOrDefault();
            var isIn = last is { End: null };
            var isSameVisit = last?.Arrival?.MayShareVisitWith(move) ?? true;
            switch (move.Kind)
            {
                case MovementKind.Arrived when isIn && (isSameVisit || move.Date == last!.Arrival!.Date):
                    break;

                // Back on the day of leaving, as after a return to theatre.
                case MovementKind.Arrived when last is { Arrival: not null } && last.End?.Date == move.Date:
                    stays[^1] = last with { End = null };
                    break;
                case MovementKind.Arrived:
                    if (isIn)
                    {
                        stays[^1] = last! with { End = move };
                    }

                    stays.Add(new UnitStay(move, End: null));
                    break;
                case MovementKind.Left when !isIn:
                    if (last?.End!.Date != move.Date)
                    {
                        stays.Add(new UnitStay(Arrival: null, move));
                    }

                    break;
                case MovementKind.Left:
                case MovementKind.LeftSomewhere or MovementKind.SeenElsewhere when isIn && isSameVisit:
                    stays[^1] = last! with { End = move };
                    break;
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
    public Case AsStatus(DateOnly surgery, DateOnly entered) =>
        Case.Blank with
        {
            Status = End is null ? CaseStatus.InUnit : CaseStatus.Discharged,
            SurgeryDate = surgery,
            EnteredUnitOn = entered == surgery ? null : entered,

            // 0 would mean that no bed was needed.
            StayDays = LeftOn is { } left ? Math.Max(1, left.DaysAfter(entered)) : null,
        };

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
