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
        (
            from type in typeof(RouteTable).Assembly.GetTypes()
            from method in type.GetMethods()
            where method.IsDefined(typeof(FunctionAttribute))
            let trigger = method.GetParameters()[0].GetCustomAttribute<HttpTriggerAttribute>()
            where trigger is not null
            let declared = method.GetCustomAttribute<RouteAttribute>()
                ?? throw new InvalidOperationException($"{method.Name} needs a [Route], which says who may call it.")
            select new FunctionRoute(
                method.Name,
                [.. trigger.Methods!.Select(verb => verb.ToUpperInvariant())],
                "/" + trigger.Route,
                declared,
                method
            )
        ).ToDictionary(route => route.Name);
}
