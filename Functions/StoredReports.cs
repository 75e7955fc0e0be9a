using System.Text;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Runs;
using SurgSched.Infrastructure.Storage;
using SurgSched.Pages;
using SurgSched.Pages.Reports;

namespace SurgSched.Functions;

/// <summary>Keeps each run's report.html beside its schedule.</summary>
internal sealed class StoredReports(StorageAccount account) : IReports
{
    public async Task SaveAsync(RunRef run, RunSummary summary)
    {
        var html = await Html.RenderAsync<RunReportPage>(summary);
        await account.Documents.TryCreateAsync(NameOf(run), Encoding.UTF8.GetBytes(html));
    }

    public async Task<string?> FindAsync(RunRef run) =>
        await account.Documents.FindAsync(NameOf(run)) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    private static string NameOf(RunRef run) => run.Folder + "report.html";
}
