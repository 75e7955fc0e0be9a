using System.Collections.Concurrent;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>Stay models as they could have been trained at the time. Policies that have seen exactly the same stays share one.</summary>
internal sealed class PastModels(IStayLearner learner, ForecastMethod? method = null)
{
    private readonly ConcurrentDictionary<string, Lazy<IStayPredictor>> trained = [];

    public IStayPredictor For(IReadOnlyList<Observation> stays) =>
        trained
            .GetOrAdd(string.Join('\n', stays.Select(o => $"{o.Case.Id} {o.Days} {o.StillIn}")), _ =>
                new(() =>
                    learner.Load(
                        learner
                            .Learn(
                                [.. stays.Select(o => o with { Case = Undated(o.Case) })],
                                [.. stays.SelectMany(o => o.Case.Features.Keys).Append("surgeon").Distinct()],
                                method
                            )
                            .Parameters
                    )
                )
            )
            .Value;

    // The date is the policy's doing, and must not make one policy's model differ from another's.
    private static Case Undated(Case c) => c with { SurgeryDate = null };
}
