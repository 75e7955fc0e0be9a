using System.Text.RegularExpressions;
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
internal sealed partial class RowEnding
{
    private readonly SheetRow row;
    private readonly FileHabits habits;
    private readonly DateOnly today;
    private readonly HashSet<Ending> denied = [];
    private readonly List<(EndingColumn Of, Fault Fault)> questions = [];
    private EndingColumn? source;
    private DateOnly? endedOn;
    private bool isFlaggedSuspended;
    private bool hasSuspension;
    private DateOnly? suspendedFrom;

    public RowEnding(SheetRow row, IEnumerable<EndingColumn> columns, FileHabits habits, DateOnly today)
    {
        this.row = row;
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
        questions.Where(each => each.Of is { IsPlain: true, Column: Column.Removed }).Select(each => each.Fault);

    public bool IsSuspended =>
        isFlaggedSuspended
        || (hasSuspension && !denied.Contains(Ending.Suspension) && !(SuspendedUntil < today) && Coming is null);

    /// <summary>A suspension that has not begun.</summary>
    public DateRange? Coming =>
        (suspendedFrom, SuspendedUntil) is ({ } first, { } last) && first > today && first <= last
            ? new DateRange(first, last)
            : null;

    /// <summary>A question, if the rest of the row says that a removal or a cancellation is no longer so.</summary>
    public Fault? Contradiction(bool isStatedOpen, DateOnly? listedOn, DateOnly? bookedFor)
    {
        var why = Verdict switch
        {
            _ when source is { IsMapped: true } => null,
            Verdict.CancellationNoted when isStatedOpen => "its status says that it is on the list",
            Verdict.CancellationNoted when endedOn < bookedFor => "it has a later date, and may have been booked again",
            Verdict.CancellationNoted when denied.Contains(Ending.Cancellation) => "another column says it is not",
            Verdict.Removed when denied.Contains(Ending.Removal) => "another column says it is not",
            Verdict.CancellationNoted or Verdict.Removed when endedOn < listedOn => "it was listed after that",
            Verdict.CancellationNoted or Verdict.Removed when endedOn > today => "that day has not come",
            _ => null,
        };
        return why is null
            ? null
            : Question(source!, Ending.Removal, $"it says that the case is off the list, but {why}");
    }

    private void Hear(EndingColumn column, string text)
    {
        if (column.Cells == EndingCells.Words)
        {
            HearWords(column, text);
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
            Say(column, ending, VerdictOfFlag(ending));
        }
        else if (column.Hinted(text) is { } hinted)
        {
            questions.Add((column, Question(column, hinted, $"\"{Cures.Shown(text)}\" may say that the case is over")));
        }
    }

    private void HearDate(EndingColumn column, DateOnly date)
    {
        var ending = column.Meaning.Ending;
        if (!column.IsPlain)
        {
            Say(column, ending, Verdict.None);
        }
        else if (ending == Ending.Suspension)
        {
            hasSuspension = true;
            SuspendedUntil = column.Cells == EndingCells.LastDays ? date : SuspendedUntil;
            suspendedFrom = column.Cells == EndingCells.LastDays ? suspendedFrom : date;
        }
        else
        {
            endedOn = date;
            DiedOn = ending == Ending.Death ? date : DiedOn;
            Say(column, ending, ending == Ending.Cancellation ? Verdict.CancellationNoted : VerdictOfFlag(ending));
        }
    }

    private void HearText(EndingColumn column, string text)
    {
        var ending = column.Meaning.Ending;
        var ours = habits.Translations.Of(column.Column, text);
        var flag = ours is null ? FlagIn(column, text) : FileWords.Flag(ours);
        if (ours == "" || (ours is null && Nothing().IsMatch(text)))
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
            HearReason(column, ours ?? text);
        }
        else if ((flag == true ? ending : column.Told(text)) is { } told)
        {
            Say(column, told, VerdictOfFlag(told));
        }
        else
        {
            var cure = Cures.Value(column.Column, "WORD", "yes");
            var message = $"it is not yes, no or a date. Translate it with {cure}, or {Cures.Ignore(column.Header)}.";
            questions.Add((column, new Fault(row.Number, column.Header, message)));
        }
    }

    private void HearReason(EndingColumn column, string text)
    {
        var ending = column.Meaning.Ending;
        if (ending == Ending.Suspension && column.IsPlain)
        {
            hasSuspension = true;
            return;
        }

        // In the NHS these two codes mean that the patient was admitted. Elsewhere they may mean anything.
        if (ending == Ending.Removal && FileWords.KeyOf(text).TrimStart('0') is "1" or "2")
        {
            var message =
                $"the code {text} may mean that the patient was treated here. Say so with "
                + $"{Cures.Value(Column.Removed, text, "treated")}, or give yes for any other removal.";
            questions.Add((column, new Fault(row.Number, column.Header, message)));
            return;
        }

        var verdict = ending switch
        {
            _ when ending == Ending.Death || column.Told(text) == Ending.Death => Verdict.Died,
            Ending.Cancellation => Verdict.CancellationNoted,
            _ when StatusWords.SaysTreatedHere(text) => Verdict.TreatedHere,
            _ => Verdict.RemovedUntreated,
        };
        Say(column, ending, verdict);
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

    private void Say(EndingColumn column, Ending ending, Verdict verdict)
    {
        if (!column.IsPlain)
        {
            var what = ending switch
            {
                Ending.Death => "has died",
                Ending.Suspension => "is suspended",
                _ => "is off the list",
            };
            questions.Add((column, Question(column, ending, $"it may say that the patient {what}")));
        }
        else if (ending == Ending.Suspension)
        {
            isFlaggedSuspended = true;
        }
        else if (verdict > Verdict)
        {
            Verdict = verdict;
            source = column;
        }
    }

    private Fault Question(EndingColumn column, Ending ending, string doubt)
    {
        // Of a column of any words, a mapping alone would take every one for an ending.
        var ours = EndingColumn.ColumnOf(ending);
        var words = column.Cells == EndingCells.Words ? $" and {Cures.Value(ours, "WORDS", "yes,*=no")}" : "";
        var message =
            $"{doubt}. If the column is to be believed, pass {Cures.Map(ours, column.Header)}{words}. "
            + $"If not, pass {Cures.Ignore(column.Header)}.";
        return new Fault(row.Number, column.Header, message);
    }

    [GeneratedRegex(
        @"\A(none|nil|alive|living|active|waiting|not? (applicable|removed|cancell?ed|suspended|deceased)"
            + @"|\*(unspecified|not applicable))\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Nothing();
}
