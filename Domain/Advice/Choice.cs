using SurgSched.Domain.Planning.Search;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Advice;

/// <summary>A case's present date beside another that the rules allow.</summary>
internal sealed record Choice(Case Case, DatePrice Now, DatePrice Then)
{
    public double Gain => Now.Cost - Then.Cost;

    /// <summary>Such as "9 days".</summary>
    public string DaysApart
    {
        get
        {
            var days = Math.Abs(Then.Date.DaysAfter(Now.Date));
            return days == 1 ? "a day" : $"{days} days";
        }
    }
}
