using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files;

/// <summary>
/// Holds JSON to the shape of a type: it gives a copy that the serializer will take, or refuses the first field at
/// fault.
/// </summary>
internal static partial class JsonShape
{
    private const int LongestShown = 60;

    public static JsonNode Checked(JsonNode? node, Type declared, string path)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var info = Json.Options.GetTypeInfo(type);
        return (info.Kind, node) switch
        {
            (JsonTypeInfoKind.Object, JsonObject fields) => CheckedObject(fields, info, path),
            (JsonTypeInfoKind.Enumerable, JsonArray items) => CheckedList(items, info, path),
            (JsonTypeInfoKind.Dictionary, JsonObject entries) => CheckedDictionary(entries, info, path),
            (JsonTypeInfoKind.None, JsonValue value) when Leaf(value, type) is { } leaf => leaf,
            _ => throw RefusalException.Invalid(
                path == "" ? "the document" : path,
                $"{Shown(node)} is not {Wanted(info)}.{CureFor(node, type)}"
            ),
        };
    }

    private static JsonArray CheckedList(JsonArray items, JsonTypeInfo info, string path) =>
        new([.. items.Select((item, index) => Checked(item, info.ElementType!, $"{path}[{index}]"))]);

    private static JsonObject CheckedDictionary(JsonObject entries, JsonTypeInfo info, string path)
    {
        var result = new JsonObject();
        foreach (var (name, value) in entries.Where(entry => entry.Value is not null))
        {
            var key = Checked(name, info.KeyType!, path).GetValue<string>();
            result.TryAdd(key, Checked(value, info.ElementType!, $"{path}.{name}"));
        }

        return result;
    }

    // A null field counts as left out.
    private static JsonObject CheckedObject(JsonObject fields, JsonTypeInfo info, string path)
    {
        string PathOf(string name) => path == "" ? name : $"{path}.{name}";

        var result = new JsonObject();
        foreach (var (name, value) in fields)
        {
            var property = info.Properties.FirstOrDefault(p => p.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (property is null)
            {
                var known =
                    info.Properties.Count == 0 ? "none" : string.Join(", ", info.Properties.Select(p => p.Name));
                throw RefusalException.Invalid(PathOf(name), $"there is no such field. Use {known}.");
            }

            if (value is not null)
            {
                var isFirst = result.TryAdd(property.Name, Checked(value, property.PropertyType, PathOf(name)));
                Require.That(isFirst, PathOf(name), "it appears twice. Keep one.");
            }
        }

        var missing = info.Properties.FirstOrDefault(p => p.IsRequired && !result.ContainsKey(p.Name));
        if (missing is not null)
        {
            var wanted = Wanted(Json.Options.GetTypeInfo(missing.PropertyType));
            throw RefusalException.Invalid(PathOf(missing.Name), $"it is missing. Give {wanted}.");
        }

        return result;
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
            return Enum.GetNames(type).FirstOrDefault(name => IsSpellingOf(text, name, type));
        }

        // Python and R write 4.0 for a count that has been through a table.
        if (type == typeof(int) && WholeNumberIn(value) is { } whole)
        {
            return whole;
        }

        try
        {
            var isOutOfRange = value.Deserialize(type, Json.Options) is double number && !double.IsFinite(number);
            return isOutOfRange ? null : value.DeepClone();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static int? WholeNumberIn(JsonValue value)
    {
        var isWhole = value.TryGetValue(out decimal number) && decimal.IsInteger(number);
        return isWhole && number is >= int.MinValue and <= int.MaxValue ? (int)number : null;
    }

    private static bool IsSpellingOf(string text, string name, Type type)
    {
        bool Is(string spelling) => spelling.Equals(text, StringComparison.OrdinalIgnoreCase);

        return Is(name) || (type == typeof(Weekday) && Is(FullNameOf(Enum.Parse<Weekday>(name))));
    }

    private static string FullNameOf(Weekday day) => $"{(DayOfWeek)(day - Weekday.Sun)}";

    private static string CureFor(JsonNode? node, Type type)
    {
        var isText = node?.GetValueKind() == JsonValueKind.String;
        return isText && type.IsPrimitive && Unquoted().IsMatch($"{node}") ? " Take away its quotes." : "";
    }

    private static string Shown(JsonNode? node) =>
        node switch
        {
            null => "null",
            JsonArray => "a list",
            JsonObject => "an object",
            _ => Shortened(node.ToJsonString()),
        };

    private static string Shortened(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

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

    [GeneratedRegex(@"\A(-?[0-9]{1,15}(\.[0-9]+)?|true|false)\z")]
    private static partial Regex Unquoted();
}
