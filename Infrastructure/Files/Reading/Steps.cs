using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>How far a row's case has come.</summary>
internal sealed record Step(CaseStatus Status, int? Stay = null)
{
    public static Step Waiting { get; } = new(CaseStatus.Waiting);

    public static Step Cancelled { get; } = new(CaseStatus.Cancelled);

    public bool IsSuspended { get; init; }

    public bool IsToCome => Status is CaseStatus.Waiting or CaseStatus.Booked;
}

/// <summary>Puts a row's status, dates, stay and ending together.</summary>
internal sealed class Steps(Header header, CellReader cells, StayReader stays, DateOnly today)
{
    // A blank stay is taken for a patient still in only this soon after surgery. Later, it is likelier a gap in the
    // data.
    private const int RecentDays = 60;

    // A patient may be admitted this long before the operation.
    private const int DaysAdmittedAhead = 2;

    /// <summary>In a waitlist.</summary>
    public Step Present(RowFacts row)
    {
        var step = Stated(row);
        if (!step.IsToCome)
        {
            return step.Status == CaseStatus.InUnit && row.Ending.Verdict == Verdict.Died ? DiedInUnit(row) : step;
        }

        var isStatedOpen = row.Word is StatusWord.Listed or StatusWord.Waiting or StatusWord.Booked;
        if (row.Ending.Contradiction(isStatedOpen, row.ListedOn, row.Date) is { } question)
        {
            cells.Ask([question]);
        }

        return row.Ending.Verdict switch
        {
            Verdict.None => StillListed(step, row),
            Verdict.TreatedHere => Treated(row),
            _ => Noted(Step.Cancelled, "Rows taken as cancelled, since a column tells of a removal or a death"),
        };
    }

    /// <summary>In a history, which is stored as it was read, so a stay that is not over has the days so far.</summary>
    public Step Past(RowFacts row)
    {
        if (row.Word is StatusWord.Cancelled || row.Ending.Verdict == Verdict.Cancelled)
        {
            return Step.Cancelled;
        }

        if (row.Word is StatusWord.Listed or StatusWord.Waiting or StatusWord.Suspended or StatusWord.Booked)
        {
            return Step.Waiting;
        }

        var stay = StayOf(row);
        var isStatedDone = row.Word is StatusWord.InUnit or StatusWord.Completed or StatusWord.Discharged;
        var hasBeen = stay > 0 || row.Entered is not null || isStatedDone;
        if (!hasBeen)
        {
            cells.Ask(row.Ending.RemovalQuestions);
        }

        return (row.Ending.Verdict, stay) switch
        {
            (Verdict.CancellationNoted or Verdict.RemovedUntreated, _) when !hasBeen => Step.Cancelled,
            (Verdict.Died, _) when row.Word == StatusWord.InUnit => DiedInUnit(row),
            _ when row.Word == StatusWord.InUnit => new(CaseStatus.InUnit, stay ?? StatedDaysSoFar(row)),
            (_, null) when stays.HasStays && cells.Faults.Count == 0 => WithBlankStay(row),
            _ => new(CaseStatus.Discharged, stay),
        };
    }

    private Step Stated(RowFacts row) =>
        row.Word switch
        {
            StatusWord.Waiting => Step.Waiting,
            StatusWord.Suspended => Step.Waiting with { IsSuspended = true },
            StatusWord.Booked when row.Date is null && cells.Text(Column.SurgeryDate) is not null => Step.Waiting,
            StatusWord.Booked when row.Date is null => BookedWithNoDate(row),
            StatusWord.Booked => new(CaseStatus.Booked),
            StatusWord.InUnit => new(CaseStatus.InUnit),
            StatusWord.Cancelled => Step.Cancelled,
            StatusWord.Completed when IsStillIn(row) && IsRecent(row) => new(CaseStatus.InUnit),
            StatusWord.Completed or StatusWord.Discharged => new(CaseStatus.Discharged, StayOf(row)),
            StatusWord.Died or StatusWord.Transferred => Gone(row),
            StatusWord.Admitted => IsStillIn(row) ? new(CaseStatus.InUnit) : Treated(row),
            _ => ByDates(row),
        };

    private Step BookedWithNoDate(RowFacts row)
    {
        var translation = Cures.Value(Column.Status, cells.Raw(Column.Status), "active");
        var cure = header.Has(Column.SurgeryDate)
            ? $"Give the date, or let such cases wait with {translation}"
            : $"Name its column with {Cures.Map(Column.SurgeryDate)}";
        if (row.Ending.Verdict == Verdict.None)
        {
            cells.Report(Column.SurgeryDate, $"a case that is booked needs one. {cure}.");
        }

        return new(CaseStatus.Booked);
    }

    private Step ByDates(RowFacts row)
    {
        var stay = row.Date <= today ? StayOf(row) : null;

        // A length that reaches to yesterday may be the days so far.
        var hasLeft = cells.Text(Column.LeftUnitOn) is not null || (stay > 0 && stay + 2 < DaysSoFar(row));
        return row.Date switch
        {
            null => Step.Waiting,
            _ when stay is not null && hasLeft => new(CaseStatus.Discharged, stay),
            _ when row.Entered <= today => new(CaseStatus.InUnit),
            _ => new(CaseStatus.Booked),
        };
    }

    private Step Gone(RowFacts row)
    {
        var stay = StayOf(row);
        var hasBeen = stay > 0 || row.Entered is not null || (stay == 0 && row.Date <= today);
        return hasBeen ? new(CaseStatus.Discharged, stay) : Step.Cancelled;
    }

    private Step Treated(RowFacts row) =>
        (row.Date?.DayNumber - today.DayNumber) switch
        {
            > DaysAdmittedAhead => Step.Cancelled,
            >= 0 => new(CaseStatus.Booked),
            _ => new(CaseStatus.Discharged, StayOf(row)),
        };

    private Step StillListed(Step step, RowFacts row)
    {
        cells.Ask(row.Ending.Questions);
        var isBookedAfterIt = step.Status == CaseStatus.Booked && row.Date > row.Ending.SuspendedUntil;
        return row.Ending.IsSuspended && !isBookedAfterIt ? Step.Waiting with { IsSuspended = true } : step;
    }

    private Step DiedInUnit(RowFacts row)
    {
        var toDeath = row.Ending.DiedOn?.DayNumber - row.InUnitFrom?.DayNumber;
        return new(CaseStatus.Discharged, StayOf(row) ?? (toDeath > 0 ? toDeath : null));
    }

    private Step WithBlankStay(RowFacts row)
    {
        var hasDied = row.Word == StatusWord.Died || row.Ending.Verdict == Verdict.Died;
        var isOver = hasDied || row.Word is StatusWord.Discharged or StatusWord.Transferred;
        var mayBeIn = !isOver && (row.Entered is not null || row.Word != StatusWord.Completed);
        var leftTheList = hasDied || row.Ending.Verdict == Verdict.Removed;
        return row.Date switch
        {
            { } date when date > today => Step.Waiting,
            null when leftTheList && header.Has(Column.SurgeryDate) => Step.Waiting,
            not null when stays.RecordsEntries && row.Entered is null => Noted(
                new(CaseStatus.Discharged, 0),
                "Rows with no day of entering or leaving the unit, taken as stays of 0"
            ),
            _ when mayBeIn && IsRecent(row) => Noted(
                new(CaseStatus.InUnit, DaysSoFar(row)),
                "Rows with a recent surgery and no stay, taken as patients still in the unit"
            ),
            _ => new(CaseStatus.Discharged),
        };
    }

    private int? StayOf(RowFacts row) => stays.Days(row.Date, row.Entered);

    private int? DaysSoFar(RowFacts row) => today.DayNumber - row.InUnitFrom?.DayNumber + 1;

    private int? StatedDaysSoFar(RowFacts row) =>
        DaysSoFar(row) switch
        {
            null when !stays.HasStays => null,
            { } days when today != ReadOptions.AnyDay => Math.Clamp(days, 1, Limits.StayDays),
            _ => 1,
        };

    private bool IsRecent(RowFacts row) => DaysSoFar(row) is > 0 and <= RecentDays;

    private bool IsStillIn(RowFacts row) => row.Entered <= today && stays.HasStays && StayOf(row) is null;

    private Step Noted(Step step, string note)
    {
        cells.Note(note);
        return step;
    }
}

/// <param name="Date">Of surgery or, with none, of entering the unit.</param>
internal sealed record RowFacts(
    StatusWord? Word,
    DateOnly? ListedOn,
    DateOnly? Date,
    DateOnly? Entered,
    RowEnding Ending
)
{
    public DateOnly? InUnitFrom => Entered ?? Date;
}
