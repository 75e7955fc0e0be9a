using SurgSched.Domain.Sites;
using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Waitlist;

/// <param name="Date">By default, the case's live proposal.</param>
/// <param name="Reason">Lets the booking break a rule. It goes into the audit trail, which cannot be erased.</param>
/// <param name="Surgeon">For a pool's case: the member. By default, the one that its ranked dates show.</param>
internal sealed record BookRequest(DateOnly? Date = null, string? Reason = null, string? Surgeon = null);

internal sealed record PostponeRequest(DateOnly? NotBefore = null, DateOnly? DueBy = null, string? Reason = null);

internal sealed record AdmitRequest(DateOnly? Date = null);

/// <param name="Date">The day of leaving the unit.</param>
internal sealed record DischargeRequest(DateOnly? Date = null, int? StayDays = null);

internal sealed record CancelRequest(string? Reason = null);

/// <summary>
/// Every step in the life of a case but booking, which needs the rules: waiting → booked → in the unit →
/// discharged, or cancelled.
/// </summary>
internal static class CaseLife
{
    private const int DueAgainDays = 28;

    public static Case Released(this Case c) =>
        c.BackInPool() with
        {
            Status = CaseStatus.Waiting,
            SurgeryDate = null,
            EnteredUnitOn = null,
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
        var dueBy = request.DueBy ?? DueAgain(c, notBefore, today, site);
        var declined = c.SurgeryDate ?? proposed;
        return c.Released() with
        {
            Postponement = new Postponement(notBefore, dueBy, declined, c.OwnDueDate(site)),
            Unavailable = UnavailableOrDeclined(c, today),

            // That says what became of a missing booking. If the waiting case is missing too, that is a new question.
            Provenance = c.Provenance is { Absence.Asks: true } asked ? asked with { Absence = null } : c.Provenance,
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

    /// <summary>
    /// A booked case may be discharged too: the patient needed no bed, or their admission was never recorded.
    /// So may one that is known only to have left, to say when.
    /// </summary>
    public static Case Discharged(this Case c, DischargeRequest request, DateOnly today)
    {
        if (!c.LacksOnlyStay)
        {
            c.RequireStatus("discharged", CaseStatus.Booked, CaseStatus.InUnit);
        }

        var surgery = c.InUnitFrom!.Value;
        if (surgery > today)
        {
            throw RefusalException.Conflict(
                "status",
                $"the case is booked for {surgery.InWords()}, which has not come. If it was done early, admit it first."
            );
        }

        var givesStay = request.Date is not null || request.StayDays is not null;
        That(!c.LacksOnlyStay || givesStay, "date", "the patient has left already. Give the day on which they did.");
        That(
            c.Status == CaseStatus.InUnit || surgery == today || givesStay,
            "stayDays",
            "the patient was never admitted, so give the stay: 0 if they needed no bed."
        );
        return c with { Status = CaseStatus.Discharged, StayDays = CheckedStay(request, surgery, today) };
    }

    public static Case Cancelled(this Case c)
    {
        c.RequireStatus("cancelled", CaseStatus.Waiting, CaseStatus.Booked);
        return c.BackInPool() with { Status = CaseStatus.Cancelled, SurgeryDate = null };
    }

    public static void RequireStatus(this Case c, string done, params CaseStatus[] allowed)
    {
        if (!allowed.Contains(c.Status))
        {
            var statuses = string.Join(" or ", allowed.Select(status => status.InWords()));
            throw RefusalException.Conflict(
                "status",
                $"the case is {c.Status.InWords()}, and only one that is {statuses} can be {done}. "
                    + "If the record is wrong, correct it."
            );
        }
    }

    private static DateOnly DueAgain(Case c, DateOnly notBefore, DateOnly today, Site site)
    {
        var ready = Dates.Later(notBefore, c.Earliest ?? today);
        var isReadySoon = ready.DaysAfter(today) < DueAgainDays;
        var usual = (isReadySoon ? today : ready).AddDays(DueAgainDays);
        var due = c.DueDate(site);
        var dueAgain = due < usual ? Dates.Later(due.Value, ready) : usual;
        return Dates.Earlier(dueAgain, today.AddDays(Limits.DaysAhead));
    }

    // A date declined before is not forgotten when another is.
    private static IReadOnlyList<DateOnly> UnavailableOrDeclined(Case c, DateOnly today)
    {
        if (c.Postponement?.Declined is { } declined && declined >= today)
        {
            return new DateRanges([.. DateRanges.Of(c.Unavailable).Ranges, new DateRange(declined, declined)]);
        }

        return c.Unavailable;
    }

    private static int CheckedStay(DischargeRequest request, DateOnly surgery, DateOnly today)
    {
        Within(request.StayDays, 0, Limits.RecordedStayDays, "stayDays");
        var left = request switch
        {
            { Date: { } date } => date,
            { StayDays: { } days } => surgery.AddDays(days),
            _ => today,
        };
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

        var stay = left.DaysAfter(surgery);
        That(
            request.StayDays is null || request.StayDays == stay,
            "stayDays",
            "it disagrees with the date. Give one or the other."
        );
        return stay;
    }
}
