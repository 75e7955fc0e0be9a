namespace SurgSched.Domain.Planning.Search;

/// <summary>
/// A problem in the form that planners work on. To them a plan is an array of choices, one for each of
/// <see cref="Cases"/>.
/// </summary>
internal sealed class Batch
{
    private readonly Diary fixedDiary;

    public Batch(Problem problem)
    {
        Problem = problem;
        Fixed = Admission.Under(problem, Plan.Empty);
        var waiting = Enumerable.Range(0, problem.Cases.Count).Where(index => problem.Cases[index].IsWaiting).ToArray();
        var lastDates = waiting.Select(index => problem.Cases[index].Latest ?? problem.Today);
        Days = lastDates.Select(date => date.DaysAfter(problem.Today) + 1).Append(0).Max();

        Roster = new Roster(problem);
        fixedDiary = new Diary(problem, Days);
        foreach (var (index, day) in Fixed)
        {
            var item = problem.Cases[index];
            fixedDiary.Book(BatchCase.OperationOf(item), new Slot(Roster.NumberOf(item.Surgeon), day));
        }

        var claims = Claim.Of([.. waiting.Select(index => problem.Cases[index])], problem.Today);
        Cases = new BatchCase[waiting.Length];
        foreach (var (place, index) in waiting.Index())
        {
            var surgeons = Roster.SurgeonsFor(problem.Cases[index], turn: place);
            Cases[place] = new BatchCase(problem, index, surgeons, fixedDiary, claims[place]);
        }
    }

    public Problem Problem { get; }

    public Roster Roster { get; }

    public Admission[] Fixed { get; }

    public BatchCase[] Cases { get; }

    /// <summary>From today to the end of the last window.</summary>
    public int Days { get; }

    public DateOnly DateOf(int day) => Problem.Today.AddDays(day);

    /// <summary>With the fixed cases booked, and the choices if given.</summary>
    public Diary NewDiary(int[]? choices = null)
    {
        var diary = fixedDiary.Copy();
        if (choices is null)
        {
            return diary;
        }

        for (var index = 0; index < choices.Length; index++)
        {
            diary.Book(Cases[index].Operation, Cases[index].Options[choices[index]].Slot);
        }

        return diary;
    }

    /// <summary>Places in <see cref="Cases"/>: by weight, then due date, then longest wait.</summary>
    public int[] UrgentFirst() =>
        [
            .. Enumerable
                .Range(0, Cases.Length)
                .OrderByDescending(index => Cases[index].Source.Weight)
                .ThenBy(index => Cases[index].Source.DueBy ?? DateOnly.MaxValue)
                .ThenBy(index => Cases[index].Source.Earliest),
        ];

    /// <summary>Urgency and wait, without overflow.</summary>
    public Score ScoreOf(int[] choices)
    {
        var score = default(Score);
        foreach (var (item, choice) in Cases.Zip(choices))
        {
            score += item.Options[choice].Score;
        }

        return score;
    }

    /// <summary>By case: days from today, or <see cref="Option.LeftOut"/>.</summary>
    public int[] DaysOf(int[] choices) => [.. Cases.Zip(choices, (item, choice) => item.Options[choice].Day)];

    /// <summary>A slot that is not among a case's options counts as none.</summary>
    public int[] ChoicesOf(Plan plan)
    {
        var assignments = plan.Assignments.DistinctBy(each => each.Case).ToDictionary(each => each.Case);
        return Array.ConvertAll(Cases, item =>
        {
            var slot = SlotOf(item, assignments.GetValueOrDefault(item.Source.Id));
            return Array.FindIndex(item.Options, option => option.Slot == slot || option.Day == Option.LeftOut);
        });
    }

    public Slot SlotOf(BatchCase item, Assignment? assignment)
    {
        if (assignment is null)
        {
            return item.NoSlot;
        }

        var surgeon = Roster.NumberOf(assignment.Surgeon ?? item.Source.Surgeon);
        return new Slot(surgeon, assignment.Date.DaysAfter(Problem.Today));
    }

    public Plan ToPlan(int[] choices)
    {
        var assignments = new List<Assignment>();
        var unscheduled = new List<Unscheduled>();
        NoDateReasons? reasons = null;
        foreach (var (item, choice) in Cases.Zip(choices))
        {
            if (choice == item.LeftOut)
            {
                reasons ??= new NoDateReasons(this, choices);
                unscheduled.Add(new Unscheduled(item.Source.Id, reasons.For(item)));
            }
            else
            {
                var slot = item.Options[choice].Slot;
                assignments.Add(new Assignment(item.Source.Id, DateOf(slot.Day), Roster.MemberIn(slot, item.Source)));
            }
        }

        return new Plan(assignments, unscheduled);
    }
}
