using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Setup;

/// <summary>Ids made from names, so that nobody has to think of one.</summary>
internal static class Ids
{
    private const int Longest = 36;

    /// <param name="otherwise">For a name that has no Latin letter or digit.</param>
    public static string From(string name, string otherwise, Predicate<string> isTaken)
    {
        var letters = Accents
            .Without(name.ToLowerInvariant())
            .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' ');
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var stem = string.Concat(string.Join('-', words.DefaultIfEmpty(otherwise)).Take(Longest)).TrimEnd('-');
        var id = stem;
        for (var number = 2; isTaken(id); number++)
        {
            id = $"{stem}-{number}";
        }

        return id;
    }
}
