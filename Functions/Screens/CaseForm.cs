using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Functions.Screens;

/// <summary>
/// Reads the fields of <see cref="Pages.Parts.CaseFields"/>. It reads no status, and no date for an operation that is
/// still to come, so it can neither book nor release.
/// </summary>
internal static class CaseForm
{
    public static Case Apply(IFormCollection form, Case old)
    {
        var edited = old with
        {
            Id = form.EditedName("case", old.Id),
            Procedure = form.EditedName("procedure", old.Procedure),
            Surgeon = form.EditedText("surgeon", old.Surgeon),
            Priority = form.EditedText("priority", old.Priority),
            Hours = form.EditedOrBlank("hours", old.Hours),
            LongCase = form.EditedOrBlank("longCase", old.LongCase),
            ExpectedStay = form.EditedOrBlank("expectedStay", old.ExpectedStay),
            ListedOn = form.EditedOrBlank("listedOn", old.ListedOn),
            Earliest = form.EditedOrBlank("earliest", old.Earliest),
            DueBy = form.EditedOrBlank("dueBy", old.DueBy),
            Unavailable = Unavailable(form, DateRanges.Of(old.Unavailable)),
            ShortNotice = form.Switched("shortNotice", old.ShortNotice),
            Suspended = form.Switched("suspended", old.Suspended),
            Features = Features(form, old.Features),
        };
        if (old.Status is not (CaseStatus.InUnit or CaseStatus.Discharged))
        {
            return edited;
        }

        return edited with
        {
            SurgeryDate = form.EditedOrBlank("surgeryDate", old.SurgeryDate),
            StayDays = form.EditedOrBlank("stayDays", old.StayDays),
        };
    }

    /// <summary>A booking records its procedure's usual length as the case's own. Another procedure has another.</summary>
    public static Case WithUsualLength(Case edited, Case old, ProblemBuilder builder)
    {
        if (old.Status != CaseStatus.Booked || edited.Procedure == old.Procedure)
        {
            return edited;
        }

        var usual = builder.LengthOf(old with { Hours = null, LongCase = null });
        return edited with
        {
            Hours = edited.Hours == old.Hours && old.Hours == usual.Hours ? null : edited.Hours,
            LongCase = edited.LongCase == old.LongCase && old.LongCase == usual.IsLong ? null : edited.LongCase,
        };
    }

    private static DateRanges Unavailable(IFormCollection form, DateRanges old)
    {
        var added = PeriodForm.Added(form).Select(period => new DateRange(period.From, period.To ?? period.From));
        return new DateRanges([.. PeriodForm.Kept(form, old.Ranges), .. added]);
    }

    private static Dictionary<string, string> Features(IFormCollection form, IReadOnlyDictionary<string, string> old)
    {
        var features = old.ToDictionary();
        foreach (var name in form.All<string>("feature"))
        {
            if (form.EditedText($"feature.{name}", old.GetValueOrDefault(name)) is { } value)
            {
                features[name] = value;
            }
            else
            {
                features.Remove(name);
            }
        }

        return features;
    }
}
