namespace SurgSched.Domain.Waitlist;

/// <summary>
/// Some hospitals' ids name the patient, or are used again. This tells a second operation from a correction of the
/// first.
/// </summary>
internal static class Operations
{
    /// <summary>For two cases with one id.</summary>
    public static bool IsSameOperationAs(this Case c, Case other) => !c.Follows(other) && !other.Follows(c);

    public static bool Follows(this Case later, Case first)
    {
        var isOnSameDay = later.SurgeryDate is not null && later.SurgeryDate == first.SurgeryDate;
        if (first.Status is CaseStatus.Waiting or CaseStatus.Booked || isOnSameDay)
        {
            return false;
        }

        if (later.ListedOn is { } listed && first.ListedOn is not null)
        {
            return listed > first.ListedOn && !(listed < first.SurgeryDate);
        }

        // With no listing dates to go by, another date alone may be a correction.
        var isAnotherProcedure =
            later.Procedure != "" && !later.Procedure.Equals(first.Procedure, StringComparison.OrdinalIgnoreCase);
        var isLater = later.Status == CaseStatus.Waiting || later.SurgeryDate > first.SurgeryDate;
        return first.Status == CaseStatus.Discharged && isAnotherProcedure && isLater;
    }

    /// <summary>Of cases with one id, the one that it should lead to comes first.</summary>
    public static IEnumerable<Case> FurthestFirst(this IEnumerable<Case> cases) =>
        cases
            .OrderByDescending(c => c.Status)
            .ThenByDescending(c => c.Version)
            .ThenBy(c => c.Key, StringComparer.Ordinal);
}
