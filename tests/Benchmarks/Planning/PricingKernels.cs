using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Benchmarks.Planning;

/// <summary>
/// Prices every date of one waiting case beside the fixed patients. BenchmarkDotNet needs the class public and
/// unsealed.
/// </summary>
public class PricingKernels
{
    private readonly Batch batch = new(Problems.Load("week-2"));
    private readonly BatchCase item;
    private readonly ExpectedLoad load;
    private readonly double[][] survivals;

    public PricingKernels()
    {
        (item, load) = (batch.Cases[0], ExpectedLoad.Cost(batch));
        survivals = [.. batch.Problem.Cases.Select(each => each.StayAsOf(batch.Problem.Today).Survival())];
    }

    internal static void Run()
    {
        var kernels = new PricingKernels();
        if (Math.Abs(kernels.Recount() - kernels.DotProduct()) > 1e-6)
        {
            throw new InvalidOperationException(
                $"The recount gives {kernels.Recount()}, but the dot product gives {kernels.DotProduct()}."
            );
        }

        var config = ManualConfig
            .CreateEmpty()
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "Artifacts"));
        MarkdownExporter.GitHub.ExportToLog(BenchmarkRunner.Run<PricingKernels>(config), ConsoleLogger.Default);
    }

    /// <summary>Rebuilds the census distribution of each day of the stay, for each date.</summary>
    [Benchmark(Baseline = true)]
    public double Recount()
    {
        var total = 0.0;
        foreach (var option in item.Options.AsSpan(0, item.LeftOut))
        {
            foreach (var (after, chance) in survivals[item.Index].Index())
            {
                total += chance * ExpectedRise(option.Day + after);
            }
        }

        return batch.Problem.Objective.OverflowWeight * total;
    }

    [Benchmark]
    public double DotProduct()
    {
        var total = 0.0;
        foreach (var option in item.Options.AsSpan(0, item.LeftOut))
        {
            total += load.Price(item, option.Day);
        }

        return total;
    }

    private double ExpectedRise(int day)
    {
        Span<double> census = stackalloc double[batch.Fixed.Length + 1];
        var (most, rise, beds) = (0, 0.0, batch.Problem.Unit.BedsOn(batch.DateOf(day)));
        census[0] = 1;
        foreach (var (index, start) in batch.Fixed)
        {
            if (day >= start && day - start < survivals[index].Length)
            {
                var chance = survivals[index][day - start];
                for (var count = ++most; count > 0; count--)
                {
                    census[count] += chance * (census[count - 1] - census[count]);
                }

                census[0] *= 1 - chance;
            }
        }

        for (var count = beds; count <= most; count++)
        {
            rise += census[count] * OverflowCost.Rise(count - beds);
        }

        return rise;
    }
}
