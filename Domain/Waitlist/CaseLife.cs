using SurgSched.Domain.Sites;
using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Waitlist;

/// <param name="Date">By default, the case's live proposal.</param>
/// <param name="Reason">Lets the booking break a rule. It goes into the audit trail, which cannot be erased.</param>
internal sealed record BookRequest(DateOnly? Date = null, string? Reason = null);

internal sealed record PostponeRequest(DateOnly? NotBefore = null, DateOnly? DueBy = null, string? Reason = null);

internal sealed record AdmitRequest(DateOnly? Date = null);

/// <param name="Date">The day of leaving the unit.</param>
internal sealed record DischargeRequest(DateOnly? Date = null, int? StayDays = null);

internal sealed record CancelRequest(string? Reason = null);

/// <summary>Every step in the life of a case but booking, which needs the rules: waiting → booked → in the unit → discharged, or cancelled.</summary>
internal static class CaseLife
{
    private const int DueAgainDays = 28;

    public static Case Released(this Case c) =>
        c with
        {
            Status = CaseStatus.Waiting,
            SurgeryDate = null,
            StatusImported = false,
            ReleasedFrom = c.SurgeryDate ?? c.ReleasedFrom,
        };

    /// <summary>The wait goes on counting from where it began.</summary>
    public static Case Postponed(this Case c, PostponeRequest request, DateOnly today, DateOnly? proposed, Site site)
    {
        c.RequireStatus("postponed", CaseStatus.Waiting, CaseStatus.Booked);
        Plausible(request.NotBefore, today, "notBefore");
        That(
            !(request.NotBefore < today),
            "notBefore",
            "it has passed. Give the first day on which the patient could come."
        );
        var notBefore = request.NotBefore ?? today.AddDays(1);
        That(!(request.DueBy < notBefore), "dueBy", "it is before the patient can come. Give a later day.");
        var (ready, due) = (Dates.Later(notBefore, c.Earliest ?? today), c.DueDate(site));
        var usual = (ready.DaysAfter(today) < DueAgainDays ? today : ready).AddDays(DueAgainDays);
        var dueBy = request.DueBy
            ?? Dates.Earlier(due < usual ? Dates.Later(due.Value, ready) : usual, today.AddDays(Limits.DaysAhead));

        // A date declined before is not forgotten when another is.
        return c.Released() with
        {
            Postponement = new Postponement(notBefore, dueBy, c.SurgeryDate ?? proposed, c.OwnDueDate(site)),
            Unavailable =
                c.Postponement?.Declined is { } earlier && earlier >= today
                    ? [.. c.Unavailable.Union([earlier]).Order()]
                    : c.Unavailable,
        };
    }

    /// <summary>On its booked date if that has come, or else today.</summary>
    public static Case Admitted(this Case c, AdmitRequest request, DateOnly today)
    {
        c.RequireStatus("admitted", CaseStatus.Waiting, CaseStatus.Booked);
        That(!(request.Date > today), "date", "it is in the future. Admit the patient on the day.");
        return c with
        {
            Status = CaseStatus.InUnit,
            SurgeryDate = request.Date ?? Dates.Earlier(c.SurgeryDate ?? today, today),
        };
    }

    /// <summary>A booked case may be discharged too: the patient needed no bed, or their admission was never recorded.</summary>
    public static Case Discharged(this Case c, DischargeRequest request, DateOnly today)
    {
        c.RequireStatus("discharged", CaseStatus.Booked, CaseStatus.InUnit);
        var surgery = c.SurgeryDate!.Value;
        if (surgery > today)
        {
            throw RefusalException.Conflict(
                "status",
                $"the case is booked for {surgery.InWords()}, which has not come. If it was done early, admit it first."
            );
        }

        That(
            c.Status == CaseStatus.InUnit || surgery == today || request is not { Date: null, StayDays: null },
            "stayDays",
            "the patient was never admitted, so give the stay: 0 if they needed no bed."
        );
        Within(request.StayDays, 0, Limits.StayDays, "stayDays");
        var left = request.Date ?? (request.StayDays is { } days ? surgery.AddDays(days) : today);
        var field = request.Date is null ? "stayDays" : "date";
        That(
            left >= surgery,
            field,
            $"{left.Iso()} is before the surgery on {surgery.Iso()}. Give the day of leaving the unit."
        );
        That(
            left <= today,
            field,
            $"the patient would leave on {left.Iso()}, which is in the future. Discharge them on the day."
        );
        That(
            (request.StayDays ?? left.DaysAfter(surgery)) == left.DaysAfter(surgery),
            "stayDays",
            "it disagrees with the date. Give one or the other."
        );
        return c with { Status = CaseStatus.Discharged, StayDays = left.DaysAfter(surgery) };
    }

    public static Case Cancelled(this Case c)
    {
        c.RequireStatus("cancelled", CaseStatus.Waiting, CaseStatus.Booked);
        return c with { Status = CaseStatus.Cancelled, SurgeryDate = null };
    }

    public static void RequireStatus(this Case c, string done, params CaseStatus[] allowed)
    {
        if (!allowed.Contains(c.Status))
        {
            throw RefusalException.Conflict(
                "status",
                $"the case is {c.Status.InWords()}, and only one that is {string.Join(" or ", allowed.Select(status => status.InWords()))} can be {done}. If the record is wrong, correct it."
            );
        }
    }
}
