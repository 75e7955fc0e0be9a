using SurgSched.Domain.Live;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Live;

public sealed class AttentionTests
{
    [Fact]
    public async Task The_API_says_what_needs_a_person()
    {
        const string Troubled = """
            case,surgeon,procedure,listed_on,status,surgery_date,due_by
            fine,ada,Valve,2026-02-02,waiting,,
            sunday,ada,Valve,2026-02-02,booked,2026-03-08,
            proposed late,ada,Valve,2026-02-02,waiting,,2026-02-20
            booked late,bo,Valve,2026-02-02,booked,2026-03-10,2026-03-05
            passed,bo,Valve,2026-02-02,booked,2026-02-26,
            """;
        await using var app = await (await TestApp.StartAsync()).LoadAsync(Troubled);
        await app.PlanAsync();
        await app.ImportAsync(Troubled + "\nnew,bo,Valve,2026-03-02,waiting,,");

        var all = (await app.Http.CallAsync("GET schedule")).As<ScheduleView>().Attention;
        var adas = (await app.Http.CallAsync("GET schedule?surgeon=ada")).As<ScheduleView>().Attention;

        Assert.Equal(
            ["Conflict sunday", "Overdue proposed late", "Overdue booked late", "NoDate new", "NoOutcome passed"],
            all.Select(concern => $"{concern.Kind} {concern.Case}")
        );
        Assert.Equal(Day(8), all[2].Date);
        Assert.Equal(all.Take(2), adas);
    }
}
