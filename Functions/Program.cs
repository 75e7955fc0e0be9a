using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using SurgSched.Domain.Runs;

namespace SurgSched.Functions;

internal static class Program
{
    private static async Task Main(string[] args)
    {
        var builder = FunctionsApplication.CreateBuilder(args).ConfigureFunctionsWebApplication();
        builder.Services.AddSurgSched(builder.Configuration);

        // Only our own spans and logs are exported: the SDKs' and ASP.NET's would add volume, and nothing that an alert needs.
        var settings = new Settings(builder.Configuration);
        if (settings.InsightsConnectionString is { } insights)
        {
            builder.Logging.AddFilter(
                (category, level) =>
                    level
                    >= (
                        category?.StartsWith(Telemetry.Name, StringComparison.Ordinal) == true
                            ? LogLevel.Information
                            : LogLevel.Warning
                    )
            );
            builder
                .Services.AddOpenTelemetry()
                .UseFunctionsWorkerDefaults()
                .WithTracing(tracing => tracing.AddSource(Telemetry.Name))
                .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
                .UseAzureMonitorExporter(exporter =>
                {
                    (exporter.ConnectionString, exporter.Credential) = (insights, settings.InsightsCredential);

                    // Nothing is sampled: alerts read the logs, and half a run's trace is no use.
                    (exporter.EnableTraceBasedLogsSampler, exporter.TracesPerSecond, exporter.SamplingRatio) = (
                        false,
                        null,
                        1
                    );
                });
        }

        await builder.Build().RunAsync();
    }
}
