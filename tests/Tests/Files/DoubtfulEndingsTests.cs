using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Tests.Files;

/// <summary>A case is cancelled only when the file is sure, and gets a date only when it leaves no doubt.</summary>
public sealed class DoubtfulEndingsTests
{
    private const string Asks = "asks";
    private const string Ours = "case,procedure,surgeon,listed_on";

    [Theory]
    [InlineData("Died prior to surgery", "Y", "Cancelled")]
    [InlineData("Removed prior to treatment", "Y", "Cancelled")]
    [InlineData("Removal Date (if removed prior to admission)", "2026-11-20", "Cancelled")]
    [InlineData("DEATHDTE", "2026-11-20", "Cancelled")]
    [InlineData("REMVL_DTTM", "2026-11-20", "Cancelled")]
    [InlineData("Deceased", "-1", "Cancelled")]
    [InlineData("Suspend Date", "2026-11-20", "Suspended")]
    [InlineData("SUSPEND_DT_TM", "2026-11-20", "Suspended")]
    [InlineData("Suspend Start Date", "2026-11-20", "Suspended")]
    [InlineData("Suspend End Date", "2026-11-20", "Waiting")]
    [InlineData("Ready for care", "N", "Suspended")]
    [InlineData("Ready for care status", "Not ready for care - staged", "Suspended")]
    [InlineData("NRFC", "Y", "Suspended")]
    public void A_plain_header_is_believed(string header, string cell, string read) =>
        Assert.Equal(read, Read($"status,{header}", $"Waiting,{cell}"));

    [Theory]
    [InlineData("Cancelled prior to admission", "Y")]
    [InlineData("Death notified by family", "Y")]
    [InlineData("CANCR_DTTM", "2026-11-20")]
    [InlineData("Surgery still required", "No")]
    [InlineData("ICU no longer required", "Y")]
    [InlineData("Readiness", "Not ready for care")]
    [InlineData("Sub Status", "On Hold")]
    [InlineData("Procedure Status", "Not Performed")]
    [InlineData("Scheduling Status", "Completed")]
    [InlineData("Validation Outcome", "Remove")]
    [InlineData("Encounter Status", "Voided")]
    [InlineData("Order Status", "Discontinued")]
    [InlineData("Funding Status", "Withdrawn by commissioner")]
    [InlineData("RTT Status", "36")]
    [InlineData("PAT_STATUS_C", "2")]
    [InlineData("DECEASED_CD", "684729")]
    [InlineData("Deceased Code", "2")]
    [InlineData("Death Notification Status", "Formal")]
    [InlineData("Comments", "Sadly died on 3/11")]
    [InlineData("Comments", "Now deceased")]
    [InlineData("Comments", "R.I.P.")]
    [InlineData("Comments", "Mr Smith has died")]
    [InlineData("Comments", "Wife phoned - husband passed away")]
    [InlineData("Patient Name", "John Smith (Deceased)")]
    [InlineData("Removal Reason", "99")]
    [InlineData("Date of death", "2027-03-01")]
    [InlineData("Deceased,Cause of Death", "N,Stroke")]
    [InlineData("Last Booking Outcome", "Cancelled - no bed")]
    public void A_doubt_stops_the_import(string header, string cell) =>
        Assert.Equal(Asks, Read($"status,{header}", $"Waiting,{cell}"));

    [Theory]
    [InlineData("Prior cardiac arrest", "Y")]
    [InlineData("Family history of sudden death", "Y")]
    [InlineData("Previous cancellations count", "1")]
    [InlineData("Smoking status", "Stopped")]
    [InlineData("Marital status", "D")]
    [InlineData("Pre-op assessment status", "Completed")]
    [InlineData("Validation Status", "Completed")]
    [InlineData("Pathway Status", "Admitted")]
    [InlineData("Dead space", "150")]
    [InlineData("RTT Status", "20")]
    [InlineData("PAT_STATUS_C", "1")]
    [InlineData("Ready for care status", "Ready for care")]
    [InlineData("Comments", "father died of MI; warfarin on hold")]
    [InlineData("Patient Name", "Rip Torn")]
    [InlineData("Patient Name", "\"TORN, Rip\"")]
    [InlineData("Cancellation List", "Y")]
    [InlineData("Will take cancellation", "Y")]
    [InlineData("DeathDateKey,CancelDateKey", "-1,-1")]
    [InlineData("CAUSE_OF_DEATH_CD", "0.00")]
    [InlineData("Removal Reason", "Unknown")]
    [InlineData("Removal Reason", "Not Specified")]
    [InlineData("Removal Reason", "(blank)")]
    [InlineData("Removal Reason", "Still waiting")]
    [InlineData("Removal Reason", "-1")]
    [InlineData("Deceased,Cause of Death", "N,Unknown")]
    [InlineData("Deceased,Date of Death", "N,2078-12-31")]
    [InlineData("Suspension Reason", "Not Specified")]
    public void An_ordinary_column_or_a_placeholder_leaves_the_case_waiting(string header, string cell) =>
        Assert.Equal("Waiting", Read($"status,{header}", $"Waiting,{cell}"));

    [Theory]
    [InlineData("Cancel Reason", "No ICU bed", Asks)]
    [InlineData("Hospital Cancelled", "Y", Asks)]
    [InlineData("Suspension Reason", "Patient choice", Asks)]
    [InlineData("Is Cancelled", "Y", "Cancelled")]
    public void An_earlier_cancelled_date_does_not_cancel_a_booking(string header, string cell, string read) =>
        Assert.Equal(read, Read($"TCI Date,{header}", $"2027-01-13,{cell}"));

    [Theory]
    [InlineData("Last Booking Outcome", "Cancelled by hospital")]
    [InlineData("Hospital Cancelled", "Y")]
    [InlineData("CancelDateKey", "-1")]
    [InlineData("Outcome", "Discharged")]
    public void A_history_keeps_a_stay_whatever_became_of_an_earlier_date(string header, string cell) =>
        Assert.Equal(
            "5",
            Sample.Text($"case,procedure,surgery_date,ICU LOS,{header}\nH1,V,2026-03-02,5,{cell}").Each(c => c.StayDays)
        );

    [Theory]
    [InlineData("Treated overseas", "Cancelled")]
    [InlineData("Operation completed in Leeds", "Cancelled")]
    [InlineData("Admission deferred", "Cancelled")]
    [InlineData("Patient unavailable for admission", "Cancelled")]
    [InlineData("Duplicate admission entry", "Cancelled")]
    [InlineData("Patient admitted electively", "Booked")]
    [InlineData("Treated at this hospital", "Booked")]
    public void A_removal_is_for_treatment_here_only_if_it_says_no_more(string reason, string read) =>
        Assert.Equal(read, Read("TCI Date,Removal Date,Removal Reason", $"2026-12-22,2026-12-21,{reason}"));

    [Theory]
    [InlineData("Valve repair ** PATIENT DECEASED **", 1)]
    [InlineData("CANCELLED - Valve repair", 1)]
    [InlineData("Deceased donor kidney transplant", 0)]
    [InlineData("Removal of metalwork", 0)]
    public void A_procedure_may_tell_of_an_ending(string procedure, int questions)
    {
        var csv = $"{Ours}\nW1,{procedure},quill,2026-09-01";

        Assert.Equal(questions, Sample.Text(csv).Faults.Count);
        Assert.Empty(Sample.Text(csv, Sample.Options with { Values = [$"procedure:{procedure}=V"] }).Faults);
    }

    [Theory]
    [InlineData("Not ready for care", 1)]
    [InlineData("Off list", 1)]
    [InlineData("Transferred to private sector", 1)]
    [InlineData("Note: the patients below have died", 1)]
    [InlineData("Note: excludes removed patients", 0)]
    public void A_heading_or_a_note_may_tell_of_one(string line, int questions) =>
        Assert.Equal(questions, Sample.Text($"{Ours}\nW1,V,quill,\n{line}\nW2,V,quill,").Faults.Count);

    [Fact]
    public void A_title_may_tell_of_one() =>
        Assert.Equal(1, Assert.Single(Sample.Text($"Removed patients\n{Ours}\nW1,V,quill,").Faults).Row);

    [Fact]
    public void A_blank_status_in_a_grouped_report_is_asked_about()
    {
        const string Csv =
            "status,case,procedure,surgeon\nWaiting,W1,V,quill\n,W2,V,quill\nRemoved,W3,V,rook\n,W4,V,rook";
        var answered = Sample.Text(Csv, Sample.Options with { Values = ["status:=active"] });

        Assert.Equal(5, Assert.Single(Sample.Text(Csv).Faults).Row);
        Assert.Equal("Waiting Waiting Cancelled Waiting", answered.Each(c => c.Status));
    }

    [Fact]
    public void Several_columns_can_be_believed()
    {
        const string Csv = """
            case,procedure,surgeon,Clock Stop Date,Pathway Closed,Order Status
            W1,V,quill,2026-11-01,,
            W2,V,quill,,Y,
            W3,V,quill,,,Denied
            W4,V,quill,,N,Sent
            """;
        string[] headers = ["Clock Stop Date", "Pathway Closed", "Order Status"];
        var options = Sample.Options with { Values = ["removed:Denied=yes,*=no"] };
        var columns = new Dictionary<string, string> { ["removed"] = string.Join(" | ", headers) };
        var site = Sample.Site with { Files = new FileSettings { Columns = columns } };

        var byOption = Sample.Text(Csv, options with { Map = [.. headers.Select(header => $"removed={header}")] });
        var bySite = Sample.Text(Csv, options with { Site = site });

        Assert.Equal("Cancelled Cancelled Cancelled Waiting", byOption.Each(c => c.Status));
        Assert.Equal("Cancelled Cancelled Cancelled Waiting", bySite.Each(c => c.Status));
    }

    [Theory]
    [InlineData("Died", 1)]
    [InlineData("Removed", 0)]
    public void Nobody_is_listed_again_after_dying(string status, int questions) =>
        Assert.Equal(
            questions,
            Sample.Text($"{Ours},status\nW1,V,quill,2026-01-01,{status}\nW1,V,quill,2026-03-01,Waiting").Faults.Count
        );

    [Fact]
    public void A_dropped_column_is_not_shown_as_the_status() =>
        Assert.Equal("worked out", Sample.Extract("removed-flag.csv").Columns[Column.Status]);

    private static string Read(string headers, string cells)
    {
        var options = Sample.Options with { Kind = FileKind.Waitlist };
        var file = Sample.Text($"{Ours},{headers}\nW1,V,quill,2026-09-01,{cells}", options);
        if (file.Faults.Count > 0)
        {
            Assert.Contains("--ignore", Assert.Single(file.Faults).Message, StringComparison.Ordinal);
            return Asks;
        }

        return file.Each(c => c.Suspended ? "Suspended" : $"{c.Status}");
    }
}
