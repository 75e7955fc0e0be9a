using System.Security.Cryptography;
using System.Text;
using SurgSched.Domain.Sites;

namespace SurgSched.Pages.Screens;

/// <summary>How a person has said that an upload is to be read. Each list has one entry a line.</summary>
/// <param name="Rules">As JSON: the site's for this kind of file, with what was chosen under Columns and Words.</param>
internal sealed record UploadChoices(
    string Rules,
    string? Map,
    string? Values,
    string? Ignore,
    StayUnit? StayUnit,
    DateOrder? Dates,
    string? Sheet,
    bool Partial
)
{
    /// <summary>The same for the same choices, whatever line ends a browser sends.</summary>
    public string Digest
    {
        get
        {
            var text = string.Join('\0', Rules, Map, Values, Ignore, StayUnit, Dates, Sheet, Partial)
                .ReplaceLineEndings();
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        }
    }
}
