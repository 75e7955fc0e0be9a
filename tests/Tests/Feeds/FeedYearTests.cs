using SurgSched.Domain;
using SurgSched.Domain.Backtests;
using SurgSched.Domain.Waitlist;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;

namespace SurgSched.Tests.Feeds;

public sealed class FeedYearTests
{
    private const int Weeks = 52;
    private const int PlacesOutOfOrder = 6;

    [Fact]
    public async Task A_year_of_messages_and_files_gives_the_true_census_every_day_and_every_stay()
    {
        var random = new Random(1);
        var hospital = new TalkingHospital(Examples.Today, Weeks, random);
        await using var app = await Engine.StartAsync(
            site: InventedUnit.Site with
            {
                Id = TestApp.SiteId,
                Feed = Engine.Site.Feed,
            }
        );
        app.Time.Advance(TimeSpan.FromHours(15));
        var last = Examples.Day(7 * Weeks);
        List<string> sent = [];

        foreach (var today in Examples.Today.Through(last))
        {
            // Last night's file comes in the middle of today's messages, and some of yesterday's come again.
            var again = hospital.Messages[today].Concat(sent).Where(_ => random.Next(8) == 0);
            sent =
            [
                .. hospital
                    .Messages[today]
                    .Concat(again)
                    .Index()
                    .OrderBy(each => each.Index + random.Next(PlacesOutOfOrder))
                    .Select(each => each.Item),
            ];
            var before = random.Next(sent.Count + 1);
            await app.PostAsync(sent.Take(before));
            await app.SendAsync(hospital.File(today.AddDays(-1)));
            await app.PostAsync(sent.Skip(before));

            var inUnit = (await app.StateAsync()).OpenCases.Values.Where(c => c.Status == CaseStatus.InUnit);
            var truly = hospital.Stays.Where(c => c.InUnitFrom <= today && today < c.LeftUnitOn);
            Assert.Equal(
                truly.Select(c => $"{today} {LineOf(c, today)}").Order(),
                inUnit.Select(c => $"{today} {LineOf(c, today)}").Order()
            );
            app.NextDay();
        }

        var stays = hospital.Stays.Where(c => c.InUnitFrom <= last).ToList();
        var recorded = (await app.RecordAsync()).Where(c => c.Status is CaseStatus.InUnit or CaseStatus.Discharged);
        Assert.InRange(stays.Count, 400, 500);
        Assert.Equal(stays.Select(c => LineOf(c, last)).Order(), recorded.Select(c => LineOf(c, last)).Order());
        Assert.Empty((await app.FeedAsync()).SetAside);
        Assert.All(await app.ConflictsAsync(), conflict => Assert.Fail(conflict.Reason));
    }

    private static string LineOf(Case c, DateOnly today) =>
        $"{(c.Emergency ? "An emergency" : c.Id)} from {c.InUnitFrom?.Iso()} for {(c.LeftUnitOn <= today ? c.StayDays : null)}";
}
