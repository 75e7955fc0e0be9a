using System.Text;

namespace SurgSched.Infrastructure.Hl7.Syntax;

/// <summary>The characters that a message's header sets aside, and the escapes that stand for them in its text.</summary>
internal sealed record Delimiters(char Field, char Component, char Repetition, char? Escape, char? Subcomponent)
{
    public static Delimiters Usual { get; } = new('|', '^', '~', '\\', '&');

    /// <summary>Versions 2.7 and later may name one, which marks a value as cut short.</summary>
    public char? Truncation { get; init; }

    /// <summary>Any text can be written with them.</summary>
    public bool AreComplete => Escape is not null && Subcomponent is not null;

    /// <summary>MSH-2.</summary>
    public string EncodingCharacters => $"{Component}{Repetition}{Escape}{Subcomponent}{Truncation}";

    private (char Code, char? Letter)[] Codes =>
        [('F', Field), ('S', Component), ('R', Repetition), ('E', Escape), ('T', Subcomponent), ('P', Truncation)];

    /// <param name="header">The MSH segment.</param>
    /// <exception cref="FormatException">It does not begin with usable ones.</exception>
    public static Delimiters Of(string header)
    {
        var end = header.Length > 4 ? header.IndexOf(header[3], 4) : -1;
        var named = end < 0 ? "" : header[3..end];
        var areMarks = named.All(letter => char.IsPunctuation(letter) || char.IsSymbol(letter));
        if (named.Length is < 3 or > 6 || !areMarks || named.Distinct().Count() < named.Length)
        {
            throw new FormatException("MSH-1 and MSH-2 do not give its delimiters.");
        }

        char? At(int place) => place < named.Length ? named[place] : null;
        return new Delimiters(named[0], named[1], named[2], At(3), At(4)) { Truncation = At(5) };
    }

    /// <summary>The text as one value, whatever it holds. The delimiters must be complete.</summary>
    public string Escaped(string text)
    {
        var codes = Codes;
        var escaped = new StringBuilder();
        foreach (var letter in text)
        {
            if (Array.Find(codes, each => each.Letter == letter) is { Letter: not null } delimiter)
            {
                escaped.Append(Escape).Append(delimiter.Code).Append(Escape);
            }
            else if (char.IsControl(letter) || letter is '"' or '\uFEFF')
            {
                // Two quotes alone would mean that there is no value, and a byte order mark that a message begins.
                var hex = Convert.ToHexString(Encoding.UTF8.GetBytes([letter]));
                escaped.Append(Escape).Append('X').Append(hex).Append(Escape);
            }
            else
            {
                escaped.Append(letter);
            }
        }

        return escaped.ToString();
    }

    /// <summary>What is not a known escape is left as it is, since senders forget to escape the escape character.</summary>
    public string Unescaped(string value)
    {
        if (Escape is not { } escape)
        {
            return value;
        }

        var text = new StringBuilder();
        for (var place = 0; place < value.Length; place++)
        {
            var end = value[place] == escape ? value.IndexOf(escape, place + 1) : -1;
            if (end > 0 && MeaningOf(value[(place + 1)..end]) is { } meaning)
            {
                text.Append(meaning);
                place = end;
            }
            else
            {
                text.Append(value[place]);
            }
        }

        return text.ToString();
    }

    private string? MeaningOf(string sequence) =>
        sequence switch
        {
            "H" or "N" => "",
            ".br" => "\n",
            [var code] => Array.Find(Codes, each => each.Code == code).Letter?.ToString(),
            ['X', .. var hex] when hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit) => CharacterSets.Guessed(
                Convert.FromHexString(hex)
            ),
            _ => null,
        };
}
