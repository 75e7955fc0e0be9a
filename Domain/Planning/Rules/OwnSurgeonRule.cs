namespace SurgSched.Domain.Planning.Rules;

/// <summary>A case goes to the surgeon for whom it is listed, or to a member of its pool.</summary>
internal sealed class OwnSurgeonRule : IRule
{
    public string Name => "surgeon";

    public string? Breach(Surgery surgery, Timetable timetable) =>
        timetable.PoolOf(surgery.Case) switch
        {
            null when surgery.Surgeon != surgery.Case.Surgeon => "The case is listed for another surgeon.",
            { } pool when !pool.Surgeons.Contains(surgery.Surgeon) => "The surgeon is not in the case's pool.",
            _ => null,
        };
}
