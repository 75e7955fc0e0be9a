using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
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
        ["daily"] = typeof(bool),
        ["partial"] = typeof(bool),
        ["value"] = typeof(string[]),
        ["ignore"] = typeof(string[]),
        ["stayUnit"] = typeof(StayUnit),
        ["kind"] = typeof(FileKind),
        ["dates"] = typeof(DateOrder),
        ["format"] = typeof(ScheduleFormat),
        ["status"] = typeof(CaseStatus),
    };

    private readonly OpenApiSchemas schemas = new();

    public JsonObject Build() =>
        new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "SurgSched",
                ["version"] = typeof(OpenApiDocument).Assembly.GetName().Version!.ToString(3),
            },
            ["paths"] = Paths(),
            ["components"] = new JsonObject { ["schemas"] = schemas.Named },
        };

    private static JsonObject Content(string mediaType, JsonObject schema) =>
        new() { [mediaType] = new JsonObject { ["schema"] = schema } };

    private static string Needs(Role role) =>
        role == Role.Anyone ? "Needs no sign-in." : $"Needs the role {role.ToString().ToLowerInvariant()}.";

    private JsonObject Paths()
    {
        var routes = RouteTable.All.Values.Where(route => route.Template.StartsWith("/api/", StringComparison.Ordinal));
        var paths = new JsonObject();
        foreach (var path in routes.GroupBy(route => route.Template).OrderBy(path => path.Key, StringComparer.Ordinal))
        {
            var operations = new JsonObject();
            foreach (var route in path)
            {
                operations.Add(route.Verbs.Single().ToLowerInvariant(), Operation(route));
            }

            paths.Add(path.Key, operations);
        }

        return paths;
    }

    private JsonObject Operation(FunctionRoute route)
    {
        var declared = route.Declared;
        var operation = new JsonObject
        {
            ["operationId"] = route.Name,
            ["summary"] = declared.Summary,
            ["description"] = Needs(declared.Role),
            ["parameters"] = Parameters(route),
            ["responses"] = Responses(declared),
        };
        if (declared.Body is { } body)
        {
            operation["requestBody"] = new JsonObject { ["content"] = BodyContent(body) };
        }

        return operation;
    }

    private JsonArray Parameters(FunctionRoute route)
    {
        var inPath = route.Method.GetParameters().Skip(1).Select(parameter => Parameter(parameter.Name!, "path"));
        var inQuery = route.Declared.Query.Select(name => Parameter(name, "query"));
        var inHeaders = route.Declared.Headers.Select(name => Parameter(name, "header"));
        return new JsonArray([.. inPath, .. inQuery, .. inHeaders]);
    }

    private JsonObject Parameter(string name, string place) =>
        new()
        {
            ["name"] = name,
            ["in"] = place,
            ["required"] = place == "path",
            ["schema"] = schemas.Of(TypedParameters.GetValueOrDefault(name, typeof(string))),
        };

    private JsonObject Responses(RouteAttribute declared)
    {
        var responses = new JsonObject();
        foreach (var status in declared.Statuses)
        {
            var phrase = ReasonPhrases.GetReasonPhrase(status);
            responses.Add($"{status}", Response(phrase, "application/json", declared.Answer));
        }

        responses["default"] = Response(
            "A refusal, which changed nothing, or a failure.",
            "application/problem+json",
            typeof(ProblemDetails)
        );
        if (declared.Refusals is { } refusals)
        {
            responses["default"]!["content"]![refusals] = new JsonObject();
        }

        foreach (var mediaType in declared.Files)
        {
            var success = responses["200"]!;
            success["content"] ??= new JsonObject();
            success["content"]![mediaType] = new JsonObject();
        }

        return responses;
    }

    private JsonObject Response(string description, string mediaType, Type? answer) =>
        answer is null
            ? new() { ["description"] = description }
            : new() { ["description"] = description, ["content"] = Content(mediaType, schemas.Of(answer)) };

    private JsonObject BodyContent(Type body)
    {
        if (body == typeof(byte[]))
        {
            return Content("application/octet-stream", []);
        }

        var schema = schemas.Of(body);
        return Content("application/json", body == typeof(Case) ? WithReason(schema) : schema);
    }

    private JsonObject WithReason(JsonObject schema)
    {
        var reason = new JsonObject { ["properties"] = new JsonObject { ["reason"] = schemas.Of(typeof(string)) } };
        return new() { ["allOf"] = new JsonArray(schema, reason) };
    }
}
