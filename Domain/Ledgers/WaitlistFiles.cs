using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Ledgers;

/// <summary>When the hospital's waitlist has come lately, and how long it was. That shows when one is amiss.</summary>
internal sealed record WaitlistFiles
{
    // Enough to span a weekend.
    private const int DaysKept = 7;

    // From Friday's file to Monday's.
    private const int Weekend = 3;

    private const int FewestDaysOfAHabit = 3;
    private const int FewestCasesToCompare = 10;

    // A list that stays short for longer than this has really shrunk.
    private const int DaysOfDoubt = 7;

    private const int DaysOfAnEmptyUnit = 14;

    // After this, a site is taken to have stopped sending files on purpose.
    private const int LongestSilence = 90;

    /// <summary>The last days on which a whole file came, oldest first.</summary>
    public IReadOnlyList<DateOnly> Days { get; init; } = [];

    /// <summary>The waiting and booked cases of the last whole file.</summary>
    public int Listed { get; init; }

    /// <summary>Present if the last file was too short to be whole.</summary>
    public DateOnly? ShortOn { get; init; }

    /// <summary>The last day on which a whole file had a patient in the unit.</summary>
    public DateOnly? UnitShownOn { get; init; }

    /// <summary>Present if the last file had no listing dates. Each run repeats it.</summary>
    public string? UndatedNote { get; init; }

    /// <summary>Our names for the columns that the last whole file had.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Those that a file no longer has. Most likely a header has been renamed.</summary>
    public List<Column> LostFrom(IEnumerable<Column> columns) =>
        [.. Enum.GetValues<Column>().Except(columns).Where(column => Columns.Contains(Sites.Columns.NameOf(column)))];

    /// <summary>Some waitlists follow a patient through the unit, and others end at surgery.</summary>
    public bool FollowUnit(DateOnly today) => UnitShownOn >= today.AddDays(-DaysOfAnEmptyUnit);

    public bool IsTooShort(int listed, DateOnly today) =>
        Listed >= FewestCasesToCompare && 2 * listed < Listed && today.DaysAfter(Days[^1]) <= DaysOfDoubt;

    public WaitlistFiles After(int listed, bool showsUnit, DateOnly today)
    {
        if (IsTooShort(listed, today))
        {
            return this with { ShortOn = today };
        }

        return new WaitlistFiles
        {
            Days = [.. Days.Union([today]).TakeLast(DaysKept)],
            Listed = listed,
            UnitShownOn = showsUnit ? today : UnitShownOn,
        };
    }

    public bool SameAs(WaitlistFiles other) =>
        this with { Days = other.Days, Columns = other.Columns } == other
        && Days.SequenceEqual(other.Days)
        && Columns.SequenceEqual(other.Columns);

    public IEnumerable<string> Warnings(DateOnly today)
    {
        if (ShortOn is { } day && today.DaysAfter(day) <= DaysOfDoubt)
        {
            yield return $"The waitlist file of {day.InWords()} had under half of the {Listed} cases "
                + "of the one before. If it was cut short, send it again.";
        }

        if (HasGoneQuiet(today))
        {
            yield return $"No waitlist file has come since {Days[^1].InWords()}, which is longer than usual. "
                + "Removals and discharges since then are not known here.";
        }
    }

    private bool HasGoneQuiet(DateOnly today)
    {
        if (Days.Count < FewestDaysOfAHabit)
        {
            return false;
        }

        // The second longest, so that one outage does not make the next seem usual.
        var gaps = Days.Zip(Days.Skip(1), (before, after) => after.DaysAfter(before)).OrderDescending().ToList();
        var usualGap = Math.Max(gaps[1], Math.Min(gaps[0], Weekend));
        var silence = today.DaysAfter(Days[^1]);
        return silence > usualGap + 1 && silence <= LongestSilence;
    }
}
