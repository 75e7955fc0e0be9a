using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Waitlist;

public sealed class CaseTests
{
    [Theory]
    [InlineData(null, null, 28)]
    [InlineData(null, 10, 10)]
    [InlineData(null, 90, 28)]
    [InlineData(100, 200, 128)]
    public void A_postponed_case_is_due_again_within_28_days_of_being_ready(int? earliest, int? dueBy, int due)
    {
        var c = Waiting("w") with
        {
            Earliest = earliest is { } ready ? Day(ready) : null,
            DueBy = dueBy is { } own ? Day(own) : null,
        };

        Assert.Equal(Day(due), c.Postponed(new(), Today, null, Fixtures.Examples.Site).DueDate(Fixtures.Examples.Site));
    }

    [Fact]
    public void A_postponement_gives_way_only_to_urgency_that_comes_after_it()
    {
        var postponed = (Waiting("w") with { DueBy = Day(10) }).Postponed(
            new(DueBy: Day(40)),
            Today,
            null,
            Fixtures.Examples.Site
        );

        Assert.Equal(
            (Day(40), Day(3)),
            (
                postponed.DueDate(Fixtures.Examples.Site),
                (postponed with { DueBy = Day(3) }).DueDate(Fixtures.Examples.Site)
            )
        );
    }

    [Theory]
    [InlineData(
        "PAT_NAME|PAT_ID|PatientDOB|PatientMRN|PATIENTSSN|LName|Name (Last, First)|Birth Dt|Hosp No|Surname|E-mail|Home Address|NHS Number",
        "it identifies a person"
    )]
    [InlineData("Ethnicity|PreferredLanguage|Insurer", "it is sensitive")]
    [InlineData("age|sex|Diagnosis name|opname|preop_pt|preop_ph|Birth weight|ASA|department", "kept")]
    public void A_column_is_kept_or_dropped_by_its_header(string headers, string reason) =>
        Assert.All(headers.Split('|'), header =>
            Assert.StartsWith(
                reason,
                FeaturePolicy.ReasonToDrop(header, new ForecastSettings()) ?? "kept",
                StringComparison.Ordinal
            )
        );
}
