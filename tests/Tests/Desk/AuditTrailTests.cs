using System.Text;
using SurgSched.Domain.Desk;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Desk;

public sealed class AuditTrailTests
{
    [Theory]
    [InlineData(2, "edit", "Event 2 or the next has been altered")]
    [InlineData(5, "edit", "Event 5, the last, has been altered")]
    [InlineData(3, "cut", "Event 3 has been altered")]
    [InlineData(1, "delete", "Event 1 of 5 is missing")]
    [InlineData(5, "delete", "Event 5 of 5 is missing")]
    public async Task An_edited_missing_or_truncated_trail_is_detected(int sequence, string harm, string fault)
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();
        await app.PlanAsync();
        Assert.Equal(5, (await app.AuditAsync()).Count);
        var blob = app.Get<StorageAccount>().Audit.GetBlobClient(BlobAuditStore.BlobName(TestApp.SiteId, sequence));
        var text = (await blob.DownloadContentAsync()).Value.Content.ToString();

        await (
            harm == "delete"
                ? (Task)blob.DeleteAsync()
                : blob.UploadAsync(
                    new BinaryData(
                        Encoding.UTF8.GetBytes(
                            harm == "cut"
                                ? text[..40]
                                : text.Replace("\"actor\":\"", "\"actor\":\"x", StringComparison.Ordinal)
                        )
                    ),
                    overwrite: true
                )
        );

        Assert.StartsWith(
            fault,
            (await app.Get<AuditTrail>().VerifyAsync(TestApp.SiteId)).Fault,
            StringComparison.Ordinal
        );
    }
}
