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
            endpoints.MapMethods(route.Template, route.Verbs, async context =>
            {
                var function = ActivatorUtilities.CreateInstance(context.RequestServices, route.Method.DeclaringType!);
                object?[] arguments =
                [
                    context.Request,
                    .. route
                        .Method.GetParameters()
                        .Skip(1)
                        .Select(parameter => context.Request.RouteValues[parameter.Name!]),
                ];
                await (await (Task<IResult>)route.Method.Invoke(function, arguments)!).ExecuteAsync(context);
            });
        }
    }
}
