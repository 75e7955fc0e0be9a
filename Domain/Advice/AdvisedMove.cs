namespace SurgSched.Domain.Advice;

/// <summary>An offer of an earlier date, or a postponement. Nothing changes until a person takes it.</summary>
/// <param name="Surgeon">Who would operate on the new date.</param>
/// <param name="From">The booked date, or the proposed one of a case that is waiting.</param>
/// <param name="Gain">What it saves in overflow and wait together, in days of wait.</param>
internal sealed record AdvisedMove(
    string Case,
    string Key,
    CaseStatus Status,
    string Surgeon,
    string Procedure,
    DateOnly From,
    DateOnly To,
    double Gain,
    string Reason
)
{
    public static AdvisedMove Of(Choice choice, string surgeon, string reason) =>
        new(
            choice.Case.Id,
            choice.Case.Key,
            choice.Case.Status,
            surgeon,
            choice.Case.Procedure,
            choice.Now.Date,
            choice.Then.Date,
            Math.Round(choice.Gain, 2),
            reason
        );
}
