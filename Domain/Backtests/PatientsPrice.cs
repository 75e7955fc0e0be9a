namespace SurgSched.Domain.Backtests;

/// <summary>What a policy asked of patients. Shares are of the judged cases, and notice is that of the final date.</summary>
/// <param name="UnderAWeek">The share who had less than 7 days' notice.</param>
internal sealed record PatientsPrice(
    double Postponed,
    double CalledForward,
    double MeanNotice,
    int LeastNotice,
    double UnderAWeek
)
{
    public static PatientsPrice Of(IReadOnlyList<Fate> judged)
    {
        double ShareOf(int cases) => Math.Round((double)cases / judged.Count, 4);

        var placed = judged.Where(fate => fate.Date is not null);
        var notices = placed.Select(fate => fate.Date!.Value.DaysAfter(fate.BookedOn!.Value)).ToList();
        return new PatientsPrice(
            Postponed: ShareOf(judged.Count(fate => fate.PostponedFrom is not null)),
            CalledForward: ShareOf(judged.Count(fate => fate.CalledForwardFrom is not null)),
            MeanNotice: Math.Round(notices.DefaultIfEmpty().Average(), 2),
            LeastNotice: notices.DefaultIfEmpty().Min(),
            UnderAWeek: ShareOf(notices.Count(days => days < 7))
        );
    }
}
