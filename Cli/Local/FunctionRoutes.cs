using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using SurgSched.Functions.Http;

namespace SurgSched.Cli.Local;

/// <summary>Serves the Functions classes' own methods from Kestrel, so that routes and logic exist once.</summary>
internal static class FunctionRoutes
{
    public static void MapFunctions(this IEndpointRouteBuilder endpoints)
    {
        foreach (var route in RouteTable.All.Values)
        {
            endpoints.MapMethods(route.Template, route.Verbs, context => AnswerAsync(route, context));
        }
    }

    private static async Task AnswerAsync(FunctionRoute route, HttpContext context)
    {
        var function = ActivatorUtilities.CreateInstance(context.RequestServices, route.Method.DeclaringType!);
        var routeParameters = route.Method.GetParameters().Skip(1);
        var routeValues = routeParameters.Select(parameter => context.Request.RouteValues[parameter.Name!]);
        object?[] arguments = [context.Request, .. routeValues];

        var answer = await (Task<IResult>)route.Method.Invoke(function, arguments)!;
        await answer.ExecuteAsync(context);
    }
}
