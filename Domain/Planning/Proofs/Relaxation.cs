using System.Runtime.CompilerServices;
using SurgSched.Domain.Planning.Mips;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Domain.Planning.Proofs;

/// <summary>How the costs of scenarios make one cost.</summary>
internal enum Across
{
    Mean,
    Worst,
}

/// <summary>
/// A Lagrangian bound on the plans that are as urgent as a known one. With prices on beds and on the rules' limits,
/// cases no longer depend on each other, and each takes its cheapest date. Any prices give a bound; subgradient steps
/// raise it.
/// </summary>
internal sealed class Relaxation
{
    // Cases flock to the same cheap days, so in a large batch the first step is smaller.
    private const double LargestFirstStep = 0.3;
    private const double FirstStepTimesCases = 15;

    // Against a step of the beds' prices: the rules', in a case's mean cost, and the scenarios' weights'.
    private const double RuleStep = 0.4;
    private const double WeightStep = 10;
    private const double LargestReweighing = 0.5;

    // A pick's share is averaged over about this many steps.
    private const int Memory = 100;
    private const double LeastShare = 0.005;

    private readonly Across across;
    private readonly Pick[] picks;
    private readonly int[] pickDays;
    private readonly double[] waitCosts;
    private readonly Window[] windows;
    private readonly BedPrices beds;
    private readonly RulePrices rules;
    private readonly double[] weights;
    private readonly double[] bedPrices;
    private readonly double knownCost;
    private readonly double costOfACase;

    // What each pick costs at the latest prices, and each case's cheapest.
    private readonly double[] costs;
    private readonly int[] chosen;
    private readonly int[] chosenDays;

    // By pick: how often it has lately been chosen, and a bound on the plans that make it.
    private readonly double[] shares;
    private readonly double[] leastWith;
    private int steps;

    /// <param name="shortlist">The choices open to each case, among them those of <paramref name="known"/>.</param>
    public Relaxation(
        Batch batch,
        BedScenarios scenarios,
        Across across,
        int[][] shortlist,
        int[] known,
        double knownCost
    )
    {
        this.across = across;
        this.knownCost = knownCost;
        var model = ScenarioMip.WithWait(batch, shortlist, known);
        picks = model.Picks;
        pickDays = Array.ConvertAll(picks, pick => pick.Day);
        waitCosts = Array.ConvertAll(picks, pick => pick.Score.Cost);
        windows = [.. picks.Index().GroupBy(pick => pick.Item.Place, pick => pick.Index).Select(WindowOf)];
        rules = new RulePrices(model);
        beds = new BedPrices(scenarios, Array.ConvertAll(windows, window => window.LastDay));
        weights = [.. scenarios.Each.Select(_ => 1.0 / scenarios.Each.Count)];
        bedPrices = new double[batch.Days + BedPrices.Block];
        costs = new double[picks.Length];
        shares = new double[picks.Length];
        leastWith = new double[picks.Length];
        chosen = new int[windows.Length];
        chosenDays = batch.DaysOf(known);
        costOfACase = (knownCost - scenarios.Each.Average(each => each.FixedCost)) / Math.Max(1, windows.Length);
        beds.StartFrom(chosenDays, weights);
    }

    public double Bound { get; private set; }

    /// <summary>By scenario. They add up to one.</summary>
    public IReadOnlyList<double> Weights => weights;

    // Far more than sums of this size can be out by.
    private double Rounding => 1e-6 + (1e-9 * knownCost);

    public void Run(int mostSteps, CancellationToken safetyNet)
    {
        while (steps < mostSteps && Bound < knownCost - Rounding && !safetyNet.IsCancellationRequested)
        {
            var bound = Choose();
            if (bound > Bound)
            {
                Record(bound);
            }

            steps++;
            var step = StepSize();
            if (across == Across.Worst)
            {
                Remember();
                Reweigh(step);
            }

            beds.Follow(chosenDays, step, weights);
            rules.Follow(chosen, step * RuleStep * costOfACase);
        }
    }

    /// <summary>The choices that the prices do not rule out of every plan as cheap as the known one.</summary>
    public int[][] Shortlist()
    {
        bool IsOpen(int pick) => leastWith[pick] <= knownCost + Rounding;

        return Array.ConvertAll(windows, window =>
            window.All.Where(IsOpen).Select(pick => picks[pick].Choice).ToArray()
        );
    }

    /// <summary>For the worst of scenarios: the days that a case has lately taken, and how often.</summary>
    public IEnumerable<(int Day, double Share)> Spread(int place) =>
        windows[place]
            .All.Where(pick => shares[pick] > LeastShare && pickDays[pick] >= 0)
            .Select(pick => (pickDays[pick], shares[pick]));

    private Window WindowOf(IEnumerable<int> own)
    {
        var days = own.Select(pick => pickDays[pick]).Where(day => day >= 0).DefaultIfEmpty(0).ToList();
        return new Window(own.First(), own.Count(), days.Min(), days.Max());
    }

    // Falls as the 5/8 power. Square roots round alike on every machine, and Math.Pow need not.
    private double StepSize()
    {
        var first = Math.Min(LargestFirstStep, FirstStepTimesCases / windows.Length);
        var root = Math.Sqrt(steps);
        return first / (root * Math.Sqrt(Math.Sqrt(root)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Choose()
    {
        var bound = beds.Constant - rules.Rebate;
        var charges = rules.Charges;
        for (var place = 0; place < windows.Length; place++)
        {
            var window = windows[place];
            beds.Price(place, window.FirstDay, window.LastDay, bedPrices);
            var best = window.FirstPick;
            var least = double.MaxValue;
            for (var pick = best; pick < window.FirstPick + window.Picks; pick++)
            {
                var day = pickDays[pick];
                var cost = waitCosts[pick] + charges[pick] + (day < 0 ? 0 : bedPrices[day]);
                costs[pick] = cost;
                if (cost < least)
                {
                    best = pick;
                    least = cost;
                }
            }

            chosen[place] = best;
            chosenDays[place] = pickDays[best];
            bound += least;
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(double bound)
    {
        Bound = bound;
        for (var place = 0; place < windows.Length; place++)
        {
            var window = windows[place];
            var others = bound - costs[chosen[place]];
            for (var pick = window.FirstPick; pick < window.FirstPick + window.Picks; pick++)
            {
                leastWith[pick] = Math.Max(leastWith[pick], others + costs[pick]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remember()
    {
        var newest = 1.0 / Math.Min(steps, Memory);
        for (var pick = 0; pick < shares.Length; pick++)
        {
            shares[pick] *= 1 - newest;
        }

        foreach (var pick in chosen)
        {
            shares[pick] += newest;
        }
    }

    // The worst of some costs is at least any weighted mean of them, so weight moves to those that are high.
    private void Reweigh(double step)
    {
        var mean = weights.Zip(beds.Costs, (weight, cost) => weight * cost).Sum();
        for (var scenario = 0; scenario < weights.Length; scenario++)
        {
            var lead = (beds.Costs[scenario] - mean) / knownCost;
            weights[scenario] *= 1 + Math.Clamp(WeightStep * step * lead, -LargestReweighing, LargestReweighing);
        }

        var total = weights.Sum();
        for (var scenario = 0; scenario < weights.Length; scenario++)
        {
            weights[scenario] /= total;
        }
    }

    /// <summary>One case's picks, which stand together.</summary>
    private readonly record struct Window(int FirstPick, int Picks, int FirstDay, int LastDay)
    {
        public IEnumerable<int> All => Enumerable.Range(FirstPick, Picks);
    }
}
