using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Tests.Files;

public sealed class EndingsTests
{
    private const string Day = "2026-11-02";

    [Fact]
    public void Patients_who_died_or_were_treated_elsewhere_are_cancelled()
    {
        var file = Sample.Extract("removed-flag.csv");

        Assert.Equal("Waiting Cancelled Cancelled", file.Each(c => c.Status));
        Assert.Empty(file.Features);
    }

    [Theory]
    [InlineData("Deceased", "N", "Y")]
    [InlineData("Date of Death", "1900-01-01", Day)]
    [InlineData("Person Death Date", "", Day)]
    [InlineData("Death Indicator", "0", "1")]
    [InlineData("Patient Died Whilst Waiting", "N", "Y")]
    [InlineData("RIP Flag", "", "X")]
    [InlineData("Alive", "Yes", "No")]
    [InlineData("PAT_STATUS", "Alive", "Deceased")]
    [InlineData("Last known status", "Alive", "Deceased")]
    [InlineData("Outcome of waiting", "", "Patient declined surgery")]
    [InlineData("Removed?", "No", "Yes")]
    [InlineData("Is Cancelled", "FALSE", "TRUE")]
    [InlineData("IsDeleted", "0", "1")]
    [InlineData("Date Off Waiting List", "", Day)]
    [InlineData("Date Taken Off List", "NULL", Day)]
    [InlineData("Still on list", "Yes", "No")]
    [InlineData("No Longer Required", "N", "Y")]
    [InlineData("Treated Privately", "N", "Y")]
    [InlineData("Elective Admission List Removal Reason", "", "3")]
    [InlineData("Removal Reason Number", "", "4")]
    public void A_column_that_plainly_tells_of_an_ending_is_honoured(string header, string staying, string gone)
    {
        var file = Read(header, staying, gone);

        Assert.Equal("Waiting Cancelled", file.Each(c => c.Status));
        Assert.Empty(file.Features);
    }

    [Theory]
    [InlineData("Active", "Y", "N")]
    [InlineData("Declined", "N", "Y")]
    [InlineData("Transferred Out", "N", "Y")]
    [InlineData("Died within 30 days", "N", "Y")]
    [InlineData("Cancelled Last Minute", "N", "Y")]
    [InlineData("WL End Date", "", Day)]
    [InlineData("RTT Clock Stop Date", "", Day)]
    [InlineData("CANCEL_DATE", "", Day)]
    [InlineData("Vital Status", "A", "D")]
    [InlineData("Pathway Status", "Open", "Closed")]
    [InlineData("Comments", "needs transport", "pt died 3/11")]
    [InlineData("Flag", "", "Withdrawn")]
    [InlineData("Décédé", "", "oui")]
    public void A_column_that_may_tell_of_one_stops_the_import_until_it_is_ignored(
        string header,
        string staying,
        string gone
    )
    {
        var fault = Assert.Single(Read(header, staying, gone).Faults);
        var ignored = Sample.Text(Csv(header, staying, gone), Sample.Options with { Ignore = [header] });

        Assert.Equal((3, header), (fault.Row, fault.Column));
        Assert.Contains("--ignore", fault.Message, StringComparison.Ordinal);
        Assert.Equal("Waiting Waiting", ignored.Each(c => c.Status));
        Assert.Empty(ignored.Features);
    }

    [Theory]
    [InlineData("Date on Waiting List", "2026-09-02", "2026-09-03")]
    [InlineData("On Waiting List", "2026-09-02", "2026-09-03")]
    [InlineData("Time on waiting list", "0", "1")]
    [InlineData("Living alone", "Y", "N")]
    [InlineData("Active endocarditis", "Y", "N")]
    [InlineData("Alcohol withdrawal", "N", "Y")]
    [InlineData("Closed fracture", "N", "Y")]
    [InlineData("Consent expired", "N", "Y")]
    [InlineData("Cancellation Count", "0", "1")]
    [InlineData("Last Cancelled Date", "", Day)]
    [InlineData("Predicted mortality", "0", "1")]
    [InlineData("Donor status", "Living", "Deceased")]
    public void A_column_that_only_sounds_like_one_takes_nobody_off_the_list(string header, string one, string other) =>
        Assert.Equal("Waiting Waiting", Read(header, one, other).Each(c => c.Status));

    [Fact]
    public void A_column_in_codes_is_honoured_once_it_is_mapped_and_translated()
    {
        var options = Sample.Options with { Map = ["died=Vital Status"], Values = ["died:D=yes,*=no"] };

        Assert.Equal("Waiting Cancelled", Sample.Text(Csv("Vital Status", "A", "D"), options).Each(c => c.Status));
    }

    [Fact]
    public void The_cure_for_a_column_of_any_words_cancels_only_those_that_it_names()
    {
        var csv = Csv("Reason", "angina", "Patient died");
        var options = Sample.Options with { Map = ["died=Reason"], Values = ["died:Patient died=yes,*=no"] };

        Assert.Contains("=yes,*=no", Assert.Single(Sample.Text(csv).Faults).Message, StringComparison.Ordinal);
        Assert.Equal("Waiting Cancelled", Sample.Text(csv, options).Each(c => c.Status));
    }

    [Fact]
    public void A_status_in_unknown_codes_is_asked_about_and_is_no_feature()
    {
        const string Coded = "case,procedure,surgeon,SCHED_STATUS_C\nW1,V,quill,3\nW2,V,quill,2";
        var translated = Sample.Text(Coded, Sample.Options with { Values = ["status:3=waiting,2=cancelled"] });

        Assert.Equal(["SCHED_STATUS_C", "SCHED_STATUS_C"], Sample.Text(Coded).Faults.Select(fault => fault.Column));
        Assert.Equal("Waiting Cancelled", translated.Each(c => c.Status));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("2027-01-12", 1)]
    public void A_cancellation_before_a_booked_date_may_be_of_an_earlier_booking(string booked, int questions)
    {
        var file = Sample.Text($"case,procedure,surgeon,TCI Date,Cancellation Date\nW1,V,quill,{booked},{Day}");

        Assert.Equal(questions, file.Faults.Count);
        Assert.Equal(1 - questions, file.Rows.Count(row => row.Case.Status == CaseStatus.Cancelled));
    }

    private static string Csv(string header, string one, string other) =>
        $"case,procedure,surgeon,listed_on,status,{header}\n"
        + $"W1,V,quill,2026-09-01,Waiting,{one}\nW2,V,quill,2026-09-01,Waiting,{other}\n";

    private static CaseFile Read(string header, string one, string other) => Sample.Text(Csv(header, one, other));
}
