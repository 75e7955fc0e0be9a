using System.CommandLine;
using System.Text.Json.Nodes;
using SurgSched.Cli;
using SurgSched.Functions.Http;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Releases;

/// <summary>
/// A program written against a release must keep working. The files here are copies from it, and are never edited.
/// </summary>
public sealed class InterfaceTests
{
    private const string Release = "8643e72";

    [Fact]
    public void Every_released_route_parameter_field_and_value_is_still_there() =>
        Assert.Empty(FactsOf(ReleasedApi()).Except(FactsOf(new OpenApiDocument().Build())));

    [Fact]
    public void No_released_shape_requires_a_new_field()
    {
        var current = new OpenApiDocument().Build()["components"]!["schemas"]!;

        Assert.All(ReleasedApi()["components"]!["schemas"]!.AsObject(), schema =>
            Assert.Empty(FactsOf(current[schema.Key]!["required"]!).Except(FactsOf(schema.Value!["required"]!)))
        );
    }

    [Fact]
    public void Every_released_command_and_flag_is_still_there_and_none_needs_more()
    {
        var released = File.ReadAllLines(Repository.PathOf($"tests/Tests/Releases/{Release}-commands.txt"));

        Assert.Empty(released.Except(Tool.Commands().Subcommands.SelectMany(command => UsesOf(command, command.Name))));
    }

    private static JsonNode ReleasedApi() =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf($"tests/Tests/Releases/{Release}-openapi.json")))!;

    // One line for each leaf, with the way to it. A list's order means nothing, and neither does prose.
    private static IEnumerable<string> FactsOf(JsonNode node, string path = "") =>
        node switch
        {
            _ when IsProse(path) => [],
            JsonObject { Count: > 0 } fields => fields.SelectMany(field =>
                FactsOf(field.Value!, $"{path}/{field.Key}")
            ),
            JsonArray items => items.SelectMany(item =>
                FactsOf(item!, item is JsonObject named ? $"{path}/{named["name"]}" : path)
            ),
            _ => [$"{path} = {node.ToJsonString()}"],
        };

    private static bool IsProse(string path) => path == "/info" || path.EndsWith("/summary", StringComparison.Ordinal);

    // The command with the flags that it needs and each count of arguments that it takes. Then each flag: alone, with
    // any value, or with each of its choices.
    private static IEnumerable<string> UsesOf(Command command, string name)
    {
        var needed = command.Arguments.Count(argument => argument.Arity.MinimumNumberOfValues > 0);
        var flags = command.Options.Where(option => option.Required).Select(option => option.Name);
        for (var count = needed; count <= command.Arguments.Count; count++)
        {
            yield return string.Join(' ', [name, .. Enumerable.Repeat("ARGUMENT", count), .. flags]);
        }

        foreach (var use in command.Options.SelectMany(UsesOf))
        {
            yield return $"{name} {use}";
        }

        foreach (var use in command.Subcommands.SelectMany(inner => UsesOf(inner, $"{name} {inner.Name}")))
        {
            yield return use;
        }
    }

    private static IEnumerable<string> UsesOf(Option option)
    {
        if (option.ValueType == typeof(bool))
        {
            return [option.Name];
        }

        var isChoice = Nullable.GetUnderlyingType(option.ValueType)?.IsEnum == true;
        var values = isChoice ? option.HelpName!.Split('|') : ["VALUE"];
        return values.Select(value => $"{option.Name} {value}");
    }
}
