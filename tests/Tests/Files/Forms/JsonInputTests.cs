using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using static SurgSched.Tests.Files.Forms.SmallFiles;

namespace SurgSched.Tests.Files.Forms;

public sealed class JsonInputTests
{
    [Theory]
    [InlineData("4")]
    [InlineData("4.0")]
    [InlineData("0.4e1")]
    public void A_whole_number_may_have_a_point(string beds) => Assert.Equal(4, SiteWith(beds).Beds);

    [Theory]
    [InlineData("4.5", "beds: 4.5 is not a whole number.")]
    [InlineData("4e99", "beds: 4e99 is not a whole number.")]
    [InlineData("\"4\"", "beds: \"4\" is not a whole number. Take away its quotes.")]
    public void Anything_else_is_refused(string beds, string message) =>
        Assert.Equal(message, Assert.Throws<RefusalException>(() => SiteWith(beds)).Message);

    private static Site SiteWith(string beds) =>
        JsonInput.Read<Site>(Bytes($$"""{ "beds": {{beds}}, "surgeons": [] }"""));
}
