using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Forms;

public sealed class DateTextTests
{
    [Fact]
    public void Each_date_of_the_SAS_extract_is_read()
    {
        var file = Read(Extract("sas-dates.csv"));

        Assert.Empty(file.Faults);
        Assert.Equal(
            Enumerable.Range(1, 6).Select(day => new DateOnly(2026, 9, day)),
            file.Rows.Select(row => row.Case.ListedOn!.Value)
        );
    }

    [Theory]
    [InlineData("04SEP26")]
    [InlineData("4SEP2026:23:59:59.999")]
    [InlineData("04-SEP-2026 11.30.00.000000000 PM EUROPE/LONDON")]
    [InlineData("2026-09-04-08.30.00.000000")]
    [InlineData("2026-09-04 08:30:00.0000000 +01:00")]
    [InlineData("Sep  4 2026  8:30:00:000AM")]
    [InlineData("20260904083000")]
    [InlineData("20260904T083000Z")]
    [InlineData("Fri Sep 04 08:30:00 BST 2026")]
    [InlineData("Friday 4th of September 2026 at 8am")]
    [InlineData("4 Sept. 2026")]
    [InlineData("2026/9/4")]
    [InlineData("46269.35")]
    public void A_date_as_systems_print_it_needs_no_order(string text) =>
        Assert.All([DateOrder.Dmy, DateOrder.Mdy], order =>
            Assert.Equal(new DateOnly(2026, 9, 4), DateText.Parse(text, order))
        );

    [Theory]
    [InlineData("31SEP2026")]
    [InlineData("SEP2026")]
    [InlineData("4 Sep")]
    [InlineData("4 Sep 08:30")]
    [InlineData("2026-09")]
    [InlineData("202609")]
    [InlineData("2026-13-01")]
    [InlineData("4 Sep 2026 or later")]
    [InlineData("240")]
    public void Part_of_a_date_is_no_date(string text) => Assert.False(DateText.IsDate(text));
}
