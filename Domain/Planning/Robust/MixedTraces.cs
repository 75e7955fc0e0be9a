using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Proofs;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Robust;

/// <summary>
/// Raises the robust bound of a large batch. A relaxation puts weights on the traces, and soon learns which cases they
/// leave short. So each pass adds traces that answer it, and drops those that have lost their weight.
/// </summary>
internal static class MixedTraces
{
    private const int Passes = 12;
    private const int NewTracesAPass = 4;
    private const int MostTraces = 40;
    private const int StepsAPass = 300;
    private const int StepsOfLastPass = 1_500;

    // In a larger batch the passes are fewer, since each costs more and no one case matters as much.
    private const double UsualBatch = 150;

    /// <param name="enough">A bound this high is all that the caller needs.</param>
    public static double Bound(
        Batch batch,
        StayRanges ranges,
        Traces known,
        int[] choices,
        double effort,
        double enough,
        CancellationToken safetyNet
    )
    {
        var traces = known.Only([.. Enumerable.Range(0, known.Count)]);
        var passes = (int)(Passes * Math.Min(1, effort * UsualBatch / batch.Cases.Length));
        var bound = 0.0;
        for (var pass = 0; pass <= passes && bound < enough && !safetyNet.IsCancellationRequested; pass++)
        {
            var score = traces.ScoreOf(choices);
            var shortlist = Shortlist.Of(batch, traces.Loads[0], score);
            var relaxation = new Relaxation(
                batch,
                BedScenarios.Of(batch, traces.Loads),
                Across.Worst,
                shortlist,
                choices,
                score.Cost
            );
            relaxation.Run(pass == passes ? StepsOfLastPass : StepsAPass, safetyNet);
            bound = Math.Max(bound, relaxation.Bound);

            var heaviest = Enumerable.Range(0, traces.Count).OrderByDescending(place => relaxation.Weights[place]);
            traces = traces.Only([.. heaviest.Take(MostTraces - NewTracesAPass)]);
            var adversary = new SpreadAdversary(batch, ranges, relaxation);
            foreach (var start in traces.Stays.Take(NewTracesAPass - 1).Append(ranges.High).ToList())
            {
                traces.Add(adversary.From(start));
            }
        }

        return bound;
    }
}
