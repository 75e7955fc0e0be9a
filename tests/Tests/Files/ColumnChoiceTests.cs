using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Tests.Files;

public sealed class ColumnChoiceTests
{
    [Theory]
    [InlineData("Urgency,Priority Code", "Elective,P2", "(P2, False)")]
    [InlineData("Priority,Procedure Priority Code", "Emergency,P2", "(P2, True)")]
    [InlineData("Urgency,Clinical Priority", "Routine,P4", "(P4, False)")]
    [InlineData("PCode", "P3", "(P3, False)")]
    public void The_column_that_holds_priorities_is_the_priority(string headers, string cells, string read) =>
        Assert.Equal(read, Waitlist(headers, cells).Each(c => (c.Priority, c.Emergency)));

    [Fact]
    public void A_postcode_is_neither_a_priority_nor_a_feature() =>
        Assert.Equal("(, 0)", Waitlist("PCode", "3053").Each(c => (c.Priority, c.Features.Count)));

    [Theory]
    [InlineData("Theatre Time", "08:30|13:30", "- -")]
    [InlineData("Booked Time", "0830|1330", "- -")]
    [InlineData("OR Time", "8:30 AM|1 PM", "- -")]
    [InlineData("Duration (days)", "3|5", "- -")]
    [InlineData("Theatre Time", "02:00|04:00|08:00", "2 4 8")]
    [InlineData("Booked Time", "120|240", "2 4")]
    [InlineData("Duration", "08:00|09:00", "8 9")]
    public void Times_of_day_and_days_are_not_an_operations_hours(string header, string cells, string hours) =>
        Assert.Equal(hours, Waitlist(header, cells).Each(c => c.Hours));

    [Theory]
    [InlineData("Date Placed On List")]
    [InlineData("Added to WL")]
    [InlineData("Date of Listing")]
    public void A_listing_date_wins_over_a_request_date(string header) =>
        Assert.Equal(
            "2026-09-01",
            Waitlist($"Request Date,{header}", "2025-01-01,2026-09-01").Each(c => c.ListedOn?.Iso())
        );

    [Theory]
    [InlineData("Unavailable From,Unavailable To", "2027-01-04,2027-01-06", "2027-01-04 2027-01-06")]
    [InlineData("Unavailability Start Date,End of Unavailability", "04/01/2027,16/01/2027", "2027-01-04 2027-01-16")]
    [InlineData("Away From,Away Until", "2027-01-04,", "2027-01-04 2028-12-21")]
    [InlineData("Not Available Until", "2027-01-04", "2025-01-03 2027-01-04")]
    public void A_pair_of_columns_is_an_absence(string headers, string cells, string days)
    {
        var file = Waitlist(headers, cells);

        Assert.Equal(days, file.Each(c => $"{c.Unavailable.Min().Iso()} {c.Unavailable.Max().Iso()}"));
        Assert.True(file.Has(Column.Unavailable));
    }

    [Fact]
    public void An_absence_that_ends_before_it_begins_is_a_fault() =>
        Assert.Equal("Away To", Assert.Single(Waitlist("Away From,Away To", "2027-02-01,2027-01-01").Faults).Column);

    [Theory]
    [InlineData("RCS Band", "P2", "\"RCS Band\" seems to hold them")]
    [InlineData("Theatre Time", "08:30", "times of day")]
    [InlineData("Away From 2", "2027-01-04", "\"Away From 2\" were not used")]
    [InlineData("Request Date,Accepted", "2025-01-01,2026-09-01", "and not \"Accepted\"")]
    public void A_likely_column_that_is_not_used_gets_a_note(string headers, string cells, string note) =>
        Assert.Contains(note, string.Join('\n', Waitlist(headers, cells).Notes), StringComparison.Ordinal);

    [Theory]
    [InlineData("Left hip,quill,", "Right hip,quill,", "P1 (\"Left hip\", \"Right hip\")")]
    [InlineData("Hip,quill,Left", "Hip,quill,Right", "P1 (\"Hip\", \"Hip\")")]
    public void Waiting_rows_that_are_joined_though_they_differ_are_named(string one, string other, string note)
    {
        var file = Sample.Text($"case,procedure,surgeon,side\nP1,{one}\nP1,{other}");

        Assert.Contains(note, string.Join('\n', file.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2026-09-01|25/09/2026", false)]
    [InlineData("2026-01-09|2026-02-09|2026-03-09|2026-04-09|25/09/2026|05/09/2026", false)]
    [InlineData("2026-01-09|2026-02-09|2026-03-09|2026-04-09|25/09/2026", true)]
    public void A_text_file_is_warned_of_swapped_dates_only_on_good_grounds(string cells, bool warns) =>
        Assert.Equal(
            warns ? ["If this file was saved from a spreadsheet"] : [],
            Waitlist("listed_on", cells)
                .Notes.Where(note => note.Contains("swapped"))
                .Select(note => note.Split(',')[0])
        );

    /// <param name="rows">Between bars.</param>
    private static CaseFile Waitlist(string headers, string rows) =>
        Sample.Text(
            $"case,procedure,surgeon,{headers}\n"
                + string.Concat(rows.Split('|').Select((cells, number) => $"W{number},V,quill,{cells}\n"))
        );
}
