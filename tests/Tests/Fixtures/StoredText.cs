using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Azure.Data.Tables;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Tests.Fixtures;

/// <summary>Searches all that is stored, with what is packed unpacked.</summary>
internal static partial class StoredText
{
    /// <returns>The names of the rows and blobs that hold the text.</returns>
    public static async Task<List<string>> HoldersOfAsync(this StorageAccount account, string text)
    {
        List<string> holders = [];
        await foreach (var entity in account.Table.QueryAsync<TableEntity>())
        {
            if (Holds(Row.From(entity).Json!, text))
            {
                holders.Add(entity.RowKey);
            }
        }

        foreach (var container in new[] { account.Documents, account.Audit })
        {
            foreach (var blob in await container.ListAsync(""))
            {
                if (Holds(Encoding.UTF8.GetString((await container.FindAsync(blob.Name))!), text))
                {
                    holders.Add(blob.Name);
                }
            }
        }

        return holders;
    }

    public static List<string> HoldersOf(this ZipArchive export, string text) =>
        [.. export.Entries.Where(entry => Holds(TextOf(entry), text)).Select(entry => entry.FullName)];

    private static string TextOf(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }

    private static bool Holds(string stored, string text)
    {
        var unpacked = Packed().Matches(stored).Select(match => Unpack(match.Value));
        return unpacked.Append(stored).Any(part => part.Contains(text, StringComparison.OrdinalIgnoreCase));
    }

    private static string Unpack(string quoted) =>
        Encoding.UTF8.GetString(Gzip.Unpack(Json.FromBytes<byte[]>(Encoding.UTF8.GetBytes(quoted))));

    // Gzip's first bytes, in base 64.
    [GeneratedRegex("\"H4sI[^\"]*\"")]
    private static partial Regex Packed();
}
