using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files;

/// <summary>
/// Reads JSON that a person wrote. A fault is refused with its field and its cure, in place of the serializer's talk of
/// .NET types.
/// </summary>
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

    public static T Read<T>(JsonNode node) => JsonShape.Checked(node, typeof(T), "").Deserialize<T>(Json.Options)!;

    /// <summary>One value that came without quotes or type, from a query or a form.</summary>
    public static T ReadText<T>(string text, string field)
    {
        var node = typeof(T) == typeof(string) ? JsonValue.Create(text) : Guessed(text);
        return JsonShape.Checked(node, typeof(T), field).Deserialize<T>(Json.Options)!;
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

    private static JsonValue Guessed(string text)
    {
        if (bool.TryParse(text, out var flag))
        {
            return JsonValue.Create(flag);
        }

        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return JsonValue.Create(number);
        }

        return JsonValue.Create(text);
    }
}
