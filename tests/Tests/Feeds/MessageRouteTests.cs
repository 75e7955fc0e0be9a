using System.Text;
using SurgSched.Domain;
using SurgSched.Infrastructure.Hl7;
using SurgSched.Infrastructure.Hl7.Syntax;
using SurgSched.Tests.Advice;
using SurgSched.Tests.Fixtures;
using SurgSched.Tests.Imports;
using SurgSched.Tests.Screens;
using static SurgSched.Tests.Feeds.Engine;

namespace SurgSched.Tests.Feeds;

public sealed class MessageRouteTests
{
    private readonly InventedMessages system = new();

    private string Booking => system.Appointment("S12", Operation("A", 9), "7", At(0));

    [Theory]
    [InlineData("{\"hello\": 1}", 400)]
    [InlineData("", 400)]
    [InlineData("MSH", 400)]
    [InlineData("twice", 400)]
    [InlineData("large", 413)]
    public async Task What_is_not_one_message_is_rejected_in_an_ack(string body, int status)
    {
        await using var app = await StartAsync();
        var sent = body switch
        {
            "twice" => Booking + Booking,
            "large" => Booking + new string('x', Limits.MessageBytes),
            _ => body,
        };

        var answer = await app.Http.CallAsync("POST messages", sent);

        Assert.Equal((status, "AR"), (answer.Status, Hl7Message.Parse(answer.Text)["MSA"][1]));
        Assert.Empty(await app.RecordAsync());
    }

    [Fact]
    public async Task Other_wards_and_other_kinds_of_message_are_acknowledged_and_write_nothing()
    {
        await using var app = await StartAsync();
        var before = (await app.StateAsync()).Version;

        var text = await app.PostAsync(
            system.Movement("A01", "7", At(0), "WARD4"),
            system.Movement("A02", "7", At(0), "WARD5", "WARD4"),
            system.Movement("A12", "7", At(0), "WARD4", "WARD5"),
            system.Movement("A03", "", At(900), "WARD4"),
            system.Movement("A02", "8", At(0), Unit, Unit),
            system.Movement("A08", "8", At(0), Unit),
            Booking.Replace(InventedMessages.Theatre, "CLINIC"),
            Booking.Replace("SIU^S12", "ORU^R01")
        );

        Assert.StartsWith("Ignored", text, StringComparison.Ordinal);
        Assert.Equal(before, (await app.StateAsync()).Version);
    }

    [Theory]
    [InlineData("America/New_York", "20260311000000+0000", 9)]
    [InlineData("America/New_York", "20260311020000+0000", 8)]
    [InlineData("Australia/Sydney", "202603102100-0000", 9)]
    [InlineData("Australia/Sydney", "20260311", 9)]
    public async Task A_time_is_moved_to_the_sites_zone_but_a_midnight_is_only_a_date(
        string zone,
        string start,
        int day
    )
    {
        await using var app = await StartAsync(site: Engine.Site with { TimeZone = zone });

        await app.PostAsync(Booking.Replace("20260311080000", start));

        Assert.Equal($"A booked {day}", await app.SummaryAsync());
    }

    [Fact]
    public async Task An_old_sloppy_message_is_read_whole()
    {
        var surgeon = Examples.Site.Surgeons[0] with { Name = "Ada Müller" };
        await using var app = await StartAsync(
            site: Examples.Site with
            {
                Surgeons = [surgeon, Examples.Site.Surgeons[1]],
            }
        );
        string[] lines =
        [
            "\vMSH#*~!&#OLD#H###202603020700##SIU*S12#1#P#2.3######8859/1",
            "ZXX#anything",
            "SCH#A########210##***202603110800",
            "AIP#1##bo#ANES*Anaesthetist",
            "AIP#2##C99*MÜLLER*A#1*Primary surgeon",
            "AIS#1##K25*Valve !T! graft é\x1C",
        ];

        var answer = await app.Http.CallAsync("POST messages", Encoding.Latin1.GetBytes(string.Join('\n', lines)));

        var c = await app.CaseAsync("A");
        Assert.StartsWith("MSH#*~!&###OLD#H#", answer.Text, StringComparison.Ordinal);
        Assert.Equal(
            ("ada", "Valve & graft é", 3.5, Examples.Day(9)),
            (c.Surgeon, c.Procedure, c.Hours, c.SurgeryDate)
        );
    }

    [Theory]
    [InlineData("20260311080000", "20261341", "TQ1-7: it is not a date")]
    [InlineData("20260311080000", "20360311", "two years ahead")]
    [InlineData("SCH||A|", "SCH|||", "no case is named")]
    [InlineData("20260302070000", "20290302070000", "MSH-7: it is in the future")]
    [InlineData("AIL|1||THEATRE1", "", "would show it to be the site's")]
    public async Task What_cannot_be_used_is_acknowledged_and_shown_once(string text, string fault, string reason)
    {
        await using var app = await StartAsync();
        var faulty = Booking.Replace(text, fault);

        Assert.Contains(reason, await app.PostAsync(faulty, faulty), StringComparison.Ordinal);

        Assert.Contains(reason, Assert.Single((await app.FeedAsync()).SetAside).Reason, StringComparison.Ordinal);
        Assert.Empty(await app.RecordAsync());
    }

    [Fact]
    public async Task The_console_shows_a_fault_until_it_is_dealt_with_and_takes_the_cure()
    {
        await using var app = await StartAsync(site: Examples.Site);
        await using var browser = await Browser.StartAsync(app.Host.Address);
        var arrival = system.Movement("A01", "7", At(0), Unit).Replace("MSG0", "<img src=x><b>");
        await app.PostAsync(arrival);

        await browser.Page.GotoAsync("/console/heart");
        await browser.SeeAsync("Messages of the live feed that could not be used: 1");
        await browser.FollowAsync("Feed");
        await browser.SeeAsync("no location is known to be its unit");
        await browser.CheckAsync();
        await browser.PressAsync("Dealt with");
        await browser.Page.GetByLabel("Its location codes").FillAsync($"HDU\n{Unit}");
        await browser.PressAsync("Save");
        await browser.SeeAsync("Saved.");
        await app.PostAsync(arrival);
        await browser.FollowAsync("Today");

        await browser.SeeAsync("last spoke on 2 Mar 2026, 08:00");
        await browser.SeeAsync("1 in the unit");
        await browser.CheckAsync();
        Assert.Empty((await app.FeedAsync()).SetAside);
    }

    [Theory]
    [InlineData(0, 23, false)]
    [InlineData(0, 25, true)]
    [InlineData(4, 71, false)]
    [InlineData(4, 73, true)]
    public async Task A_working_day_of_silence_needs_a_person(int day, int hours, bool isQuiet)
    {
        await using var app = await StartAsync(day);
        await app.PostAsync(Booking);

        app.Time.Advance(TimeSpan.FromHours(hours));

        var attention = (await app.AdviceAsync()).Attention;
        Assert.Equal(isQuiet, (await app.FeedAsync()).Quiet);
        Assert.Equal(
            isQuiet,
            attention.Any(matter =>
                matter.Reason.StartsWith("The live feed has said nothing", StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public async Task The_samples_messages_are_checked_with_no_patients_number_and_then_applied()
    {
        using var scratch = new Scratch();
        await ToolRun.OfAsync("sample", scratch.Folder, "--today", "2026-03-02");
        await using var app = await TestApp.StartAsync();
        await app.Http.CallAsync(
            "PUT /api/sites/heart",
            File.ReadAllText(scratch["site.json"]).Replace("\"cardiac\"", "\"heart\"")
        );
        await app.SendAsync(File.ReadAllText(scratch["waitlist.csv"]));

        var check = await ToolRun.OfAsync(
            "check",
            scratch["messages.hl7"],
            "--site",
            scratch["site.json"],
            "--today",
            "2026-03-02"
        );
        await app.PostAsync(Hl7Message.Split(File.ReadAllText(scratch["messages.hl7"])));

        Assert.Equal(0, check.ExitCode);
        Assert.Contains("Case C90001 is booked for Mon 2 Mar 2026", check.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("90000", check.Output, StringComparison.Ordinal);
        Assert.Equal(CaseStatus.InUnit, (await app.CaseAsync("C90001")).Status);
        Assert.Empty((await app.FeedAsync()).SetAside);
        Assert.Empty(await app.ConflictsAsync());
    }
}
