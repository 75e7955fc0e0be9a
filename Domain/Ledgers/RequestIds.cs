using System.Security.Cryptography;
using System.Text;

namespace SurgSched.Domain.Ledgers;

internal static class RequestIds
{
    private const int Digits = 16;

    /// <summary>The same for a request that is sent again with its key, and new for one with none.</summary>
    public static string Of(string? idempotencyKey)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(idempotencyKey ?? Guid.NewGuid().ToString()));
        return Convert.ToHexStringLower(hash)[..Digits];
    }
}
