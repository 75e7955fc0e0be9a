using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files;

/// <summary>Reads JSON that a person wrote. A fault is refused with its field and its cure, in place of the serializer's talk of .NET types.</summary>
internal static class JsonInput
{
    public static JsonDocumentOptions Syntax { get; } =
        new()
        {
            MaxDepth = Limits.JsonDepth,
            AllowTrailingCommas = true,
            AllowDuplicateProperties = false,
            CommentHandling = JsonCommentHandling.Skip,
        };

    public static T Read<T>(byte[] bytes) => Read<T>(Parse(bytes));

    public static T Read<T>(JsonNode node) => Checked(node, typeof(T), "").Deserialize<T>(Json.Options)!;

    /// <summary>One value that came without quotes or type, from a query or a form.</summary>
    public static T ReadText<T>(string text, string field)
    {
        JsonNode node =
            typeof(T) == typeof(string) ? text
            : bool.TryParse(text, out var flag) ? flag
            : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
            : text;
        return Checked(node, typeof(T), field).Deserialize<T>(Json.Options)!;
    }

    public static JsonNode Parse(byte[] bytes)
    {
        try
        {
            // The reader follows a byte-order mark, as Notepad and PowerShell write one.
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                new UTF8Encoding(false, throwOnInvalidBytes: true)
            );
            var node = JsonNode.Parse(reader.ReadToEnd(), null, Syntax);

            // Strings are unescaped lazily, and half a surrogate pair is only found then.
            _ = node?.ToJsonString();
            return node ?? throw new RefusalException(Refusal.Invalid, "The JSON is null. Give an object.");
        }
        catch (Exception error) when (error is JsonException or DecoderFallbackException or InvalidOperationException)
        {
            throw Unreadable(error);
        }
    }

    public static RefusalException Unreadable(Exception error)
    {
        if (error is not JsonException syntax)
        {
            return new RefusalException(Refusal.Invalid, "It is not valid Unicode text. Save the JSON as UTF-8.");
        }

        var cause = syntax
            .Message.Split(" LineNumber:")[0]
            .Split(" Expected the input")[0]
            .Replace("maximum configured depth", "depth limit", StringComparison.Ordinal);
        var place = syntax.LineNumber is { } line ? $" at line {line + 1}, column {syntax.BytePositionInLine + 1}" : "";
        return new RefusalException(Refusal.Invalid, $"It is not valid JSON{place}: {cause} Correct it and try again.");
    }

    private static JsonNode Checked(JsonNode? node, Type declared, string path)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var info = Json.Options.GetTypeInfo(type);
        return (info.Kind, node) switch
        {
            (JsonTypeInfoKind.Object, JsonObject fields) => CheckedObject(fields, info, path),
            (JsonTypeInfoKind.Enumerable, JsonArray items) => new JsonArray([
                .. items.Select((item, index) => Checked(item, info.ElementType!, $"{path}[{index}]")),
            ]),
            (JsonTypeInfoKind.Dictionary, JsonObject entries) => new JsonObject(
                entries
                    .Where(entry => entry.Value is not null)
                    .Select(entry =>
                        KeyValuePair.Create(
                            Checked(entry.Key, info.KeyType!, path).GetValue<string>(),
                            (JsonNode?)Checked(entry.Value, info.ElementType!, $"{path}.{entry.Key}")
                        )
                    )
                    .DistinctBy(entry => entry.Key)
            ),
            (JsonTypeInfoKind.None, JsonValue value) when Leaf(value, type) is { } leaf => leaf,
            _ => throw RefusalException.Invalid(
                path == "" ? "the document" : path,
                $"{Shown(node)} is not {Wanted(info)}."
            ),
        };
    }

    // A null field counts as left out.
    private static JsonObject CheckedObject(JsonObject fields, JsonTypeInfo info, string path)
    {
        string PathOf(string name) => path == "" ? name : $"{path}.{name}";

        var result = new JsonObject();
        foreach (var (name, value) in fields)
        {
            var property = info.Properties.FirstOrDefault(p => p.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw RefusalException.Invalid(
                    PathOf(name),
                    $"there is no such field. Use {(info.Properties.Count == 0 ? "none" : string.Join(", ", info.Properties.Select(p => p.Name)))}."
                );
            Require.That(
                value is null || result.TryAdd(property.Name, Checked(value, property.PropertyType, PathOf(name))),
                PathOf(name),
                "it appears twice. Keep one."
            );
        }

        return info.Properties.FirstOrDefault(p => p.IsRequired && !result.ContainsKey(p.Name)) is { } missing
            ? throw RefusalException.Invalid(
                PathOf(missing.Name),
                $"it is missing. Give {Wanted(Json.Options.GetTypeInfo(missing.PropertyType))}."
            )
            : result;
    }

    private static JsonNode? Leaf(JsonValue value, Type type)
    {
        if (type == typeof(string))
        {
            return value.ToString();
        }

        // The serializer would also take "mon, tue" and add the two up.
        if (type.IsEnum)
        {
            var text = value.ToString();
            return Enum.GetNames(type)
                .FirstOrDefault(name =>
                    name.Equals(text, StringComparison.OrdinalIgnoreCase)
                    || (
                        type == typeof(Weekday)
                        && $"{(DayOfWeek)(Enum.Parse<Weekday>(name) - Weekday.Sun)}".Equals(
                            text,
                            StringComparison.OrdinalIgnoreCase
                        )
                    )
                );
        }

        try
        {
            return value.Deserialize(type, Json.Options) is double number && !double.IsFinite(number)
                ? null
                : value.DeepClone();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string Shown(JsonNode? node) =>
        node switch
        {
            null => "null",
            JsonArray => "a list",
            JsonObject => "an object",
            _ => node.ToJsonString() is { Length: > 60 } text ? text[..60] + "…" : node.ToJsonString(),
        };

    private static string Wanted(JsonTypeInfo info) =>
        info switch
        {
            { Kind: JsonTypeInfoKind.Enumerable } => "a list in [ ]",
            { Kind: not JsonTypeInfoKind.None } => "an object in { }",
            { Type.IsEnum: true } => "one of "
                + string.Join(", ", Enum.GetNames(info.Type).Select(JsonNamingPolicy.CamelCase.ConvertName)),
            _ => info.Type.Name switch
            {
                nameof(DateOnly) => "a real date, written like \"2026-03-02\"",
                nameof(TimeOnly) => "a time of day, written like \"06:00\"",
                nameof(Int32) or nameof(Int64) => "a whole number",
                nameof(Double) => "a number",
                nameof(Boolean) => "true or false",
                _ => "text in quotes",
            },
        };
}
