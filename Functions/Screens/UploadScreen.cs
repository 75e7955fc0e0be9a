using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Live;
using SurgSched.Domain.Sites;
using SurgSched.Functions.Http;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

internal sealed class UploadScreen(Gate gate, Screen screen, LivePlans plans, Importer importer)
{
    [Function(nameof(SubmitUpload))]
    [Route(Role.Scheduler, "Previews a file, or applies one that was previewed.")]
    public Task<IResult> SubmitUpload(
        [HttpTrigger(Anonymous, "post", Route = "console/{site}/upload")] HttpRequest request,
        string site
    ) => gate.ServeAsync(request, site, async caller =>
        {
            var form = await request.FormAsync();
            var live = await plans.ReadAsync(site);
            var bytes = await form.FileAsync();
            var map = form.Field<string>("map");
            var dates = form.Field<DateOrder?>("dates");
            var sheet = form.Field<string>("sheet");
            var reading = new ReadOptions(form.Required<FileKind>("kind"), live.Today, live.State.Site)
            {
                Map = ReadOptions.Split([map]),
                Dates = dates,
                Sheet = sheet,
            };
            var file = CaseFileReader.Read(bytes, reading);

            var options = new ImportOptions(DryRun: !form.Field<bool>("apply"), form.Field<bool>("cancelMissing"));
            var report = await importer.ImportAsync(site, file, caller.Name, options);
            if (report.Applied)
            {
                return GoToResult(request, site, report);
            }

            var name = form.Files["file"]?.FileName ?? form.Field<string>("name") ?? "";
            var preview = new Upload(report, name, bytes, dates, map, sheet);
            return await screen.ShowAsync<UploadPage>(request, caller, site, preview);
        });

    private static IResult GoToResult(HttpRequest request, string site, ImportReport report)
    {
        if (report.Kind == FileKind.History)
        {
            return Screen.GoTo(request, site, "model");
        }

        var count = report.Added.Count + report.Changed.Count + report.Cancelled.Count;
        return Screen.GoTo(request, site, "cases", "imported", count);
    }
}
