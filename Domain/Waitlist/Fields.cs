using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Waitlist;

/// <summary>Reads, compares and copies a case one field at a time.</summary>
internal static class Fields
{
    public static Case With(this Case c, Field field, Case from) =>
        field switch
        {
            Field.Status => KeepingMemberOn(from.SurgeryDate, c) with
            {
                Status = from.Status,
                SurgeryDate = from.SurgeryDate,
                EnteredUnitOn = from.EnteredUnitOn,
                StayDays = from.StayDays,
            },
            Field.Suspended => c with { Suspended = from.Suspended },
            Field.Procedure => c with { Procedure = from.Procedure },
            Field.Surgeon when c.ListedFor == from.ListedFor => c,
            Field.Surgeon => c with { Surgeon = from.ListedFor, Pool = null },
            Field.ListedOn => c with { ListedOn = from.ListedOn },
            Field.Hours => c with { Hours = from.Hours },
            Field.LongCase => c with { LongCase = from.LongCase },
            Field.Earliest => c with { Earliest = from.Earliest },
            Field.DueBy => c with { DueBy = from.DueBy },
            Field.Priority => c with { Priority = from.Priority },
            Field.Unavailable => c with { Unavailable = from.Unavailable },
            Field.ExpectedStay => c with { ExpectedStay = from.ExpectedStay },
            Field.Emergency => c with { Emergency = from.Emergency },
            Field.OriginalDate => c with { OriginalDate = from.OriginalDate },
            Field.ShortNotice => c with { ShortNotice = from.ShortNotice },
            _ => c.WithFeatures(from.Features.Keys, from),
        };

    /// <summary>A named feature that <paramref name="from"/> lacks is cleared.</summary>
    public static Case WithFeatures(this Case c, IEnumerable<string> names, Case from)
    {
        var features = c.Features.ToDictionary();
        foreach (var name in names)
        {
            if (from.Features.TryGetValue(name, out var value))
            {
                features[name] = value;
            }
            else
            {
                features.Remove(name);
            }
        }

        return c with
        {
            Features = features,
        };
    }

    /// <summary>A case that holds this field alone, and for a status, whose word it was.</summary>
    public static Case Only(this Case c, Field field) =>
        Case.Blank.With(field, c) with
        {
            StatusImported = field == Field.Status && c.StatusImported,
        };

    /// <summary>Whether taking the field from the other would change nothing.</summary>
    public static bool Agrees(this Case c, Field field, Case other) => c.With(field, other).SameAs(c);

    public static bool IsBlank(this Case c, Field field) => Case.Blank.Agrees(field, c);

    /// <summary>Such as "due by".</summary>
    public static string InWords(this Field field) => Columns.NameOf($"{field}").Replace('_', ' ');

    public static string InWords(this Case c, Field field)
    {
        var text = field switch
        {
            Field.Status => StepInWords(c),
            Field.Suspended => YesOrNo(c.Suspended),
            Field.Procedure => c.Procedure,
            Field.Surgeon => c.ListedFor,
            Field.ListedOn => c.ListedOn?.InWords(),
            Field.Hours => $"{c.Hours:0.##}",
            Field.LongCase => c.LongCase is { } isLong ? YesOrNo(isLong) : null,
            Field.Earliest => c.Earliest?.InWords(),
            Field.DueBy => c.DueBy?.InWords(),
            Field.Priority => c.Priority,
            Field.Unavailable => $"{c.Unavailable}",
            Field.ExpectedStay => $"{c.ExpectedStay}",
            Field.Emergency => YesOrNo(c.Emergency),
            Field.OriginalDate => c.OriginalDate?.InWords(),
            Field.ShortNotice => YesOrNo(c.ShortNotice),
            _ => string.Join(", ", c.Features.Select(feature => $"{feature.Key} {feature.Value}").Order()),
        };
        return string.IsNullOrEmpty(text) ? "none" : text;
    }

    // A pool's member was chosen for one date.
    private static Case KeepingMemberOn(DateOnly? date, Case c) => date == c.SurgeryDate ? c : c.BackInPool();

    private static string YesOrNo(bool flag) => flag ? "yes" : "no";

    private static string StepInWords(Case c) =>
        c switch
        {
            { Status: CaseStatus.Booked, SurgeryDate: { } date } => $"booked for {date.InWords()}",
            { Status: CaseStatus.InUnit, InUnitFrom: { } date } => $"in the unit since {date.InWords()}",
            { Status: CaseStatus.Discharged, InUnitFrom: { } from, LeftUnitOn: { } left } =>
                $"in the unit from {from.InWords()} to {left.InWords()}",
            { Status: CaseStatus.Discharged, SurgeryDate: { } date } => $"discharged after surgery on {date.InWords()}",
            { Status: CaseStatus.Discharged, StayDays: { } days } => $"discharged with a stay of {days}",
            _ => c.Status.InWords(),
        };
}
