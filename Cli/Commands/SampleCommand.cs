using System.CommandLine;
using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Writing;

namespace SurgSched.Cli.Commands;

internal static class SampleCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("DIR")
        {
            Description = "Where to write site.json, waitlist.csv and history.csv.",
        };
        var today = Options.Today();
        return new Command("sample", "Writes the invented site, waitlist and history, as templates for your own.")
        {
            path,
            today,
        }.Does("sample unit", (parsed, terminal, _) =>
        {
            var (waitlist, history) = InventedUnit.AsOf(
                parsed.GetValue(today) ?? new SiteClock(TimeProvider.System).Today(InventedUnit.Site)
            );
            var files = new Dictionary<string, string>
            {
                ["site.json"] = Json.ToText(InventedUnit.Site) + "\n",
                ["waitlist.csv"] = CaseCsv.Write(waitlist),
                ["history.csv"] = CaseCsv.Write(history),
            };
            var folder = new OutputFolder(parsed.GetRequiredValue(path));
            if (
                files
                    .FirstOrDefault(file =>
                        File.Exists(folder.PathOf(file.Key)) && File.ReadAllText(folder.PathOf(file.Key)) != file.Value
                    )
                    .Key is
                { } taken
            )
            {
                throw new RefusalException(
                    Refusal.Conflict,
                    $"{folder.PathOf(taken)} exists, and may be yours. Choose another folder, or remove it."
                );
            }

            foreach (var (name, text) in files)
            {
                folder.Write(name, text);
            }

            terminal.Show(new { Files = files.Keys.Select(folder.PathOf) }, files.Keys.Select(folder.PathOf));
            return Task.FromResult(0);
        });
    }
}
