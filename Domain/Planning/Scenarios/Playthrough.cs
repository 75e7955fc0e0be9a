using System.Runtime.CompilerServices;

namespace SurgSched.Domain.Planning.Scenarios;

/// <param name="Overflow">In bed-days, less what the background would overflow alone.</param>
/// <param name="Cost">Unweighted, and less what the background would cost alone.</param>
/// <param name="PeakCensus">Of the days on which one of the problem's own patients is in.</param>
internal readonly record struct Outcome(int Overflow, int Cost, int PeakCensus);

/// <summary>Plays a plan through scenarios, one at a time, from today until the last patient could leave.</summary>
internal sealed class Playthrough
{
    /// <summary>How much longer, under stress, is what remains of every stay.</summary>
    public const double Stress = 1.25;

    private readonly Sampler sampler;
    private readonly Admission[] admissions;
    private readonly int[] beds;
    private readonly int[] changes;

    public Playthrough(Problem problem, Plan plan, Sampler sampler)
    {
        this.sampler = sampler;
        admissions = Admission.Under(problem, plan);
        var days = admissions.Select(admission => admission.Day + sampler.LongestStay(admission.Case)).Append(0).Max();
        var stressedDays = (int)(days * Stress) + 2;
        beds = [.. Enumerable.Range(0, stressedDays).Select(day => problem.Unit.BedsOn(problem.Today.AddDays(day)))];
        changes = new int[beds.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome Play(int scenario, bool stressed = false)
    {
        Array.Clear(changes);
        var end = 0;
        foreach (var (index, admitted) in admissions)
        {
            var start = Math.Max(0, admitted);
            var remaining = admitted + sampler.Stay(scenario, index) - start;
            if (remaining > 0)
            {
                var leaves = start + (stressed ? sampler.Stretch(remaining, Stress, scenario, index) : remaining);
                changes[start]++;
                changes[leaves]--;
                end = Math.Max(end, leaves);
            }
        }

        var patients = 0;
        var overflow = 0;
        var cost = 0;
        var peak = 0;
        for (var day = 0; day < end; day++)
        {
            patients += changes[day];
            if (patients == 0)
            {
                continue;
            }

            var background = sampler.Background(scenario, day);
            var excess = patients + background - beds[day];
            overflow += Math.Clamp(excess, 0, patients);
            cost += OverflowCost.Of(excess) - OverflowCost.Of(background - beds[day]);
            peak = Math.Max(peak, patients + background);
        }

        return new Outcome(overflow, cost, peak);
    }
}
