using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace SurgSched.Domain.Runs;

/// <summary>
/// Traces and metrics. Their tags are site ids, run ids and task names, and never anything of a patient's.
/// </summary>
internal static class Telemetry
{
    public const string Name = "SurgSched";

    private static readonly Meter Meter = new(Name);

    public static ActivitySource Source { get; } = new(Name);

    public static Histogram<double> TaskSeconds { get; } =
        Meter.CreateHistogram<double>("surgsched.task.duration", "s");

    public static Counter<long> RunsFinished { get; } = Meter.CreateCounter<long>("surgsched.runs.finished");

    public static Histogram<double> SecondsToSchedule { get; } =
        Meter.CreateHistogram<double>("surgsched.run.time_to_schedule", "s");

    public static KeyValuePair<string, object?> Tag(string name, object value) => new(name, value.ToString());
}
