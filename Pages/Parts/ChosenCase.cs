using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Pages.Parts;

/// <summary>A case whose other dates are shown.</summary>
internal sealed record ChosenCase(Case Case, RankedDates Dates)
{
    public DateOption? Best => Dates.Dates.Count > 0 ? Dates.Dates[0] : null;
}
