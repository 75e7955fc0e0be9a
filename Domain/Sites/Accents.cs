using System.Globalization;

namespace SurgSched.Domain.Sites;

/// <summary>A table, since <see cref="string.Normalize()"/> does nothing under invariant globalization.</summary>
internal static class Accents
{
    private const string Accented =
        "àáâãäåāăąçćĉċčďđèéêëēĕėęěĝğġģĥìíîïĩīĭįıĵķĺļľłñńņňòóôõöøōŏőŕŗřśŝşšșţťțùúûüũūŭůűųŵýÿŷźżž";
    private const string Plain =
        "aaaaaaaaacccccddeeeeeeeeegggghiiiiiiiiijkllllnnnnooooooooorrrssssstttuuuuuuuuuuwyyyzzz";

    /// <param name="word">In lower case.</param>
    public static string Without(string word)
    {
        var letters = word.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark);
        return string.Concat(letters.Select(Without));
    }

    private static char Without(char letter)
    {
        var place = Accented.IndexOf(letter, StringComparison.Ordinal);
        return place < 0 ? letter : Plain[place];
    }
}
