using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning;

namespace SurgSched.Domain.Runs;

/// <summary>
/// A run with the census under its plan, for pages and reports. The censuses are empty until it has a plan.
/// </summary>
internal sealed record RunSummary(
    string SiteName,
    RunReport Report,
    IReadOnlyList<CensusDay> Census,
    IReadOnlyList<CensusDay> FirstAvailableCensus
)
{
    public const int Days = 57;
}

internal interface IReports
{
    /// <summary>What is stored must name no case. Saving twice keeps the first.</summary>
    Task SaveAsync(RunRef run, RunSummary summary);

    /// <returns>A whole HTML document.</returns>
    Task<string?> FindAsync(RunRef run);
}
