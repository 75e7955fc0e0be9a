using System.Collections.Concurrent;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Backtests;

/// <summary>
/// Stay models as they could have been trained at the time. Policies that have seen exactly the same stays share one.
/// </summary>
internal sealed class PastModels(IStayLearner learner, ForecastSettings? settings = null)
{
    private readonly ConcurrentDictionary<string, Lazy<IStayPredictor>> trained = [];

    public IStayPredictor For(IReadOnlyList<Observation> stays)
    {
        if (stays.Count(o => !o.StillIn) < TrainingData.FewestRows)
        {
            return new DefaultStays((settings ?? new ForecastSettings()).DefaultStay);
        }

        var key = string.Join('\n', stays.Select(o => $"{o.Case.Id} {o.Days} {o.StillIn}"));
        return trained.GetOrAdd(key, _ => new Lazy<IStayPredictor>(() => Train(stays))).Value;
    }

    private IStayPredictor Train(IReadOnlyList<Observation> stays)
    {
        var undated = stays.Select(o => o with { Case = Undated(o.Case) }).ToList();
        var known = stays.SelectMany(o => o.Case.Features.Keys).Append("surgeon").Distinct().ToList();
        return learner.Load(learner.Learn(undated, known, settings?.Method).Parameters);
    }

    // The date is the policy's doing, and must not make one policy's model differ from another's.
    private static Case Undated(Case c) => c with { SurgeryDate = null };
}
