namespace SurgSched.Domain.Planning.Search;

/// <summary>A surgeon's day for a case, with its score before any overflow.</summary>
internal readonly record struct Option(Slot Slot, Score Score)
{
    /// <summary>The day of a case that gets none: too far back to touch any diary.</summary>
    public const int LeftOut = int.MinValue / 2;

    public int Day => Slot.Day;
}

/// <summary>A waiting case, with its dates as days from today.</summary>
internal sealed class BatchCase
{
    private readonly Objective objective;
    private readonly DateOnly today;
    private readonly Toll toll;

    /// <param name="diary">With the fixed cases booked.</param>
    public BatchCase(Problem problem, int index, int[] surgeons, Diary diary, Claim claim)
    {
        objective = problem.Objective;
        today = problem.Today;
        Source = problem.Cases[index];
        Index = index;
        Claim = claim;
        Surgeons = surgeons;
        Operation = OperationOf(Source);
        toll = new Toll(objective, Source);
        FirstDay = Math.Max(0, (Source.Earliest ?? today).DaysAfter(today));
        LastDay = (Source.Latest ?? today).DaysAfter(today);

        var options = LegalOptions(diary);

        // Leaving a case out must not pass for a way to meet its due date. All count to the same day, so that a
        // window which closes sooner does not make its case the one to leave out.
        var lateness = Source.DueBy is null ? 0 : Score.LateBy(Math.Max(1, DaysLate(diary.Days)));
        Options = [.. options, new Option(NoSlot, new Score(claim.Unplaced, lateness, 0, claim.WaitRank))];
    }

    public ProblemCase Source { get; }

    /// <summary>Its place in <see cref="Problem.Cases"/>.</summary>
    public int Index { get; }

    public Claim Claim { get; }

    public Operation Operation { get; }

    /// <summary>Its own, or its pool's.</summary>
    public int[] Surgeons { get; }

    public Slot NoSlot => new(Surgeons[0], Option.LeftOut);

    public int FirstDay { get; }

    public int LastDay { get; }

    /// <summary>
    /// The slots that the fixed cases leave legal, best score first, and then being left out. One day's stand together.
    /// A choice is a place in this list.
    /// </summary>
    public Option[] Options { get; }

    public int LeftOut => Options.Length - 1;

    public static Operation OperationOf(ProblemCase item) => new(Diary.Minutes(item.Hours), item.LongCase);

    public bool FitsOn(int day, Diary diary) =>
        Array.Exists(Surgeons, surgeon => diary.Allows(Operation, new Slot(surgeon, day)));

    public bool CanCome(int day)
    {
        var date = today.AddDays(day);
        var isTooSoon = date < Source.NotBefore;
        return !isTooSoon && Source.Unavailable?.Contains(date) != true;
    }

    public double WaitCost(int day)
    {
        var date = today.AddDays(day);
        double wait = date.DaysAfter(Source.Earliest ?? today);
        var isMoved = Source.Proposed is not null && Source.Proposed != date;
        var moveCost = isMoved ? objective.MoveCost : 0;
        return (Source.Weight * (wait + (objective.WaitGrowth * wait * wait))) + moveCost;
    }

    public double TollOn(int day) => toll.On(day);

    private List<Option> LegalOptions(Diary diary)
    {
        var options = new List<Option>();
        for (var day = FirstDay; day <= LastDay; day++)
        {
            foreach (var surgeon in Surgeons)
            {
                var slot = new Slot(surgeon, day);
                if (!diary.Allows(Operation, slot) || !CanCome(day))
                {
                    continue;
                }

                // Later is never better, except on the day already proposed.
                var score = new Score(0, Score.LateBy(DaysLate(day)), WaitCost(day) + TollOn(day));
                var place = options.Count;
                while (place > 0 && score.Beats(options[place - 1].Score))
                {
                    place--;
                }

                options.Insert(place, new Option(slot, score));
            }
        }

        return options;
    }

    private int DaysLate(int day) => Source.DueBy is { } due ? day - due.DaysAfter(today) : 0;
}
