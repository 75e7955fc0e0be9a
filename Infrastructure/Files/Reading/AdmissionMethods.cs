using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>The NHS's codes for how a patient was admitted, of which only 11, 12 and 13 are elective.</summary>
internal static partial class AdmissionMethods
{
    /// <returns>Null under any other header, and for any other code.</returns>
    public static bool? IsEmergency(string header, string text) =>
        FileWords.KeyOf(text) switch
        {
            _ when !Heading().IsMatch(Columns.Squeezed(header)) => null,
            "11" or "12" or "13" or "98" or "99" => false,
            { } code when Unplanned().IsMatch(code) => true,
            _ => null,
        };

    [GeneratedRegex("admissionmethod|methodofadmission|admimeth")]
    private static partial Regex Heading();

    [GeneratedRegex(@"\A(2[1-58a-d]|3[12]|8[1-3])\z")]
    private static partial Regex Unplanned();
}
