using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What a row's cells say of an ending. Where they say several things, the later here wins.</summary>
internal enum Verdict
{
    None,

    /// <summary>A date or a reason of cancellation, which some systems keep after a case is booked again.</summary>
    CancellationNoted,

    /// <summary>With no reason given. Patients who are treated leave the list too.</summary>
    Removed,
    RemovedUntreated,
    Cancelled,
    TreatedHere,
    Died,
}

/// <summary>All that one row says in its columns about endings.</summary>
internal sealed class RowEnding
{
    // Nothing is planned so far ahead, so such a date stands for "never".
    private const int MostDaysAhead = 3_650;

    private readonly SheetRow row;
    private readonly IReadOnlyList<EndingColumn> columns;
    private readonly FileHabits habits;
    private readonly DateOnly today;
    private readonly HashSet<Ending> denied = [];
    private readonly List<(EndingColumn Of, Fault Fault)> questions = [];
    private readonly Dictionary<Ending, DateOnly> endedOn = [];

    // Those that a flag, a date or words that can mean nothing else tell of, and not a mere reason.
    private readonly HashSet<Ending> affirmed = [];
    private (EndingColumn Column, Ending Ending)? source;
    private readonly List<Fault> closures = [];
    private EndingColumn? suspensionReason;
    private bool mayBeOfOneBooking;
    private bool isFlaggedSuspended;
    private bool hasSuspension;
    private DateOnly? suspendedFrom;

    public RowEnding(SheetRow row, IReadOnlyList<EndingColumn> columns, FileHabits habits, DateOnly today)
    {
        this.row = row;
        this.columns = columns;
        this.habits = habits;
        this.today = today;
        foreach (var column in columns.Where(column => !ValueText.IsBlank(row[column.Place])))
        {
            Hear(column, row[column.Place]);
        }
    }

    public Verdict Verdict { get; private set; }

    public DateOnly? DiedOn { get; private set; }

    public DateOnly? SuspendedUntil { get; private set; }

    /// <summary>Cells that cannot be understood. They matter only if the case would otherwise go ahead.</summary>
    public IEnumerable<Fault> Questions => questions.Select(question => question.Fault);

    /// <summary>Those of columns that surely tell of a removal or a cancellation.</summary>
    public IEnumerable<Fault> RemovalQuestions =>
        questions
            .Where(each => each.Of is { IsPlain: true, Column: Column.Removed, Cells: not EndingCells.Words })
            .Select(each => each.Fault)
            .Concat(closures);

    public bool IsSuspended =>
        isFlaggedSuspended
        || (hasSuspension && !denied.Contains(Ending.Suspension) && !(SuspendedUntil < today) && Coming is null);

    /// <summary>A suspension that has not begun.</summary>
    public DateRange? Coming =>
        (suspendedFrom, SuspendedUntil) is ({ } first, { } last) && first > today && first <= last
            ? new DateRange(first, last)
            : null;

    /// <summary>A question, if the rest of the row says that an ending is not so, or no longer so.</summary>
    public Fault? Contradiction(bool isStatedOpen, DateOnly? listedOn, DateOnly? bookedFor)
    {
        if (source is not var (column, ending))
        {
            var hasOnlyReason = IsSuspended && !affirmed.Contains(Ending.Suspension);
            return hasOnlyReason && bookedFor >= today && suspensionReason is { IsMapped: false } reason
                ? Question(reason, Ending.Suspension, "it gives a reason for a suspension, but the case has a date")
                : null;
        }

        DateOnly? on = endedOn.TryGetValue(ending, out var day) ? day : null;
        var isNoted = Verdict == Verdict.CancellationNoted;
        var isInDoubt = isNoted || !affirmed.Contains(ending);
        var why = Verdict switch
        {
            _ when column.IsMapped => null,
            Verdict.TreatedHere => null,
            _ when isInDoubt && isStatedOpen => "its status says that it is on the list",
            _ when isNoted && (on ?? today.AddDays(-1)) < bookedFor =>
                "it has a later date, and may have been booked again",
            _ when isNoted && mayBeOfOneBooking => "it may have lost only a date",
            not Verdict.Cancelled when denied.Contains(ending) => "another column says it is not",
            _ when !affirmed.Contains(ending) && HasFlagsOrDatesOf(ending) => "the column beside it is blank",
            _ when on < listedOn => "it was listed after that",
            _ when on > today => "that day has not come",
            _ => null,
        };
        return why is null ? null : Question(column, ending, $"it says that the case is off the list, but {why}");
    }

    private bool HasFlagsOrDatesOf(Ending ending) =>
        columns.Any(each =>
            each is { IsPlain: true, Cells: EndingCells.FlagsOrDates } && each.Meaning.Ending == ending
        );

    private void Hear(EndingColumn column, string text)
    {
        if (column.Cells == EndingCells.Words)
        {
            HearWords(column, column.IsProcedure ? habits.Translations.Of(Column.Procedure, text) ?? text : text);
        }
        else if (Placeholders.IsDate(text) && text != "0")
        {
            // A suspension that ends in 9999 has no end, and any other such date is a blank.
            hasSuspension |= column is { Cells: EndingCells.LastDays, IsPlain: true } && text.Contains("999");
        }
        else if (column.Cells != EndingCells.Reasons && !column.Meaning.IsInverse && habits.Date(text) is { } date)
        {
            HearDate(column, date);
        }
        else
        {
            HearText(column, text);
        }
    }

    private void HearWords(EndingColumn column, string text)
    {
        if (column.Told(text) is { } ending)
        {
            var saysCancelled = text.Contains("cancel", StringComparison.OrdinalIgnoreCase);
            Affirm(column, ending, isOfOneBooking: saysCancelled && column.MayBeOfOneBooking);
        }
        else if (column.Hinted(text) is { } hinted)
        {
            Doubt(column, hinted);

            // In a history, "Completed" and "Discharged" are what is expected.
            if (column.IsPlain && EndingText.SaysNotOperated(text))
            {
                closures.Add(questions[^1].Fault);
            }
        }
    }

    private void HearDate(EndingColumn column, DateOnly date)
    {
        var ending = column.Meaning.Ending;
        if (column.Cells != EndingCells.LastDays && date.DayNumber - today.DayNumber > MostDaysAhead)
        {
            return;
        }

        if (!column.IsPlain)
        {
            Doubt(column, ending);
            return;
        }

        affirmed.Add(ending);
        if (ending == Ending.Suspension)
        {
            hasSuspension = true;
            SuspendedUntil = column.Cells == EndingCells.LastDays ? date : SuspendedUntil;
            suspendedFrom = column.Cells == EndingCells.LastDays ? suspendedFrom : date;
        }
        else
        {
            endedOn[ending] = date;
            DiedOn = ending == Ending.Death ? date : DiedOn;
            Say(column, ending, ending == Ending.Cancellation ? Verdict.CancellationNoted : VerdictOfFlag(ending));
        }
    }

    private void HearText(EndingColumn column, string text)
    {
        var ending = column.Meaning.Ending;
        var ours = Translated(column, text);
        var flag = ours is null ? FlagIn(column, text) : FileWords.Flag(ours);
        if (ours == "" || (ours is null && IsPlaceholder(column, text)))
        {
            return;
        }

        if (ours is not null && FileWords.IsTreated(ours))
        {
            Say(column, ending, Verdict.TreatedHere);
        }
        else if (flag == false)
        {
            denied.Add(ending);
        }
        else if (column.Cells == EndingCells.Reasons)
        {
            HearReason(column, ours ?? text, isSure: ours is not null || EndingText.IsFinal(text));
        }
        else if ((flag == true ? ending : column.Told(text)) is { } told)
        {
            Affirm(column, told, isOfOneBooking: column is { MayBeOfOneBooking: true, IsMapped: false });
        }
        else
        {
            var cure = Cures.Value(column.Column, "WORD", "yes");
            var message = $"it is not yes, no or a date. Translate it with {cure}, or {Cures.Ignore(column.Header)}.";
            questions.Add((column, new Fault(row.Number, column.Header, message) { Word = new(column.Column, text) }));
        }
    }

    // Columns share their translations, and a "*=no" that was meant for one must not silence another.
    private string? Translated(EndingColumn column, string text)
    {
        var hasMappedRival = columns.Any(other => other.IsMapped && other.Column == column.Column && other != column);
        var isForAnother = hasMappedRival && (!column.IsMapped || EndingColumn.IsYesOrNo(text));
        return isForAnother
            ? habits.Translations.OfExactly(column.Column, text)
            : habits.Translations.Of(column.Column, text);
    }

    private void HearReason(EndingColumn column, string text, bool isSure)
    {
        var ending = column.Meaning.Ending;
        if (!column.IsPlain)
        {
            Doubt(column, ending);
            return;
        }

        if (ending == Ending.Suspension)
        {
            hasSuspension = true;
            suspensionReason = column;
            return;
        }

        // In the NHS these two codes mean that the patient was admitted. Elsewhere they may mean anything.
        if (ending == Ending.Removal && FileWords.KeyOf(text).TrimStart('0') is "1" or "2")
        {
            var message =
                $"the code {text} may mean that the patient was treated here. Say so with "
                + $"{Cures.Value(Column.Removed, text, "treated")}, or give yes for any other removal.";
            questions.Add((column, new Fault(row.Number, column.Header, message) { Word = new(Column.Removed, text) }));
            return;
        }

        var isCode = ValueText.Small(text) is not null;
        if (ending == Ending.Death && isCode && !column.IsMapped)
        {
            Doubt(column, ending);
            return;
        }

        var verdict = ending switch
        {
            _ when ending == Ending.Death || column.Told(text) == Ending.Death => Verdict.Died,
            Ending.Cancellation => Verdict.CancellationNoted,
            _ when StatusWords.SaysTreatedHere(text) => Verdict.TreatedHere,
            _ => Verdict.RemovedUntreated,
        };
        mayBeOfOneBooking |= verdict == Verdict.CancellationNoted && (isCode || !isSure);
        if (isSure)
        {
            affirmed.Add(ending);
        }

        Say(column, ending, verdict);
    }

    private static bool IsPlaceholder(EndingColumn column, string text)
    {
        var holdsNoFlags = column.Cells == EndingCells.Reasons || column.HoldsDatesOrKeys;
        return Placeholders.IsNothing(text) || (holdsNoFlags && Placeholders.IsUnsetKey(text));
    }

    private static bool? FlagIn(EndingColumn column, string text)
    {
        var flag = text is "X" or "x" or "-1" ? true : FileWords.Flag(text);
        return column.Meaning.IsInverse ? !flag : flag;
    }

    private static Verdict VerdictOfFlag(Ending ending) =>
        ending switch
        {
            Ending.Death => Verdict.Died,
            Ending.Cancellation => Verdict.Cancelled,
            Ending.Removal => Verdict.Removed,
            _ => Verdict.None,
        };

    private void Affirm(EndingColumn column, Ending ending, bool isOfOneBooking)
    {
        var isNoted = ending == Ending.Cancellation && isOfOneBooking;
        if (column.IsPlain)
        {
            affirmed.Add(ending);
            mayBeOfOneBooking |= isNoted;
        }

        Say(column, ending, isNoted ? Verdict.CancellationNoted : VerdictOfFlag(ending));
    }

    private void Say(EndingColumn column, Ending ending, Verdict verdict)
    {
        if (!column.IsPlain)
        {
            Doubt(column, ending);
        }
        else if (ending == Ending.Suspension)
        {
            isFlaggedSuspended = true;
        }
        else if (verdict > Verdict)
        {
            Verdict = verdict;
            source = (column, ending);
        }
    }

    private void Doubt(EndingColumn column, Ending ending)
    {
        var what = ending switch
        {
            Ending.Death => "has died",
            Ending.Suspension => "is suspended",
            _ => "is off the list",
        };
        questions.Add((column, Question(column, ending, $"it may say that the patient {what}")));
    }

    private Fault Question(EndingColumn column, Ending ending, string doubt)
    {
        // Of a column of any words, a mapping alone would take every one for an ending.
        var ours = EndingColumn.ColumnOf(ending);
        var words = column.Cells == EndingCells.Words ? $" and {Cures.Value(ours, "WORDS", "yes,*=no")}" : "";
        var otherwise = column.IsProcedure
            ? Cures.Value(Column.Procedure, "WORDS", "PROCEDURE")
            : Cures.Ignore(column.Header);
        var message =
            $"{doubt}. If the column is to be believed, pass {Cures.Map(ours, column.Header)}{words}. "
            + $"If not, pass {otherwise}.";
        return new Fault(row.Number, column.Header, message);
    }
}
