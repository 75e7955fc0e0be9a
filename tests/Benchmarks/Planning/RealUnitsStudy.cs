using SurgSched.Domain.Backtests;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Solvers;

namespace SurgSched.Benchmarks.Planning;

/// <summary>The default settings on real stays: what they do to overflow, and how right the bed forecast is.</summary>
internal static class RealUnitsStudy
{
    private static readonly string[] Policies =
    [
        "historical",
        "shuffled",
        "first-available",
        "expected-replan",
        "expected-daily",
    ];

    public static void Run()
    {
        if (RealUnit.AreMissing())
        {
            return;
        }

        List<IReadOnlyList<Trial>> icus = [];
        List<(string Unit, IReadOnlyList<LeadCalibration> Leads)> calibrations = [];
        Table.Start(["Mean wait; squared overflow; cancelled on the day", .. Policies.Select(name => $"`{name}`")]);
        foreach (var unit in RealUnit.Icus)
        {
            var backtest = BacktestOf(unit);
            icus.Add(Compare(unit, backtest));
            calibrations.Add((unit.Name, backtest.Calibrate()));
        }

        var means = Policies.Select(
            (_, index) => Math.Exp(icus.Average(trials => Math.Log(trials[index].Result.SquaredOverflow.Mean)))
        );
        Table.Row(["Geometric mean", .. means.Select(mean => $"{mean:0}")]);
        Compare(RealUnit.General, BacktestOf(RealUnit.General));

        var weeks = calibrations
            .SelectMany(each => each.Leads)
            .GroupBy(lead => $"Days {lead.FromDay}–{lead.ToDay}")
            .ToList();
        Table.Start(["Forecast ÷ true; days in the band", .. weeks.Select(week => week.Key)]);
        foreach (var (unit, leads) in calibrations)
        {
            Table.Row([unit, .. leads.Select(lead => Pooled([lead]))]);
        }

        Table.Row(["Together", .. weeks.Select(week => Pooled([.. week]))]);
    }

    private static Backtest BacktestOf(RealUnit unit)
    {
        var history = unit.Read("history.csv", FileKind.History, ReadOptions.AnyDay);
        var cases = Willingness.Supposed(history.Rows.Select(row => row.Case), InventedYears.WillingShare, seed: 1);
        var replay = new Replay(cases, unit.Site, unit.Site.Beds);
        return new Backtest(replay, new StayLearner(), new Planner(new OrToolsSolver()));
    }

    private static IReadOnlyList<Trial> Compare(RealUnit unit, Backtest backtest)
    {
        var site = unit.Site;
        var trials = backtest.Run([.. Policies.SelectMany(name => Policy.Named(name, site, [site.Weights.Overflow]))]);
        Table.Row([unit.Name, .. backtest.CountCancellations(trials).Select(trial => Cell(trial.Result))]);
        return trials;
    }

    private static string Cell(PolicyResult result)
    {
        var figures = $"{result.MeanWait.Mean:0.0}; {result.SquaredOverflow.Mean:0}; {result.CancelledOnTheDay}";
        return result.Price is { CalledForward: > 0 } price
            ? $"{figures} ({price.Postponed:0.0%} postponed, {price.CalledForward:0.0%} called forward)"
            : figures;
    }

    private static string Pooled(List<LeadCalibration> leads)
    {
        var ratio = leads.Sum(lead => lead.Days * lead.Forecast) / leads.Sum(lead => lead.Days * lead.Observed);
        var withinBand = leads.Sum(lead => lead.Days * lead.WithinBand) / leads.Sum(lead => lead.Days);
        return $"{ratio:0.00}; {withinBand:0%}";
    }
}
