using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Tests.Files;

public sealed class WordsTests
{
    [Fact]
    public void A_hospitals_statuses_are_known()
    {
        var file = Sample.Extract("statuses.csv");

        Assert.Equal("Waiting Booked Waiting Waiting Waiting Cancelled Discharged", file.Each(c => c.Status));
        Assert.Equal("W3", file.Rows.Single(row => row.Case.Suspended).Case.Id);
        Assert.Null(file.Rows[^1].Case.StayDays);
    }

    [Theory]
    [InlineData("Awaiting date", "(Waiting, False)")]
    [InlineData("Active - not booked", "(Waiting, False)")]
    [InlineData("Active (suspended)", "(Waiting, True)")]
    [InlineData("On Hold - medical", "(Waiting, True)")]
    [InlineData("Patient cancelled", "(Cancelled, False)")]
    [InlineData("Deceased", "(Cancelled, False)")]
    public void A_status_may_have_a_detail_beside_it(string status, string read) =>
        Assert.Equal(
            read,
            Sample.Text($"case,procedure,surgeon,status\nW1,V,quill,{status}").Each(c => (c.Status, c.Suspended))
        );

    [Theory]
    [InlineData("DNA")]
    [InlineData("Active monitoring")]
    [InlineData("Cancelled - to be rebooked")]
    [InlineData("TCI")]
    public void A_status_that_leaves_a_doubt_is_refused_with_its_translation(string status)
    {
        var csv = $"case,procedure,surgeon,surgery_date,status\nW1,V,quill,,{status}";
        var translated = Sample.Text(csv, Sample.Options with { Values = [$"status:{status}=active"] });

        Assert.Contains($"status:{status}=", Assert.Single(Sample.Text(csv).Faults).Message, StringComparison.Ordinal);
        Assert.Equal("Waiting", translated.Each(c => c.Status));
    }

    [Fact]
    public void Surgeons_and_priorities_match_however_they_are_spelled()
    {
        var file = Sample.Extract("surgeon-spellings.csv");

        Assert.Equal("quill quill quill rook -", file.Each(c => c.Surgeon));
        Assert.Equal("P2 P2 P3 P4 P4", file.Each(c => c.Priority));
    }

    [Theory]
    [InlineData("Zoe Lukasz")]
    [InlineData("ŁUKASZ, Zoë")]
    [InlineData("Zoe\u0308 Łukasz")]
    public void Accents_do_not_count_in_a_name(string spelling)
    {
        var site = Sample.Site with { Surgeons = [Sample.Site.Surgeons[0] with { Name = "Zoë Łukasz" }] };

        var file = Sample.Text($"case,procedure,surgeon\nW1,V,\"{spelling}\"", Sample.Options with { Site = site });

        Assert.Equal("quill", file.Each(c => c.Surgeon));
    }

    [Fact]
    public void A_name_that_fits_two_surgeons_matches_neither()
    {
        var namesake = Sample.Site.Surgeons[0] with { Id = "quill2", Name = "Alan Quill" };
        var site = Sample.Site with { Surgeons = [.. Sample.Site.Surgeons, namesake] };

        var file = Sample.Text(
            "case,procedure,surgeon\nW1,V,Mr A Quill\nW2,V,Mr Alan Quill",
            Sample.Options with
            {
                Site = site,
            }
        );

        Assert.Equal((2, "quill2"), (Assert.Single(file.Faults).Row, Assert.Single(file.Rows).Case.Surgeon));
    }

    [Fact]
    public void Placeholders_are_blanks_with_a_note()
    {
        var file = Sample.Extract("placeholder-dates.csv");
        var more = Sample.Text("case,procedure,surgeon,TCI Date,hours,due_by\nW1,V,TBC,TBC,0,31/12/2999");

        Assert.Equal("(Waiting, True) (Booked, False)", file.Each(c => (c.Status, c.DueBy is not null)));
        Assert.Equal(2, file.Notes.Count(note => note.StartsWith("Placeholders", StringComparison.Ordinal)));
        Assert.Equal("(Waiting, , , )", more.Each(c => (c.Status, c.Surgeon, c.Hours, c.DueBy)));
    }

    [Fact]
    public void An_urgency_column_says_which_cases_are_emergencies() =>
        Assert.Equal(
            File.ReadLines(Sample.PathOf("emergency-words.csv")).Skip(1).Select(line => line.StartsWith('E')),
            Sample.Extract("emergency-words.csv").Rows.Select(row => row.Case.Emergency)
        );

    [Theory]
    [InlineData("Admission Method", "11", "2A")]
    [InlineData("Admission Type", "Planned", "Non-elective")]
    [InlineData("CASE_CLASS_NM", "Elective", "Emergent")]
    [InlineData("NCEPOD", "4 - Elective", "1 - Immediate")]
    public void Other_systems_say_it_their_own_way(string header, string elective, string emergency) =>
        Assert.Equal(
            "False True",
            Sample
                .Text($"case,procedure,ICU LOS,{header}\nH1,V,1,{elective}\nH2,V,1,{emergency}")
                .Each(c => c.Emergency)
        );

    [Fact]
    public void A_listing_date_a_deadline_minutes_and_a_priority_are_all_read()
    {
        var c = Sample.Extract("listed-unrecognized.csv").Rows[0].Case;

        Assert.Equal(("2025-10-01", "2026-12-30", 10, "P2"), (c.ListedOn?.Iso(), c.DueBy?.Iso(), c.Hours, c.Priority));
    }

    [Theory]
    [InlineData(
        "NHS Number,Patient Pathway Identifier,Consultant Code,Consultant Name,Decision To Admit Date,"
            + "Date on Waiting List,RTT Start Date,TCI Date,Admission Method,Procedure Description,Removal Date\n"
            + "4857773456,W1,C1234567,Miss A Quill,14/09/2026,15/09/2026,01/06/2026,13/01/2027,11,CABG,"
    )]
    [InlineData(
        "OR_CASE_ID,PAT_MRN_ID,SURGERY_DATE,CASE_REQUEST_DATE,SCHED_STATUS_C,SCHED_STATUS_NAME,CASE_CLASS_NAME,"
            + "PRIMARY_PHYSICIAN_ID,PRIMARY_SURGEON_NM,PRIMARY_PROCEDURE_NM,CANCEL_REASON_C\n"
            + "W1,7,1/13/2027 12:00:00 AM,9/14/2026 10:15:00 AM,1,Scheduled,Elective,77,\"QUILL, ADA\",CABG,"
    )]
    public void An_NHS_or_an_Epic_extract_needs_no_options(string csv)
    {
        var file = Sample.Text(csv);

        Assert.Equal(
            "(W1, CABG, quill, 2026-09-14, 2027-01-13, Booked)",
            file.Each(c => (c.Id, c.Procedure, c.Surgeon, c.ListedOn?.Iso(), c.SurgeryDate?.Iso(), c.Status))
        );
        Assert.Empty(file.Features);
    }

    [Theory]
    [InlineData("leak-waitlist.csv")]
    [InlineData("blank-outcome-waitlist.csv")]
    public void A_column_that_no_case_to_come_fills_is_no_feature(string name)
    {
        var file = Sample.Extract(name);

        Assert.Equal((FileKind.Waitlist, "Hospital LOS"), (file.Kind, Assert.Single(file.Dropped).Column));
        Assert.Matches(@"\A0( 0)+\z", file.Each(c => c.Features.Count));
    }

    [Fact]
    public void A_hospital_stay_of_0_for_every_case_to_come_is_no_feature_either()
    {
        const string Csv = """
            case,procedure,surgeon,status,surgery_date,Hospital LOS,Diabetes
            W1,V,quill,waiting,,0,0
            W2,V,quill,completed,2026-12-01,5,1
            """;

        Assert.Equal(["diabetes"], Sample.Text(Csv).Features);
    }

    [Fact]
    public void An_id_is_the_same_with_a_decimal_point() =>
        Assert.Equal(
            "1234 55",
            Sample.Text("case,procedure,surgeon\n1234,V,quill\n1234.0,V,quill\n55.00,V,rook").Each(c => c.Id)
        );

    [Theory]
    [InlineData("case,surgeon,procedure,status,surgery_date,Version\nW1,quill,V,waiting,,7", false)]
    [InlineData("case,surgeon,procedure,status,surgery_date,version\nW1,quill,V,waiting,,7", false)]
    [InlineData(
        "case,surgeon,procedure,listed_on,status,surgery_date,version,reason\nW1,quill,V,,waiting,,7,pain",
        false
    )]
    [InlineData("case,surgeon,procedure,status,surgery_date,version\nW1,quill,V,proposed,2027-01-13,7", true)]
    [InlineData("case,surgeon,procedure,status,surgery_date,book_by,version\nW1,quill,V,waiting,,,7", true)]
    public void A_version_is_ours_only_in_a_schedule_from_here(string csv, bool isExport) =>
        Assert.Equal(isExport, Assert.Single(Sample.Text(csv).Rows).IsFromExport);

    [Fact]
    public void A_site_reads_each_kind_of_file_by_its_own_rules()
    {
        var rules =
            """
            {
              "ignore": ["Ward"],
              "values": {"surgeon": {"C1": "rook"}},
              "waitlist": {
                "columns": {"case": "Nr"},
                "values": {"status": {"H": "suspended"}, "priority": {"Soon": "P3"}}
              },
              "history": {"columns": {"case": "Op", "stay_days": "Nr"}}
            }
            """u8;
        var site = Sample.Site with { Files = JsonInput.Read<Domain.Sites.FileSettings>(rules.ToArray()) };
        var options = Sample.Options with { Site = site };

        var waitlist = Sample.Text(
            "Nr,procedure,surgeon,status,priority,Ward\n5,V,C1,H,soon,A",
            options with
            {
                Kind = FileKind.Waitlist,
            }
        );
        var history = Sample.Text("Op,procedure,Nr,Ward\nH1,V,5,A", options);

        Assert.Equal(
            "(5, rook, True, P3, 0)",
            waitlist.Each(c => (c.Id, c.Surgeon, c.Suspended, c.Priority, c.Features.Count))
        );
        Assert.Equal("(H1, 5, 0)", history.Each(c => (c.Id, c.StayDays, c.Features.Count)));
    }
}
