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
            var (form, live) = (await request.FormAsync(), await plans.ReadAsync(site));
            var (bytes, map, dates, sheet) = (
                await form.FileAsync(),
                form.Field<string>("map"),
                form.Field<DateOrder?>("dates"),
                form.Field<string>("sheet")
            );
            var file = CaseFileReader.Read(
                bytes,
                new ReadOptions(form.Required<FileKind>("kind"), live.Today, live.State.Site)
                {
                    Map = ReadOptions.Split([map]),
                    Dates = dates,
                    Sheet = sheet,
                }
            );
            var report = await importer.ImportAsync(
                site,
                file,
                caller.Name,
                new ImportOptions(DryRun: !form.Field<bool>("apply"), form.Field<bool>("cancelMissing"))
            );
            return !report.Applied
                    ? await screen.ShowAsync<UploadPage>(
                        request,
                        caller,
                        site,
                        new Upload(
                            report,
                            form.Files["file"]?.FileName ?? form.Field<string>("name") ?? "",
                            bytes,
                            dates,
                            map,
                            sheet
                        )
                    )
                : report.Kind == FileKind.History ? Screen.GoTo(request, site, "model")
                : Screen.GoTo(
                    request,
                    site,
                    "cases",
                    "imported",
                    report.Added.Count + report.Changed.Count + report.Cancelled.Count
                );
        });
}
