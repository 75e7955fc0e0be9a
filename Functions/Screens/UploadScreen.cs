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
            var choices = ChoicesIn(form);
            var reading = new ReadOptions(form.Required<FileKind>("kind"), live.Today, live.State.Site)
            {
                Map = ReadOptions.Split(Lines(choices.Map)),
                Values = Lines(choices.Values),
                Ignore = Lines(choices.Ignore),
                StayUnit = choices.StayUnit,
                Dates = choices.Dates,
                Sheet = choices.Sheet,
                Corrects = live.State.Head.History is not null,
            };
            var file = CaseFileReader.Read(bytes, reading);

            // Choices that were changed after the preview get a preview of their own.
            var isAsPreviewed = (form.Field<string>("previewed") ?? choices.Digest) == choices.Digest;
            var applies = form.Field<bool>("apply") && isAsPreviewed;
            var options = new ImportOptions(!applies, applies && form.Field<bool>("cancelMissing"), choices.Partial);
            var report = await importer.ImportAsync(site, file, caller.Name, options);
            if (report.Applied)
            {
                return GoToResult(request, site, report);
            }

            var name = form.Files["file"]?.FileName ?? form.Field<string>("name") ?? "";
            var preview = new Upload(report, name, bytes, choices);
            return await screen.ShowAsync<UploadPage>(request, caller, site, preview);
        });

    private static UploadChoices ChoicesIn(IFormCollection form) =>
        new(
            form.Field<string>("map"),
            form.Field<string>("value"),
            form.Field<string>("ignore"),
            form.Field<StayUnit?>("stayUnit"),
            form.Field<DateOrder?>("dates"),
            form.Field<string>("sheet"),
            form.Field<bool>("partial")
        );

    private static string[] Lines(string? text) =>
        text?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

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
