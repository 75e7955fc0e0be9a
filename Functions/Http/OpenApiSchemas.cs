using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Functions.Http;

/// <summary>JSON schemas of types, as the serializer sees them.</summary>
internal sealed class OpenApiSchemas
{
    // Released as required, so a generated client counts on it. Every answer has it, though a request may leave it out.
    private static readonly HashSet<(Type, string)> Promised = [(typeof(Surgeon), "days")];

    /// <summary>The objects that the schemas made so far refer to.</summary>
    public JsonObject Named { get; } = [];

    public JsonObject Of(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var info = Json.Options.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Object => Reference(info),
            JsonTypeInfoKind.Enumerable => new() { ["type"] = "array", ["items"] = Of(info.ElementType!) },
            JsonTypeInfoKind.Dictionary => new()
            {
                ["type"] = "object",
                ["additionalProperties"] = Of(info.ElementType!),
            },
            _ when type.IsEnum => OfEnum(type),
            _ => OfScalar(type),
        };
    }

    private static JsonObject OfEnum(Type type)
    {
        var names = Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName);
        return new() { ["type"] = "string", ["enum"] = new JsonArray([.. names]) };
    }

    private static JsonObject OfScalar(Type type) =>
        type.Name switch
        {
            nameof(Int32) or nameof(Int64) => new() { ["type"] = "integer" },
            nameof(Double) => new() { ["type"] = "number" },
            nameof(Boolean) => new() { ["type"] = "boolean" },
            nameof(JsonObject) => new() { ["type"] = "object" },
            nameof(DateOnly) => new() { ["type"] = "string", ["format"] = "date" },
            nameof(DateTimeOffset) => new() { ["type"] = "string", ["format"] = "date-time" },
            _ => new() { ["type"] = "string" },
        };

    private JsonObject Reference(JsonTypeInfo info)
    {
        var name = info.Type.IsGenericType ? info.Type.GenericTypeArguments[0].Name + "Page" : info.Type.Name;
        if (!Named.ContainsKey(name))
        {
            // The name is taken first, in case a property leads back to this type.
            Named.Add(name, null);
            Named[name] = OfObject(info);
        }

        return new() { ["$ref"] = "#/components/schemas/" + name };
    }

    private JsonObject OfObject(JsonTypeInfo info)
    {
        var properties = new JsonObject();
        foreach (var property in info.Properties)
        {
            properties.Add(property.Name, Of(property.PropertyType));
        }

        var required = info
            .Properties.Where(property => property.IsRequired || Promised.Contains((info.Type, property.Name)))
            .Select(property => property.Name);
        return new()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = new JsonArray([.. required]),
        };
    }
}
