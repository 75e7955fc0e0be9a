namespace SurgSched.Infrastructure.Hl7.Syntax;

/// <summary>
/// An HL7 v2 message as segments of fields. It knows no message's structure, so a segment that is missing, unknown or
/// out of place does no harm.
/// </summary>
internal sealed class Hl7Message
{
    private const string Header = "MSH";

    // Line ends, the bytes that frame a message on a socket, and a byte order mark.
    private static readonly char[] Breaks = ['\r', '\n', '\v', '\x1C', '\uFEFF'];

    private readonly ILookup<string, Segment> segments;

    private Hl7Message(List<string> lines)
    {
        Delimiters = Delimiters.Of(lines[0]);
        segments = lines.Select(line => new Segment(line, Delimiters)).ToLookup(segment => segment.Name);
    }

    public Delimiters Delimiters { get; }

    /// <summary>The first of that name. With none, one whose every field is blank.</summary>
    public Segment this[string name] => segments[name].FirstOrDefault() ?? new Segment(name, Delimiters);

    /// <exception cref="FormatException">It is not one message.</exception>
    public static Hl7Message Parse(string text)
    {
        var lines = LinesOf(text);
        return lines.Count(IsHeader) switch
        {
            1 when IsHeader(lines[0]) => new Hl7Message(lines),
            > 1 => throw new FormatException("It holds several messages. Send one at a time."),
            _ => throw new FormatException("It does not begin with an MSH segment."),
        };
    }

    /// <summary>The text of each message in a file of them.</summary>
    public static List<string> Split(string text)
    {
        List<List<string>> messages = [];
        foreach (var line in LinesOf(text))
        {
            if (IsHeader(line) || messages.Count == 0)
            {
                messages.Add([]);
            }

            messages[^1].Add(line);
        }

        return messages.ConvertAll(lines => string.Join('\r', lines));
    }

    public static bool Begins(string text) =>
        LinesOf(text) is [var first, ..] && IsHeader(first) && first.Contains('^');

    public IEnumerable<Segment> All(string name) => segments[name];

    private static List<string> LinesOf(string text) =>
        [.. text.Split(Breaks).Select(line => line.TrimStart()).Where(line => line != "" && !IsOfABatch(line))];

    private static bool IsHeader(string line) => IsNamed(line, Header);

    private static bool IsOfABatch(string line) =>
        IsNamed(line, "FHS") || IsNamed(line, "BHS") || IsNamed(line, "BTS") || IsNamed(line, "FTS");

    private static bool IsNamed(string line, string name) =>
        line.StartsWith(name, StringComparison.Ordinal) && line.Length > 3 && !char.IsLetterOrDigit(line[3]);
}

internal sealed class Segment(string line, Delimiters delimiters)
{
    private readonly string[] fields = line.Split(delimiters.Field);

    public string Name => fields[0];

    /// <summary>Of the field's first repetition. All count from 1, as the standard does.</summary>
    public string this[int field, int component = 1, int subcomponent = 1] =>
        Repetitions(field).First()[component, subcomponent];

    /// <summary>At least one, which may be blank.</summary>
    public IEnumerable<Repetition> Repetitions(int field)
    {
        // MSH-1 is the separator itself.
        var text = fields.ElementAtOrDefault(Name == "MSH" ? field - 1 : field) ?? "";
        return text.Split(delimiters.Repetition).Select(each => new Repetition(each, delimiters));
    }
}

internal sealed class Repetition(string text, Delimiters delimiters)
{
    private const string NoValue = "\"\"";

    public string this[int component, int subcomponent = 1]
    {
        get
        {
            var whole = text.Split(delimiters.Component).ElementAtOrDefault(component - 1) ?? "";
            var parts = delimiters.Subcomponent is { } mark ? whole.Split(mark) : [whole];
            var value = parts.ElementAtOrDefault(subcomponent - 1) ?? "";
            return value == NoValue ? "" : delimiters.Unescaped(value);
        }
    }
}
