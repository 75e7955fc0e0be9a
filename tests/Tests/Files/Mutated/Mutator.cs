using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SurgSched.Domain;
using SurgSched.Tests.Files.Forms;

namespace SurgSched.Tests.Files.Mutated;

/// <summary>Harms valid input: its bytes, its words, its JSON values or a part of its zip.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Numbers =
        "0 -1 1 0.5 -0.0 366 2000 65536 2147483647 -2147483648 99999999999999999999 1e308 1e999 1e-320".Split(' ');

    private static readonly string[] Dates =
        "0001-01-01 9999-12-31 1900-01-01 1950-01-01 2026-02-30 2026-03-01 2028-02-29 9000-12-31".Split(' ');

    private static readonly string[] Words =
    [
        .. Numbers,
        .. Dates,
        .. "NaN -Infinity null true yes #REF! =1 \" ' , ; | : \t \n \r \0 ٣ İ 心 😀".Split(' '),
        .. "< & [ { A0 XFD1 A1:XFD1048576".Split(' '),
        .. "died cancelled booked discharged inUnit urgent ada quill Total case status stay_days version".Split(' '),
        "",
        " ",
        "01/02/03",
        "9999-12-31T23:59:59-14:00",
        "0001-01-01 to 9999-12-31",
        "99999999999h 99m",
        "2026-03-02 ٣:٣٣",
        new string('9', 400),
        $"1{new string(' ', 2_000)}x",
        new string('[', 2_000),
        new string(',', 2_000),
    ];

    private readonly SeededRandom random = new((ulong)seed);

    /// <summary>The seeds to try. MUTATION_FACTOR asks for that many times more.</summary>
    public static IEnumerable<int> Seeds(int usual)
    {
        var factor = Environment.GetEnvironmentVariable("MUTATION_FACTOR") ?? "1";
        return Enumerable.Range(0, usual * int.Parse(factor, CultureInfo.InvariantCulture));
    }

    public T OneOf<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public byte[] Bytes(byte[] valid)
    {
        var bytes = valid.ToArray();
        for (var left = random.Next(4); left >= 0 && bytes.Length > 0; left--)
        {
            var place = random.Next(bytes.Length);
            var run = bytes.AsSpan(place, Math.Min(1 + random.Next(4), bytes.Length - place));
            run.Fill(OneOf<byte>([0, 1, 0x7F, 0xFF, (byte)random.Next(256)]));
        }

        return random.Next(8) == 0 ? bytes[..random.Next(bytes.Length + 1)] : bytes;
    }

    public byte[] Text(byte[] valid)
    {
        var pieces = Piece().Matches(Encoding.UTF8.GetString(valid)).Select(match => match.Value).ToList();
        for (var left = random.Next(4); left >= 0 && pieces.Count > 0; left--)
        {
            var place = random.Next(pieces.Count);
            var run = string.Concat(pieces.Skip(place).Take(1 + random.Next(20)));
            pieces[place] = random.Next(8) switch
            {
                0 => OneOf(pieces),
                1 => string.Concat(Enumerable.Repeat(run, OneOf([2, 100]))),
                2 => pieces[place] + OneOf(Words),
                _ => OneOf(Words),
            };
        }

        return SmallFiles.Bytes(string.Concat(pieces));
    }

    /// <summary>Still well formed, so that it gets past the parser.</summary>
    public byte[] Xml(byte[] valid)
    {
        var text = Encoding.UTF8.GetString(valid);
        for (var left = random.Next(3); left >= 0; left--)
        {
            var old = OneOf(XmlValue().Matches(text));
            var word = random.Next(4) == 0 ? OneOf(XmlValue().Matches(text)).Value : OneOf(Words);
            text = text.Remove(old.Index, old.Length).Insert(old.Index, word);
        }

        return SmallFiles.Bytes(text);
    }

    /// <summary>Mostly of the right shape still, so that it gets as far as the checks of its values.</summary>
    public byte[] Json(byte[] valid)
    {
        if (random.Next(10) == 0)
        {
            return random.Next(2) == 0 ? Text(valid) : Bytes(valid);
        }

        var root = JsonNode.Parse(valid)!;
        var nodes = Under(root).ToLookup(node => Index().Replace(node.GetPath(), ""));
        var chosen = Enumerable.Range(0, 1 + random.Next(2)).Select(_ => OneOf([.. OneOf([.. nodes])]));
        foreach (var node in chosen.Distinct().ToList())
        {
            node.ReplaceWith(InPlaceOf(node));
        }

        return SmallFiles.Bytes(root.ToJsonString());
    }

    public byte[] PartOfZip(byte[] valid, Func<byte[], byte[]> harm)
    {
        var entries = SmallFiles.EntriesOf(valid);
        var sheet = entries.FindLastIndex(entry => entry.Name.StartsWith("xl/worksheets/", StringComparison.Ordinal));
        var place = sheet >= 0 && random.Next(2) == 0 ? sheet : random.Next(entries.Count);
        entries[place] = (entries[place].Name, harm(entries[place].Bytes));
        return SmallFiles.Zip(entries);
    }

    private static IEnumerable<JsonNode> Under(JsonNode node)
    {
        var children = node switch
        {
            JsonObject fields => fields.Select(field => field.Value),
            JsonArray items => items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(child => Under(child).Prepend(child));
    }

    private JsonNode? InPlaceOf(JsonNode node) =>
        (random.Next(10), node) switch
        {
            (0, _) => null,
            (1, _) => JsonNode.Parse(OneOf(["[]", "{}", "[null]", "[[]]", """{"": null}""", "true", "1", "\"\""])),
            (< 6, JsonArray or JsonObject) => node is JsonArray ? new JsonArray() : new JsonObject(),
            (_, JsonArray items) => new JsonArray([.. items.Concat(items).Select(item => item?.DeepClone())]),
            _ when double.TryParse(node.ToJsonString(), out _) => JsonNode.Parse(OneOf(Numbers)),
            _ when DateOnly.TryParse(node.ToString(), out _) => OneOf(Dates),
            _ => OneOf(Words),
        };

    [GeneratedRegex(@"[\w.-]+|[\s\S]")]
    private static partial Regex Piece();

    [GeneratedRegex("""(?<==")[^"<>]*(?=")|(?<=>)[^<>]+(?=<)""")]
    private static partial Regex XmlValue();

    [GeneratedRegex(@"\[[0-9]+\]")]
    private static partial Regex Index();
}
