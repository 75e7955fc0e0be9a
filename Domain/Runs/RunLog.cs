using Microsoft.Extensions.Logging;

namespace SurgSched.Domain.Runs;

/// <summary>What runs log. The alerts in infra search for the first words of these.</summary>
internal static partial class RunLog
{
    [LoggerMessage(LogLevel.Error, "Weekly run failed: site {Site}, run {Run}: {Reason}")]
    public static partial void WeeklyRunFailed(this ILogger log, string site, string run, string? reason);

    [LoggerMessage(LogLevel.Error, "Weekly run missed: site {Site} has no schedule for period {Period}")]
    public static partial void WeeklyRunMissed(this ILogger log, string site, string period);

    [LoggerMessage(LogLevel.Error, "Feed quiet: site {Site} has had no message of its own for too long")]
    public static partial void FeedQuiet(this ILogger log, string site);

    [LoggerMessage(LogLevel.Error, "Tick failed for site {Site}: {Cause}")]
    public static partial void TickFailed(this ILogger log, string site, string cause);

    [LoggerMessage(LogLevel.Information, "Tick finished: {Sites} sites")]
    public static partial void TickFinished(this ILogger log, int sites);

    [LoggerMessage(LogLevel.Warning, "Site {Site}, run {Run}: {Reason}")]
    public static partial void TaskEnded(this ILogger log, string site, string? run, string reason);
}
