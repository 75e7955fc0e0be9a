using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>
/// What a person or a file has recorded, and the feed never told: the arrival of someone who was in before it began,
/// or a leaving whose message was lost. A new movement makes sense only after these.
/// </summary>
internal static class UnheardMovements
{
    public static IEnumerable<Movement> Before(Movement next, IReadOnlyList<Movement> heard, List<Case> cases)
    {
        var stays = UnitStay.AllOf(heard, cases);
        var mayBeOnTheWayIn = next.Kind is MovementKind.LeftSomewhere or MovementKind.SeenElsewhere;
        foreach (var c in cases.Where(c => !next.IsUndoing && !FeedWord.Of(c).HoldsFor(Field.Status, c)))
        {
            var isUnheardOf = !stays.Exists(stay => stay.End is null || stay.End.Date >= c.InUnitFrom);
            var hadCome = mayBeOnTheWayIn ? c.InUnitFrom < next.Date : c.InUnitFrom <= next.Date;
            var isItsLeaving = next.Kind == MovementKind.Left && (c.LacksOnlyStay || c.LeftUnitOn == next.Date);
            if ((c.Status == CaseStatus.InUnit || isItsLeaving) && isUnheardOf && hadCome)
            {
                yield return Supposed(MovementKind.Arrived, StartOf(c.InUnitFrom!.Value, next), c);
            }

            var wasLastHeardIn =
                stays is [.., { End: null, Arrival: { } arrival }]
                && arrival.Date == FeedWord.Of(c).LastWord.InUnitFrom
                && arrival.Date < next.Date;
            if (c.Status == CaseStatus.Discharged && wasLastHeardIn && next.Kind == MovementKind.Arrived)
            {
                // As late as it can be, so that the true leaving comes first if it is ever heard.
                yield return Supposed(MovementKind.SeenElsewhere, StartOf(next.Date, next).AddTicks(-1), c);
            }
        }
    }

    private static DateTimeOffset StartOf(DateOnly day, Movement next) => new(day, TimeOnly.MinValue, next.At.Offset);

    private static Movement Supposed(MovementKind kind, DateTimeOffset at, Case c) =>
        new(kind, at, new MessageStamp(at, Number: null, c.Key));
}
