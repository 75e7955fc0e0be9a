using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

internal static class Precedence
{
    /// <summary>Greater for the more urgent: emergencies, then by the priority's weight, then by its target.</summary>
    public static (bool, double, int) Of(Case c, Site site)
    {
        var targetDays = site.FindPriority(c.Priority)?.TargetDays ?? int.MaxValue;
        return (c.Emergency, c.Weight(site), -targetDays);
    }
}
