using System.CommandLine;
using SurgSched.Domain.Desk;

namespace SurgSched.Cli.Commands;

internal static class AuditCommand
{
    public static Command Create()
    {
        var site = new Argument<string>("SITE") { Description = "The site's id." };
        var storage = new StorageOptions();
        var verify = storage
            .AddTo(new Command("verify", "Checks that no audit event has been changed, removed or cut off.") { site })
            .Does("audit verify cardiac --data data", async (parsed, terminal, cancel) =>
            {
                var verdict = await storage.UseAsync(
                    parsed,
                    terminal,
                    create: false,
                    (AuditTrail trail) => trail.VerifyAsync(parsed.GetRequiredValue(site)),
                    cancel
                );
                terminal.Show(
                    verdict,
                    [
                        verdict.Fault is { } fault
                            ? $"The audit trail is broken. {fault}"
                            : $"The audit trail is whole: {verdict.Events} events, the last with hash {verdict.Hash}.",
                    ]
                );
                return verdict.Fault is null ? 0 : Tool.Failed;
            });
        return new Command(
            "audit",
            "Works with a site's audit trail.\nExample: surgsched audit verify cardiac --data data"
        )
        {
            verify,
        };
    }
}
