using System.Text.Json.Nodes;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Imports;

/// <summary>
/// The people who work in SurgSched. The hospital's system hears of their decisions days later, or not at all, and they
/// leave conflicts open for days.
/// </summary>
internal sealed class InventedSchedulers(TestApp app, InventedHospital hospital, Random random)
{
    public Dictionary<string, int> Done { get; } = [];

    public static bool IsOf(Case c, Patient patient) =>
        c.Id == patient.Truth.Id && c.ListedOn == patient.Truth.ListedOn;

    public async Task WorkAsync(DateOnly today)
    {
        foreach (
            var conflict in (await app.ConflictsAsync())
                .OrderBy(each => (each.Case, each.Field))
                .DistinctBy(each => each.Key)
        )
        {
            if (random.Next(4) == 0)
            {
                await SettleAsync(conflict);
            }
        }

        var open = (await app.StateAsync()).OpenCases.Values.OrderBy(c => c.Id, StringComparer.Ordinal);
        foreach (var c in open.Where(_ => random.Next(25) == 0))
        {
            await WorkOnAsync(c, PatientOf(c), today);
        }
    }

    /// <summary>They record half of the day's admissions before the file tells of them.</summary>
    public async Task AdmitAsync(DateOnly today)
    {
        var open = (await app.StateAsync()).OpenCases.Values.OrderBy(c => c.Id, StringComparer.Ordinal);
        foreach (var c in open.Where(c => c.Status == CaseStatus.Booked && c.SurgeryDate == today))
        {
            var truth = PatientOf(c).Truth;
            if (truth.Status == CaseStatus.InUnit && truth.SurgeryDate == today && random.Next(2) == 0)
            {
                await CallAsync($"POST cases/{c.Key}/admit", new AdmitRequest(today));
                Count("admit");
            }
        }
    }

    public async Task BookWhatIsDueAsync(DateOnly today)
    {
        var booked = (await app.Http.CallAsync("POST schedule/book")).As<BookedSchedule>().Booked;
        var open = (await app.StateAsync()).OpenCases;
        foreach (var booking in booked)
        {
            // They cannot know of a removal or a booking that no file has told of yet.
            var patient = PatientOf(open[booking.Key]);
            if (patient.Truth is { Status: CaseStatus.Waiting, Suspended: false })
            {
                Decide(patient, patient.Truth.With(Field.Status, open[booking.Key]), today, "book");
            }
        }
    }

    private Patient PatientOf(Case c) => hospital.Patients.Single(patient => IsOf(c, patient));

    private async Task WorkOnAsync(Case c, Patient patient, DateOnly today)
    {
        var truth = patient.Truth;
        switch (c.Status, truth.Status)
        {
            case (CaseStatus.Booked, CaseStatus.Booked) when random.Next(2) == 0:
                await CallAsync($"POST cases/{c.Key}/postpone");
                Decide(patient, truth.Released(), today, "postpone");
                break;
            case (CaseStatus.Waiting, CaseStatus.Waiting) when random.Next(3) == 0:
                var surgeon = c.Surgeon == "ada" ? "bo" : "ada";
                await CorrectAsync(c, c with { Surgeon = surgeon });
                Decide(patient, truth with { Surgeon = surgeon }, today, "change surgeon");
                break;
            case (CaseStatus.Waiting or CaseStatus.Booked, CaseStatus.Waiting or CaseStatus.Booked):
                var edited = c with
                {
                    Priority = hospital.OtherPriority(patient, c.Priority),
                    DueBy = today.AddDays(random.Next(20, 90)),
                };
                await CorrectAsync(c, edited);
                Decide(patient, truth.With(Field.Priority, edited).With(Field.DueBy, edited), today, "correct");
                break;
        }
    }

    // They ring the ward, and so learn the truth.
    private async Task SettleAsync(OpenConflict conflict)
    {
        var c = (await app.Http.CallAsync($"GET cases/{conflict.Key}")).As<Case>();
        var truth = PatientOf(c).Truth;
        var field = conflict.Field ?? Field.Status;
        bool IsTrue(string side) => side == truth.InWords(field);

        if (IsTrue(conflict.Here) || IsTrue(conflict.File))
        {
            await app.SettleAsync(conflict, IsTrue(conflict.Here) ? Side.Here : Side.File);
            Count(conflict.Field is null ? "settle an absence" : "settle a field");
        }
        else if (c.LacksOnlyStay && c.SurgeryDate == truth.SurgeryDate && truth.LeftUnitOn is { } left)
        {
            await CallAsync($"POST cases/{c.Key}/discharge", new DischargeRequest(left));
            Count("give a day of leaving");
        }
        else
        {
            await CorrectAsync(c, c.With(field, truth));
        }
    }

    private Task CorrectAsync(Case c, Case corrected)
    {
        var body = JsonNode.Parse(Json.ToText(corrected))!;
        body["reason"] = "Checked with the ward";
        return CallAsync($"PUT cases/{c.Key}", body.ToJsonString());
    }

    private async Task CallAsync(string route, object? body = null) =>
        (await app.Http.CallAsync(route, body)).As<Case>();

    private void Decide(Patient patient, Case decided, DateOnly today, string what)
    {
        patient.Truth = decided;
        patient.CopiedOn = random.Next(5) == 0 ? patient.CopiedOn : today.AddDays(random.Next(1, 5));
        Count(what);
    }

    private void Count(string what) => Done[what] = Done.GetValueOrDefault(what) + 1;
}
