using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.WebUtilities;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Writing;

namespace SurgSched.Functions.Http;

/// <summary>OpenAPI 3.1, made from the routes' attributes and the serializer's own view of each type.</summary>
internal sealed class OpenApiDocument
{
    private static readonly Dictionary<string, Type> TypedParameters = new()
    {
        ["limit"] = typeof(int),
        ["days"] = typeof(int),
        ["date"] = typeof(DateOnly),
        ["dryRun"] = typeof(bool),
        ["cancelMissing"] = typeof(bool),
        ["kind"] = typeof(FileKind),
        ["dates"] = typeof(DateOrder),
        ["format"] = typeof(ScheduleFormat),
        ["status"] = typeof(CaseStatus),
    };

    private readonly JsonObject schemas = [];

    public JsonObject Build() =>
        new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "SurgSched",
                ["version"] = typeof(OpenApiDocument).Assembly.GetName().Version!.ToString(3),
            },
            ["paths"] = ObjectOf(
                RouteTable
                    .All.Values.Where(route => route.Template.StartsWith("/api/", StringComparison.Ordinal))
                    .GroupBy(route => route.Template)
                    .OrderBy(path => path.Key, StringComparer.Ordinal)
                    .Select(path =>
                        (
                            path.Key,
                            ObjectOf(path.Select(route => (route.Verbs.Single().ToLowerInvariant(), Operation(route))))
                        )
                    )
            ),
            ["components"] = new JsonObject { ["schemas"] = schemas },
        };

    private static JsonObject ObjectOf(IEnumerable<(string Name, JsonObject Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Value)));

    private static JsonObject Content(string mediaType, JsonObject schema) =>
        new() { [mediaType] = new JsonObject { ["schema"] = schema } };

    private JsonObject Operation(FunctionRoute route)
    {
        var declared = route.Declared;
        var parameters = route
            .Method.GetParameters()
            .Skip(1)
            .Select(parameter => (Name: parameter.Name!, Place: "path"))
            .Concat(declared.Query.Select(name => (Name: name, Place: "query")))
            .Concat(declared.Headers.Select(name => (Name: name, Place: "header")));
        var operation = new JsonObject
        {
            ["operationId"] = route.Name,
            ["summary"] = declared.Summary,
            ["description"] =
                declared.Role == Role.Anyone
                    ? "Needs no sign-in."
                    : $"Needs the role {declared.Role.ToString().ToLowerInvariant()}.",
            ["parameters"] = new JsonArray([
                .. parameters.Select(p => new JsonObject
                {
                    ["name"] = p.Name,
                    ["in"] = p.Place,
                    ["required"] = p.Place == "path",
                    ["schema"] = Schema(TypedParameters.GetValueOrDefault(p.Name, typeof(string))),
                }),
            ]),
            ["responses"] = ObjectOf([
                .. declared.Statuses.Select(status =>
                    ($"{status}", Response(ReasonPhrases.GetReasonPhrase(status), "application/json", declared.Answer))
                ),
                (
                    "default",
                    Response(
                        "A refusal, which changed nothing, or a failure.",
                        "application/problem+json",
                        typeof(ProblemDetails)
                    )
                ),
            ]),
        };
        Array.ForEach(declared.Files, mediaType =>
            (operation["responses"]!["200"]!["content"] ??= new JsonObject())[mediaType] = new JsonObject()
        );
        if (declared.Body is { } body)
        {
            operation["requestBody"] = new JsonObject
            {
                ["content"] =
                    body == typeof(byte[])
                        ? Content("application/octet-stream", [])
                        : Content("application/json", BodySchema(body)),
            };
        }

        return operation;
    }

    private JsonObject Response(string description, string mediaType, Type? answer) =>
        answer is null
            ? new() { ["description"] = description }
            : new() { ["description"] = description, ["content"] = Content(mediaType, Schema(answer)) };

    private JsonObject BodySchema(Type body) =>
        body != typeof(Case)
            ? Schema(body)
            : new()
            {
                ["allOf"] = new JsonArray(
                    Schema(body),
                    new JsonObject { ["properties"] = new JsonObject { ["reason"] = Schema(typeof(string)) } }
                ),
            };

    private JsonObject Schema(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var info = Json.Options.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Object => Reference(info),
            JsonTypeInfoKind.Enumerable => new() { ["type"] = "array", ["items"] = Schema(info.ElementType!) },
            JsonTypeInfoKind.Dictionary => new()
            {
                ["type"] = "object",
                ["additionalProperties"] = Schema(info.ElementType!),
            },
            _ when type.IsEnum => new()
            {
                ["type"] = "string",
                ["enum"] = new JsonArray([.. Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName)]),
            },
            _ => type.Name switch
            {
                nameof(Int32) or nameof(Int64) => new() { ["type"] = "integer" },
                nameof(Double) => new() { ["type"] = "number" },
                nameof(Boolean) => new() { ["type"] = "boolean" },
                nameof(JsonObject) => new() { ["type"] = "object" },
                nameof(DateOnly) => new() { ["type"] = "string", ["format"] = "date" },
                nameof(DateTimeOffset) => new() { ["type"] = "string", ["format"] = "date-time" },
                _ => new() { ["type"] = "string" },
            },
        };
    }

    private JsonObject Reference(JsonTypeInfo info)
    {
        var name = info.Type.IsGenericType ? info.Type.GenericTypeArguments[0].Name + "Page" : info.Type.Name;
        if (schemas.TryAdd(name, null))
        {
            schemas[name] = new JsonObject
            {
                ["type"] = "object",
                ["properties"] = ObjectOf(
                    info.Properties.Select(property => (property.Name, Schema(property.PropertyType)))
                ),
                ["required"] = new JsonArray([
                    .. info.Properties.Where(property => property.IsRequired).Select(property => property.Name),
                ]),
            };
        }

        return new() { ["$ref"] = "#/components/schemas/" + name };
    }
}
