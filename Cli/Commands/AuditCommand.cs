using System.CommandLine;
using SurgSched.Cli.Output;
using SurgSched.Domain.Desk;

namespace SurgSched.Cli.Commands;

internal sealed class AuditCommand
{
    private const string Example = "audit verify cardiac --data data";

    private readonly Argument<string> siteId = new("SITE") { Description = "The site's id." };
    private readonly StorageOptions storage = new();

    public static Command Create() => new AuditCommand().Define();

    private Command Define()
    {
        var verify = new Command("verify", "Checks that no audit event has been changed, removed or cut off.")
        {
            siteId,
        };
        storage.AddTo(verify);
        verify.Does(Example, VerifyAsync);
        return new Command("audit", $"Works with a site's audit trail.\nExample: surgsched {Example}") { verify };
    }

    private async Task<int> VerifyAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var verdict = await storage.UseAsync(
            parsed,
            terminal,
            create: false,
            (AuditTrail trail) => trail.VerifyAsync(parsed.GetRequiredValue(siteId)),
            cancel
        );
        if (verdict.Fault is { } fault)
        {
            terminal.Show(verdict, [$"The audit trail is broken. {fault}"]);
            return Tool.Failed;
        }

        terminal.Show(
            verdict,
            [$"The audit trail is whole: {verdict.Events} events, the last with hash {verdict.Hash}."]
        );
        return 0;
    }
}
