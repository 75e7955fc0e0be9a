using SurgSched.Domain.Sites;
using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Waitlist;

internal static class CaseValidation
{
    private const char NoBreakSpace = '\u00A0';
    private const int MostIdsShown = 6;

    /// <summary>The faults that a case would have at any site.</summary>
    public static IEnumerable<RefusalException> FaultsInItself(this Case c, DateOnly today) =>
        FaultsOf([.. FieldChecks(c, today), () => CheckStatus(c, today), () => CheckFeatures(c)]);

    /// <summary>In a history, a patient still in has the days so far as their stay.</summary>
    public static IEnumerable<RefusalException> FaultsInHistory(this Case c, DateOnly today) =>
        (c with { Status = CaseStatus.Discharged }).FaultsInItself(today);

    /// <summary>The faults that keep a case from this site's record as it stands today.</summary>
    public static IEnumerable<RefusalException> FaultsAt(this Case c, Site site, DateOnly today)
    {
        void CheckStatusAndStay()
        {
            CheckStatus(c, today);
            CheckStayIsPossible(c, today);
        }

        return FaultsOf([.. FieldChecks(c, today), CheckStatusAndStay, () => CheckFeatures(c), .. NameChecks(c, site)]);
    }

    /// <summary>
    /// The case as a site keeps it: listed today unless it says otherwise, with the site's own spelling of ids, and
    /// with no feature that may not be stored.
    /// </summary>
    public static Case ListedAt(this Case c, Site site, DateOnly today) =>
        c with
        {
            ListedOn = c.ListedOn ?? Dates.Earlier(today, c.SurgeryDate ?? today),
            Surgeon = site.FindSurgeonOrPool(c.Surgeon) ?? c.Surgeon,
            Priority = site.FindPriority(c.Priority)?.Id ?? c.Priority,
            Id = Trimmed(c.Id),
            Procedure = Trimmed(c.Procedure),
            Features = StorableFeatures(c, site.Forecast),
        };

    /// <summary>A file may leave these out, since nobody can be asked. A person may not.</summary>
    public static void RequireWhole(this Case c)
    {
        That(
            c is not { Status: CaseStatus.Waiting or CaseStatus.Booked, Surgeon: null },
            "surgeon",
            "it is blank. Name one of the site's surgeons."
        );
        That(
            c is not { Status: CaseStatus.Discharged, StayDays: null },
            "stayDays",
            "a discharged case needs its stay. Give it in whole days, with 0 for no bed."
        );
    }

    public static Case Validated(this Case c, Site site, DateOnly today)
    {
        if (c.FaultsAt(site, today).FirstOrDefault() is { } fault)
        {
            throw fault;
        }

        return c;
    }

    private static string Trimmed(string text) => text.Replace(NoBreakSpace, ' ').Trim();

    private static Dictionary<string, string> StorableFeatures(Case c, ForecastSettings settings)
    {
        Dictionary<string, string> features = [];
        foreach (var (header, value) in c.Features)
        {
            if (!string.IsNullOrWhiteSpace(value) && FeaturePolicy.ReasonToDrop(header, settings) is null)
            {
                features.TryAdd(Columns.NameOf(header), value);
            }
        }

        return features;
    }

    // Each check stops at its first fault, and the next is still made.
    private static IEnumerable<RefusalException> FaultsOf(IEnumerable<Action> checks) =>
        checks.Select(FaultOf).OfType<RefusalException>();

    private static RefusalException? FaultOf(Action check)
    {
        try
        {
            check();
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal;
        }
    }

    private static IEnumerable<Action> FieldChecks(Case c, DateOnly today)
    {
        yield return () => Named(c.Id, "case");
        yield return () => Named(c.Procedure, "procedure");
        yield return () => Short(c.Surgeon, "surgeon");
        yield return () => Within(c.Hours, 0.05, 48, "hours");
        yield return () => Within(c.ExpectedStay, 0, Limits.StayDays, "expectedStay");
        yield return () => Within(c.StayDays, 0, Limits.RecordedStayDays, "stayDays");
        yield return () => Plausible(c.ListedOn, today, "listedOn");
        yield return () => Plausible(c.Earliest, today, "earliest");
        yield return () => Plausible(c.DueBy, today, "dueBy");
        yield return () => Plausible(c.SurgeryDate, today, "surgeryDate");
        yield return () => Plausible(c.OriginalDate, today, "originalDate");
        yield return () => Plausible(c.EnteredUnitOn, today, "enteredUnitOn");
        yield return () => CheckUnavailable(DateRanges.Of(c.Unavailable), today);
        yield return () => Plausible(c.Postponement?.NotBefore, today, "notBefore");
        yield return () => Plausible(c.Postponement?.DueBy, today, "dueBy");
        yield return () =>
            That(
                !(c.IsOpen && c.ListedOn > today),
                "listedOn",
                "it is in the future. For a patient who is not ready yet, give earliest."
            );
    }

    private static IEnumerable<Action> NameChecks(Case c, Site site)
    {
        if (c.Status is CaseStatus.Waiting or CaseStatus.Booked)
        {
            yield return () => CheckSurgeon(c.Surgeon, site);
            yield return () => CheckPriority(c.Priority, site);
        }
    }

    private static void CheckUnavailable(DateRanges dates, DateOnly today)
    {
        foreach (var (first, last) in dates.Ranges)
        {
            Plausible(first, today, "unavailable");
            Plausible(last, today, "unavailable");
        }
    }

    private static void CheckSurgeon(string? surgeon, Site site)
    {
        That(
            surgeon is null || site.FindSurgeonOrPool(surgeon) is not null,
            "surgeon",
            $"\"{surgeon}\" is not one of the site's surgeons ({Few(site.Surgeons.Select(s => s.Id))}). "
                + "Correct it, or add the surgeon to the site."
        );
    }

    private static void CheckPriority(string? priority, Site site) =>
        That(
            priority is null || site.FindPriority(priority) is not null,
            "priority",
            $"\"{priority}\" is not one of the site's priorities ({Few(site.Priorities.Select(p => p.Id))}). "
                + "Correct it, or add the priority to the site."
        );

    private static void CheckStatus(Case c, DateOnly today)
    {
        That(
            c is not { Status: CaseStatus.Booked or CaseStatus.InUnit, SurgeryDate: null },
            "surgeryDate",
            "a case that is booked or in the unit needs one. Give the date, or make the case waiting."
        );
        That(
            c is not { Status: CaseStatus.Waiting, SurgeryDate: not null },
            "surgeryDate",
            "a waiting case has none. Leave it out, or book the case."
        );
        That(
            c.Status == CaseStatus.Discharged || c.StayDays is null,
            "stayDays",
            "only a discharged case has a stay. For an estimate, use the expected stay."
        );
        That(
            !(c.Status == CaseStatus.InUnit && (c.SurgeryDate > today || c.EnteredUnitOn > today)),
            "surgeryDate",
            "it is in the future, yet the patient is in the unit. Correct the date or the status."
        );
        That(
            !(c.IsOpen && c.SurgeryDate < c.ListedOn),
            "surgeryDate",
            "it is before the case was listed. Check the year, or correct the day of listing."
        );
    }

    private static void CheckStayIsPossible(Case c, DateOnly today)
    {
        That(
            !(c.Status == CaseStatus.Discharged && c.InUnitFrom?.DayNumber + (c.StayDays ?? 0) > today.DayNumber),
            "stayDays",
            "the patient would leave in the future. Correct the date, the stay or the status."
        );
        That(
            !(c.Status == CaseStatus.InUnit && c.InUnitFrom < today.AddDays(-Limits.RecordedStayDays)),
            "surgeryDate",
            $"the stay would be past the limit of {Limits.RecordedStayDays} days. Correct the date."
        );
    }

    private static void CheckFeatures(Case c)
    {
        Within(c.Features.Count, 0, Limits.Columns, "features");
        foreach (var (column, value) in c.Features)
        {
            Named(column, "features");
            Short(value, column);
        }
    }

    private static string Few(IEnumerable<string> ids)
    {
        var first = ids.Take(MostIdsShown + 1).ToList();
        return first.Count switch
        {
            0 => "it has none",
            > MostIdsShown => string.Join(", ", first[..MostIdsShown]) + ", …",
            _ => string.Join(", ", first),
        };
    }
}
