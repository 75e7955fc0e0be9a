using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Files;

public sealed class StaysTests
{
    private const string Dated = "case,procedure,surgery_date,stay_days\n";

    [Theory]
    [InlineData("stay-hours.csv", "1 2 1 5")]
    [InlineData("stay-fraction.csv", "1 2 1")]
    [InlineData("icu-in-ignored.csv", "1 1")]
    [InlineData("blank-stay-recent.csv", "2 0 0 1")]
    [InlineData("status-died.csv", "2 9 1 4")]
    [InlineData("rows-per-procedure.csv", "2 1")]
    [InlineData("history-gaps.csv", "2")]
    public void An_extract_is_a_history_of_finished_stays(string name, string stays)
    {
        var file = Sample.Extract(name);

        Assert.Equal((FileKind.History, stays), (file.Kind, file.Each(c => c.StayDays)));
        Assert.All(file.Rows, row => Assert.Equal(CaseStatus.Discharged, row.Case.Status));
    }

    [Fact]
    public void A_bed_is_held_from_the_day_of_entering_the_unit()
    {
        var c = Sample.Extract("icu-in-ignored.csv").Rows[0].Case;

        Assert.Equal((new DateOnly(2026, 3, 2), new DateOnly(2026, 3, 11)), (c.SurgeryDate, c.InUnitFrom));
    }

    [Theory]
    [InlineData("ICU LOS", "0", 0)]
    [InlineData("ICU LOS", "0.1", 1)]
    [InlineData("ICU LOS", "2.4", 2)]
    [InlineData("ICU LOS", "2.6", 3)]
    [InlineData("ICU LOS", "50 h", 2)]
    [InlineData("ICU LOS", "379", 379)]
    [InlineData("ICU LOS", "1 day 14:00:00", 2)]
    [InlineData("ICU LOS", "2d 3h", 2)]
    [InlineData("ICU LOS", "2 days 13 hours 5 minutes", 3)]
    [InlineData("ICU LOS", "1.14:30:00", 2)]
    [InlineData("ICU LOS", "+03 04:00:00.000", 3)]
    [InlineData("ICU LOS", "P1DT20H", 2)]
    [InlineData("ICU LOS", "<1", 1)]
    [InlineData("ICU LOS", "< 24h", 1)]
    [InlineData("ICU_LOS_HRS", "70", 3)]
    [InlineData("ITU hours", "3", 1)]
    [InlineData("ICU stay (min)", "2900", 2)]
    public void A_length_goes_to_the_nearest_day_but_never_to_0(string header, string length, int days) =>
        Assert.Equal($"{days}", Sample.Text($"case,procedure,{header}\nH1,V,{length}").Each(c => c.StayDays));

    [Fact]
    public void Lengths_that_look_like_hours_are_refused_until_an_option_or_the_site_gives_the_unit()
    {
        const string Csv = "case,procedure,ICU LOS\nH1,V,22\nH2,V,46\nH3,V,19\nH4,V,120";
        var site = Sample.Site with { Files = new() { History = new() { StayUnit = StayUnit.Hours } } };

        Assert.Contains("--stay-unit", Assert.Single(Sample.Text(Csv).Faults).Message, StringComparison.Ordinal);
        Assert.Equal(
            "1 2 1 5",
            Sample.Text(Csv, Sample.Options with { StayUnit = StayUnit.Hours }).Each(c => c.StayDays)
        );
        Assert.Equal("1 2 1 5", Sample.Text(Csv, Sample.Options with { Site = site }).Each(c => c.StayDays));
    }

    [Theory]
    [InlineData("HDU Discharge Date,ITU LOS", "2026-03-10,3", 3)]
    [InlineData("HDU In,HDU Out,stay_days", "2026-03-05,2026-03-06,3", 3)]
    [InlineData("Critical Care Days,CICU LOS", "8,3", 3)]
    [InlineData("HDU In,HDU Out", "2026-03-05,2026-03-07", 2)]
    public void One_units_columns_count_a_stay(string headers, string cells, int days) =>
        Assert.Equal(
            $"{days}",
            Sample.Text($"case,procedure,surgery_date,{headers}\nH1,V,2026-03-02,{cells}").Each(c => c.StayDays)
        );

    [Theory]
    [InlineData("2026-03-02,2025-03-02,2026-03-03,")]
    [InlineData("2025-03-02,2025-03-02,2026-03-03,1")]
    public void A_stay_with_a_wrong_year_is_left_out_and_named(string cells)
    {
        var file = Sample.Text(
            $"case,procedure,surgery_date,ICU In,ICU Out,ICU LOS\nH1,V,{cells}\nH2,V,2026-03-02,2026-02-20,2026-03-03,"
        );

        Assert.Equal("(H2, 11)", file.Each(c => (c.Id, c.StayDays)));
        Assert.Matches(@"\(H1\).*Check the year", file.Notes[^1]);
    }

    [Theory]
    [InlineData("2026-12-08,2026-12-14", "(Discharged, 1, 8)")]
    [InlineData("2026-12-02,2026-12-05", "(Discharged, 1, 4)")]
    [InlineData("2026-12-20,", "(InUnit, 20, 2)")]
    public void A_readmission_belongs_to_its_operation(string second, string stay)
    {
        var file = Sample.Text(
            $"case,procedure,surgery_date,ICU In,ICU Out\nH1,V,2026-12-01,{second}\n"
                + "H1,V,2026-12-01,2026-12-01,2026-12-03"
        );

        Assert.Equal(stay, file.Each(c => (c.Status, c.InUnitFrom!.Value.Day, c.StayDays)));
    }

    [Fact]
    public void Finished_rows_of_one_id_that_disagree_are_left_out_and_named()
    {
        var file = Sample.Text($"{Dated}H1,V,2026-03-02,2\nH1,V,2026-03-02,6\nH2,V,2026-03-02,1");

        Assert.Equal("H2", file.Each(c => c.Id));
        Assert.Matches(@"row 3 \(H1\).*duplicate of row 2", file.Notes[^1]);
    }

    [Fact]
    public void Unusable_rows_are_counted_and_named()
    {
        var notes = string.Join('\n', Sample.Extract("history-gaps.csv").Notes);

        Assert.Matches(@"(?s)cannot be used: 3.*row 3 \(H2\).*row 4 \(H3\).*row 5 \(H4\)", notes);
    }

    [Theory]
    [InlineData(20, false)]
    [InlineData(21, true)]
    public void Past_a_tenth_of_unusable_rows_a_history_is_refused(int gaps, bool isRefused)
    {
        var rows = Enumerable.Range(0, 200).Select(number => $"H{number},V,2026-03-02,{(number < gaps ? "" : "2")}\n");

        Assert.Equal(isRefused, Sample.Text(Dated + string.Concat(rows)).Faults.Count > 0);
    }

    [Theory]
    [InlineData("2027-03-02,2")]
    [InlineData("2026-12-20,5")]
    public void A_finished_stay_in_the_future_is_never_taken(string stay)
    {
        var others = string.Concat(Enumerable.Range(0, 20).Select(number => $"H{number},V,2026-03-02,2\n"));

        var large = Sample.Text($"{Dated}F1,V,{stay}\n{others}");
        var small = Sample.Text($"{Dated}F1,V,{stay}\nH1,V,2026-03-02,2");

        Assert.DoesNotContain("F1", large.Each(c => c.Id), StringComparison.Ordinal);
        Assert.Matches(@"row 2 \(F1\).*in the future", large.Notes[^1]);
        Assert.Contains("in the future", Assert.Single(small.Faults).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_waitlist_may_have_a_patient_on_day_379_and_then_discharge_them()
    {
        const string Csv = """
            case,procedure,surgeon,status,surgery_date,stay_days
            U1,V,quill,in unit,2025-12-07,
            U2,V,quill,discharged,2025-12-07,379
            """;

        var file = Sample.Text(Csv, Sample.Options with { Kind = FileKind.Waitlist });

        Assert.Equal("(InUnit, ) (Discharged, 379)", file.Each(c => (c.Status, c.StayDays)));
    }

    [Fact]
    public void Wide_unavailable_ranges_take_memory_in_proportion_to_the_file()
    {
        const int Rows = 40_000;
        var first = new DateOnly(2000, 1, 1);
        string Row(int number) => $"H{number},V,2026-03-02,2,{first.AddDays(number % 9_000).Iso()} to 2028-01-01\n";
        var csv = Dated.TrimEnd() + ",unavailable\n" + string.Concat(Enumerable.Range(0, Rows).Select(Row));
        var before = GC.GetAllocatedBytesForCurrentThread();

        var file = Sample.Text(csv);

        // As days, the ranges alone would take some 500 bytes for each of the file's.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400L * csv.Length);
        Assert.Equal(Rows, file.Rows.Count);
    }

    [Theory]
    [InlineData("unit-b")]
    [InlineData("unit-d")]
    [InlineData("unit-h")]
    public void A_real_units_published_file_gives_its_prepared_history_by_options_alone(string unit)
    {
        var folder = Repository.RealData($"orchestra/{unit}");
        var options = Sample.Options with
        {
            Map = ["procedure=AdmissionReasonName_pri", "emergency=AdmissionTypeName_pri"],
            Values = ["emergency:2=no,*=yes"],
        };

        var published = Sample.Text(File.ReadAllText($"{folder}/as-published.csv"), options);
        var prepared = Sample.Text(File.ReadAllText($"{folder}/history.csv"));

        Assert.Empty(published.Faults);
        Assert.Equal(StaysOf(prepared), StaysOf(published));
    }

    private static List<(DateOnly?, int?, bool)> StaysOf(CaseFile file) =>
        [.. file.Rows.Select(row => (row.Case.SurgeryDate, row.Case.StayDays, row.Case.Emergency)).Order()];
}
