using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Http;

/// <summary>Answers are held to the document in every HTTP test, by <see cref="HeldToOpenApi"/>.</summary>
public sealed class OpenApiTests
{
    [Fact]
    public async Task The_document_is_valid_and_has_exactly_the_routes_that_are_served()
    {
        await using var app = await TestApp.StartAsync();

        var (document, diagnostic) = OpenApiDocument.Parse((await app.Http.CallAsync("GET /api/openapi.json")).Text);

        var served = app.Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .SelectMany(
                endpoint => endpoint.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods,
                (endpoint, verb) => $"{verb} {endpoint.RoutePattern.RawText}"
            )
            .Where(route => route.Contains(" /api/", StringComparison.Ordinal));
        Assert.Empty(diagnostic!.Errors);
        Assert.Equal(
            served.Order(),
            document!
                .Paths.SelectMany(path => path.Value.Operations!.Keys, (path, verb) => $"{verb} {path.Key}")
                .Order()
        );
    }
}
