namespace SurgSched.Domain;

internal enum CaseStatus
{
    Waiting,
    Booked,
    InUnit,
    Discharged,
    Cancelled,
}

internal static class CaseStatuses
{
    public static string InWords(this CaseStatus status) =>
        status == CaseStatus.InUnit ? "in the unit" : status.ToString().ToLowerInvariant();
}
