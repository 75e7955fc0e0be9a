using SurgSched.Domain;
using SurgSched.Domain.Advice;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Pages.Screens;

// What each page is given, where no one type of the domain's will do.
internal sealed record SiteList(IReadOnlyList<Site> Sites);

internal sealed record BedMeeting(LivePlan Live, Morning Morning, DateTimeOffset ReadAt)
{
    /// <summary>Tomorrow, or the first day after it on which someone will be at work.</summary>
    public DateOnly NextMorning => Live.State.Site.WorkingDayAfter(Live.Today);

    public List<ComingOperation> NextOperations => [.. Morning.Operations.Where(each => each.Date <= NextMorning)];
}

internal sealed record Week(LivePlan Live, ScheduleView? Schedule);

internal sealed record CaseList(LivePlan Live, CaseSearch Search, Page<Case> Cases);

/// <param name="Dates">For a case that is waiting or booked.</param>
/// <param name="Note">Why it has no date, or how its booking breaks a rule.</param>
internal sealed record CaseDetail(LivePlan Live, Case Case, Stay? Stay, RankedDates? Dates, string? Note);

/// <param name="File">
/// Goes back to the browser in the form, so that nothing of it is stored until it is applied.
/// </param>
internal sealed record Upload(ImportReport Report, string Name, byte[] File, UploadChoices Choices);

/// <param name="Cases">By key, for the events on the page.</param>
internal sealed record AuditList(Page<AuditEvent> Events, IReadOnlyDictionary<string, Case> Cases);

internal sealed record ConflictList(IReadOnlyList<OpenConflict> Conflicts);

internal sealed record Failure(int Status, string Message, string Back);
