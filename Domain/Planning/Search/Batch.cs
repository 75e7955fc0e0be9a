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

        var surgeons = problem.Surgeons.Index().ToDictionary(surgeon => surgeon.Item.Id, surgeon => surgeon.Index);
        fixedDiary = new Diary(problem, Days);
        foreach (var (index, day) in Fixed)
        {
            fixedDiary.Book(OperationOf(problem.Cases[index], surgeons), day);
        }

        var claims = Claim.Of([.. waiting.Select(index => problem.Cases[index])], problem.Today);
        Cases = new BatchCase[waiting.Length];
        foreach (var (place, index) in waiting.Index())
        {
            var item = problem.Cases[index];
            var operation = OperationOf(item, surgeons);
            Cases[place] = new BatchCase(problem, index, operation, fixedDiary, claims[place]);
        }
    }

    public Problem Problem { get; }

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
            diary.Book(Cases[index].Operation, Cases[index].Options[choices[index]].Day);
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

    /// <summary>A date that is not among a case's options counts as none.</summary>
    public int[] ChoicesOf(Plan plan)
    {
        var days = Admission.Under(Problem, plan).ToDictionary(admission => admission.Case, admission => admission.Day);
        return Array.ConvertAll(Cases, item =>
        {
            var day = days.GetValueOrDefault(item.Index, Option.LeftOut);
            return Array.FindIndex(item.Options, option => option.Day == day || option.Day == Option.LeftOut);
        });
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
                assignments.Add(new Assignment(item.Source.Id, DateOf(item.Options[choice].Day)));
            }
        }

        return new Plan(assignments, unscheduled);
    }

    private static Operation OperationOf(ProblemCase item, Dictionary<string, int> surgeons)
    {
        var nobody = surgeons.Count;
        var surgeon = item.Surgeon is null ? nobody : surgeons.GetValueOrDefault(item.Surgeon, nobody);
        return new Operation(surgeon, Diary.Minutes(item.Hours), item.LongCase);
    }
}
