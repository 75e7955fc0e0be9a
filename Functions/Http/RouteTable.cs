using System.Reflection;
using Microsoft.Azure.Functions.Worker;

namespace SurgSched.Functions.Http;

/// <summary>One HTTP function, as its attributes declare it.</summary>
internal sealed record FunctionRoute(
    string Name,
    IReadOnlyList<string> Verbs,
    string Template,
    RouteAttribute Declared,
    MethodInfo Method
);

internal static class RouteTable
{
    /// <summary>By function name, which is also the method's.</summary>
    public static IReadOnlyDictionary<string, FunctionRoute> All { get; } =
        FindRoutes().ToDictionary(route => route.Name);

    private static IEnumerable<FunctionRoute> FindRoutes()
    {
        var methods = typeof(RouteTable).Assembly.GetTypes().SelectMany(type => type.GetMethods());
        foreach (var method in methods.Where(method => method.IsDefined(typeof(FunctionAttribute))))
        {
            var trigger = method.GetParameters()[0].GetCustomAttribute<HttpTriggerAttribute>();
            if (trigger is null)
            {
                continue;
            }

            var declared = method.GetCustomAttribute<RouteAttribute>()
                ?? throw new InvalidOperationException($"{method.Name} needs a [Route], which says who may call it.");
            var verbs = trigger.Methods!.Select(verb => verb.ToUpperInvariant());
            yield return new FunctionRoute(method.Name, [.. verbs], "/" + trigger.Route, declared, method);
        }
    }
}
