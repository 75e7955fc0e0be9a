using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Live;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Imports;

/// <summary>
/// An invented hospital's system sends its waitlist night after night, sloppily, while people work here.
/// </summary>
public sealed class YearTests
{
    private static readonly Field[] Compared =
    [
        Field.Status,
        Field.Procedure,
        Field.Surgeon,
        Field.Priority,
        Field.DueBy,
    ];

    private static readonly string[] Deeds =
    [
        "book",
        "postpone",
        "change surgeon",
        "correct",
        "admit",
        "settle an absence",
        "settle a field",
        "give a day of leaving",
    ];

    [Theory]
    [InlineData(1, 365, "&cancelMissing")]
    [InlineData(2, 120, "")]
    public async Task Every_night_the_record_is_true_or_shows_that_it_needs_a_person(int seed, int nights, string query)
    {
        var site = Examples.Site with
        {
            Beds = 4,
            Priorities = [new("urgent", 14, Weight: 3), new("soon", 42, Weight: 2), new("routine", 120)],
        };
        await using var app = await (await TestApp.StartAsync()).LoadAsync("case,surgeon,procedure", site: site);
        var random = new Random(seed);
        var hospital = new InventedHospital(random);
        var people = new InventedSchedulers(app, hospital, random);
        List<string> files = [];
        await app.PlanAsync();

        foreach (var today in Examples.Today.Through(Examples.Day(nights - 1)))
        {
            if (today.Weekday() == Weekday.Mon)
            {
                await app.PlanAsync();
                await people.BookWhatIsDueAsync(today);
            }

            await people.WorkAsync(today);
            hospital.Live(today);
            await people.AdmitAsync(today);
            files.Add(hospital.File(today));
            var mishap = files.Count > 5 ? random.Next(20) : -1;
            if (MisfileOf(mishap, files) is { } misfile)
            {
                await app.SendAsync(misfile, query);
            }

            // On some nights no good file comes at all.
            if (mishap is not (0 or 1))
            {
                await SendTwiceAsync(app, files[^1], query);
                await CheckAsync(app, hospital, today);
            }

            app.NextDay();
        }

        Assert.Empty(Deeds.Except(people.Done.Keys));
        Assert.Contains(hospital.Patients, patient => patient.RemovalWasSent);
        Assert.Contains(hospital.Patients.CountBy(patient => patient.Truth.Id), id => id.Value > 1);
    }

    private static string? MisfileOf(int mishap, List<string> files) =>
        mishap switch
        {
            2 => files[^3],
            3 => string.Join("\r\n", files[^1].Split("\r\n").Take(5)),
            _ => null,
        };

    private static async Task SendTwiceAsync(TestApp app, string file, string query)
    {
        await app.SendAsync(file, query);
        var sent = (await app.StateAsync()).Head.Sequence;

        var again = await app.SendAsync(file, query);

        Assert.Empty(again.Added.Concat(again.Changed).Concat(again.Cancelled).Concat(again.LeftUnit));
        Assert.Equal(sent, (await app.StateAsync()).Head.Sequence);
    }

    private static async Task CheckAsync(TestApp app, InventedHospital hospital, DateOnly today)
    {
        var closed = await app.Get<ISiteStore>().ListClosedAsync(TestApp.SiteId);
        var record = (await app.StateAsync()).OpenCases.Values.Concat(closed).ToList();
        var schedule = await app.ScheduleAsync();
        var conflicts = OpenConflicts.Of(await app.StateAsync()).ToLookup(c => c.Key, c => c.Field ?? Field.Status);
        var shown = schedule.Attention.Where(concern => concern.Kind == ConcernKind.FileDisagrees);
        var proposed = schedule.Assignments.Select(proposal => proposal.Key).ToHashSet();
        Assert.Equal(
            conflicts.Select(each => each.Key).Order(),
            shown.Select(concern => concern.Key).Distinct().Order()
        );
        Assert.DoesNotContain(record.SelectMany(c => c.Features.Values), value =>
            value.Contains("TESTER", StringComparison.Ordinal)
        );

        foreach (var patient in hospital.Patients)
        {
            var truth = patient.Truth;
            patient.LastSent = patient.InSystem;
            var isInFile = today < patient.DroppedOn;
            var copies = record.FindAll(c => InventedSchedulers.IsOf(c, patient));
            var about = $"On {today.Iso()}, {truth.Id} of {truth.ListedOn?.Iso()}";
            Assert.True(copies.Count == 1 || (copies.Count == 0 && !isInFile), $"{about} has {copies.Count} records.");
            if (copies is not [var c])
            {
                continue;
            }

            patient.RemovalWasSent |= isInFile && truth.Status == CaseStatus.Cancelled;
            Assert.False(patient.RemovalWasSent && c.Status != CaseStatus.Cancelled, $"{about} outlived its removal.");
            Assert.False(
                truth is { Status: CaseStatus.Waiting, Suspended: true } && proposed.Contains(c.Key),
                $"{about} is suspended."
            );

            // Of a patient who has dropped out of the file, no later detail can be known.
            foreach (var field in isInFile ? Compared : [Field.Status])
            {
                Assert.True(
                    c.Agrees(field, truth) || conflicts[c.Key].Contains(field),
                    $"{about} is {c.InWords(field)} here and truly {truth.InWords(field)}, and nobody is told."
                );
            }
        }
    }
}
