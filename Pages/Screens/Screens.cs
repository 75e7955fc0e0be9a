using SurgSched.Domain;
using SurgSched.Domain.Advice;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Pages.Parts;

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

/// <param name="Survey">With the faults of the whole import.</param>
/// <param name="SiteVersion">That which the choices' rules began from.</param>
internal sealed record Upload(
    ImportReport Report,
    SentFile File,
    FileSurvey Survey,
    UploadChoices Choices,
    string SiteVersion
)
{
    /// <summary>The file is read by some choice that the site does not hold.</summary>
    public bool HasNewChoices { get; init; }

    /// <summary>Whether those are to be kept.</summary>
    public bool Remembers { get; init; }

    /// <summary>Those that the last waitlist had, and this lacks.</summary>
    public IReadOnlyList<Column> LostColumns { get; init; } = [];

    /// <summary>Surgeons and priorities that this request added to the site.</summary>
    public IReadOnlyList<string> Additions { get; init; } = [];
}

/// <param name="Cases">By key, for the events on the page.</param>
internal sealed record AuditList(Page<AuditEvent> Events, IReadOnlyDictionary<string, Case> Cases);

internal sealed record ConflictList(IReadOnlyList<OpenConflict> Conflicts);

internal sealed record Failure(int Status, string Message, string Back);
