using SurgSched.Benchmarks.Files;
using SurgSched.Benchmarks.Planning;
using SurgSched.Benchmarks.Service;
using SurgSched.Benchmarks.Stays;

var benchmarks = new Dictionary<string, Func<Task>>
{
    ["methods"] = () => Task.Run(MethodsBenchmark.Run),
    ["bounds"] = () => Task.Run(BoundsBenchmark.Run),
    ["scale"] = () => Task.Run(ScaleBenchmark.Run),
    ["robust"] = () => Task.Run(RobustBenchmark.Run),
    ["kernels"] = () => Task.Run(PricingKernels.Run),
    ["routes"] = RoutesBenchmark.RunAsync,
    ["runs"] = RunsBenchmark.RunAsync,
    ["advice"] = AdviceBenchmark.RunAsync,
    ["feed"] = FeedBenchmark.RunAsync,
    ["hosts"] = HostsBenchmark.RunAsync,
    ["forecasts"] = () => Task.Run(ForecastsBenchmark.Run),
    ["backtest"] = () => Task.Run(PolicyStudy.Speed),
    ["tuning"] = () => Task.Run(PolicyStudy.Tune),
    ["policies"] = () => Task.Run(PolicyStudy.Report),
    ["daily"] = () => Task.Run(DailyStudy.Compare),
    ["levers"] = () => Task.Run(DailyStudy.Levers),
    ["units"] = () => Task.Run(RealUnitsStudy.Run),
    ["scenarios"] = () => Task.Run(PolicyStudy.Scenarios),
    ["files"] = () => Task.Run(FilesBenchmark.Run),
};

if (args is [var name] && benchmarks.TryGetValue(name, out var run))
{
    await run();
    return 0;
}

Console.WriteLine($"Name one benchmark: {string.Join(", ", benchmarks.Keys)}.");
return args.Length == 0 ? 0 : 2;
