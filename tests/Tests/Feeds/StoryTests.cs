using SurgSched.Domain;
using SurgSched.Infrastructure.Hl7;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using static SurgSched.Tests.Feeds.Engine;

namespace SurgSched.Tests.Feeds;

/// <summary>One patient's messages end in the same record in any order, and when each comes twice.</summary>
public sealed class StoryTests
{
    private const string Ward = "WARD4";

    // Each step is an event, its day, and then a booking's case and day, or a movement's places.
    [Theory]
    [InlineData("S12 0 A 2, S13 1 A 3, A02 3 CICU OR, A02 6 W CICU", "A discharged 3+3")]
    [InlineData("S12 0 A 2, S15 1 A 2", "A waiting")]
    [InlineData("S12 0 A 2, S26 2 A 2, S13 3 A 16", "A booked 16")]
    [InlineData("S12 0 A 2, S17 1 A 2", "A cancelled")]
    [InlineData("S12 0 A 9, S15 1 A 9, S12 2 B 16", "A cancelled; B booked 16")]
    [InlineData("S12 0 A 23, A01 2 CICU, A03 4 CICU", "A booked 23; emergency discharged 2+2")]
    [InlineData("S12 0 A 2, A02 2 CICU OR, A02 3 CICU CICU", "A inunit 2")]
    [InlineData("S12 0 A 2, A02 3 CICU W, A02 3 W CICU", "A discharged 3+1")]
    [InlineData("S12 0 A 2, A02 2 CICU OR, A02 3 OR CICU, A02 3 CICU OR, A02 5 W CICU", "A discharged 2+3")]
    [InlineData("S12 0 A 2, A02 2 CICU OR, A02 3 W CICU, A02 5 CICU W", "A discharged 2+1; emergency inunit 5")]
    [InlineData("S12 0 A 2, S13 1 A 16, A01 2 CICU", "A booked 16; emergency inunit 2")]
    [InlineData("S12 0 A 2, S15 2 A 2, A01 2 CICU", "A waiting; emergency inunit 2")]
    [InlineData("S12 0 A 9, S15 1 A 9, S14 2 A 9", "A waiting")]
    [InlineData("S12 0 A 9, S17 1 A 9, S15 2 A 9", "A cancelled")]
    [InlineData("S12 0 A 5, A01 2 CICU, A02 5 OR CICU, A02 5 CICU OR", "A inunit 5; emergency discharged 2+3")]
    [InlineData("S12 0 A 2, S12 0 B 3, A02 2 CICU OR, A02 3 OR CICU, A02 3 CICU OR", "A discharged 2+1; B inunit 3")]
    [InlineData("S12 0 A 9, S15 1 A 9, S12 2 B 16, S15 3 B 16, S12 4 A 23", "A booked 23; B cancelled")]
    [InlineData("A01 2 CICU, A11 2 CICU", "")]
    [InlineData("S12 0 A 2, A02 2 CICU W, A12 2 W CICU", "A booked 2")]
    [InlineData("A01 2 CICU, A02 3 W CICU, A12 3 CICU W", "emergency inunit 2")]
    [InlineData("A01 2 CICU, A03 3 CICU, A13 4 CICU, A03 6 CICU", "emergency discharged 2+4")]
    [InlineData("S12 0 A 2, A01 2 CICU - temporary, A40 3, A02 4 W CICU", "A discharged 2+2")]
    public async Task A_story_ends_the_same_in_any_order(string story, string ending)
    {
        var random = new Random(1);
        var messages = MessagesOf(story);
        List<string>[] orders =
        [
            messages,
            [.. Enumerable.Reverse(messages)],
            .. Enumerable.Range(0, 2).Select(_ => messages.Concat(messages).OrderBy(_ => random.Next()).ToList()),
        ];
        foreach (var order in orders)
        {
            await using var app = await StartAsync(day: 7);

            await app.PostAsync(order);
            var events = (await app.StateAsync()).Head.Sequence;
            await app.PostAsync(order);

            Assert.Equal(ending, await app.SummaryAsync());
            Assert.Equal(events, (await app.StateAsync()).Head.Sequence);
            Assert.Empty(await app.ConflictsAsync());
            Assert.Empty((await app.FeedAsync()).SetAside);
            Assert.All((await app.RecordAsync()).Where(c => !c.Emergency && c.Status != CaseStatus.Cancelled), c =>
                Assert.Equal(Examples.Today, c.ListedOn)
            );
        }
    }

    [Fact]
    public async Task A_discharge_from_another_visit_frees_no_bed_and_one_from_a_ward_asks_for_the_day()
    {
        await using var app = await StartAsync(day: 7);
        var system = new InventedMessages();

        await app.PostAsync(
            system.Movement("A01", "7", At(1), Unit, visit: "V2"),
            system.Movement("A03", "7", At(1, 9), "ED", visit: "V1")
        );
        Assert.Equal("emergency inunit 1", await app.SummaryAsync());

        await app.PostAsync(system.Movement("A03", "7", At(6), Ward, visit: "V2"));
        Assert.Equal("emergency discharged 1", await app.SummaryAsync());
        Assert.Contains(
            "no message said when",
            Assert.Single((await app.FeedAsync()).SetAside).Reason,
            StringComparison.Ordinal
        );

        await app.PostAsync(system.Movement("A02", "7", At(3), Ward, Unit, "V2", sentAt: At(7)));
        Assert.Equal("emergency discharged 1+2", await app.SummaryAsync());
        Assert.Empty((await app.FeedAsync()).SetAside);
    }

    private static List<string> MessagesOf(string story)
    {
        var system = new InventedMessages();
        string MessageOf(string[] step, int number)
        {
            var at = At(int.Parse(step[1], null), 7 + number);
            return step switch
            {
                ["S14", _, var id, var day] => system
                    .Appointment("S14", Operation(id, int.Parse(day, null)), "42", at)
                    .Replace("Booked", ""),
                ["A40", _] => system.Merge("42", "temporary", at),
                [['S', ..], _, var id, var day] => system.Appointment(
                    step[0],
                    Operation(id, int.Parse(day, null)),
                    "0042",
                    at
                ),
                _ => system.Movement(
                    step[0],
                    step.ElementAtOrDefault(4) ?? "42",
                    at,
                    step[2],
                    step.ElementAtOrDefault(3)?.Trim('-') ?? ""
                ),
            };
        }

        return [.. story.Split(", ").Select((step, number) => MessageOf(step.Split(' '), number))];
    }
}
