using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>A case's claim to a bed. The greater is the more urgent, by each field in turn.</summary>
/// <param name="TargetDays">Of its priority, so fewer is more urgent.</param>
internal sealed record Precedence(bool Emergency, double Weight, bool IsDueSoon, int TargetDays)
{
    private const int SoonDays = 28;

    public static Comparer<Precedence> Order { get; } =
        Comparer<Precedence>.Create((one, other) => one.Rank.CompareTo(other.Rank));

    private (bool, double, bool, int) Rank => (Emergency, Weight, IsDueSoon, -TargetDays);

    public static Precedence Of(Case c, Site site, DateOnly today) =>
        new(
            c.Emergency,
            c.Weight(site),
            IsDueSoon: c.DueDate(site) <= today.AddDays(SoonDays),
            site.FindPriority(c.Priority)?.TargetDays ?? int.MaxValue
        );
}
