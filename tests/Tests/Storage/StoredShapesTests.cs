using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SurgSched.Domain.Backtests.Queued;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Learning;
using SurgSched.Infrastructure.Storage;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Storage;

/// <summary>
/// Pins the JSON of everything that is stored, by its path from the document, so that types may be renamed and moved
/// freely. A changed or lost line is a change of format, which needs a migration. For a mere rename, keep the stored
/// name in <see cref="Json"/>. A new line needs a new format too once this one is released, since older code refuses
/// unknown fields.
/// </summary>
public sealed class StoredShapesTests
{
    private static readonly Dictionary<string, Type> Documents = new()
    {
        ["audit"] = typeof(AuditEvent),
        ["backtest"] = typeof(BacktestRun),
        ["backtestStep"] = typeof(StepResult),
        ["case"] = typeof(Case),
        ["change"] = typeof(HeadCommitter.StagedChange),
        ["head"] = typeof(SiteHead),
        ["history"] = typeof(ImportedHistory),
        ["manifest"] = typeof(ExportManifest),
        ["message"] = typeof(TaskMessage),
        ["model"] = typeof(StayModel),
        ["parameters"] = typeof(StayPredictor),
        ["patient"] = typeof(FeedPatient),
        ["result"] = typeof(TaskResult),
        ["run"] = typeof(Run),
        ["schedule"] = typeof(Schedule),
        ["site"] = typeof(Site),
        ["snapshot"] = typeof(Snapshot),
    };

    [Fact]
    public void What_is_stored_has_the_shape_that_its_format_pins()
    {
        var pinned = File.ReadAllLines(Repository.PathOf($"tests/Tests/Storage/format-{StoredFormat.Current}.txt"));

        var shapes = Documents.SelectMany(document => ShapeOf(document.Value, document.Key)).ToList();

        string[] changes =
        [
            .. pinned.Except(shapes).Select(line => $"- {line}"),
            .. shapes.Except(pinned).Select(line => $"+ {line}"),
        ];
        Assert.True(changes.Length == 0, string.Join('\n', changes));
    }

    private static IEnumerable<string> ShapeOf(Type declared, string path)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var isNestedDocument = path.Contains('.', StringComparison.Ordinal) && Documents.ContainsValue(type);
        if (isNestedDocument)
        {
            return [$"{path}: as {Documents.Single(document => document.Value == type).Key}"];
        }

        var info = Json.Stored.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Object => info.Properties.SelectMany(field =>
                ShapeOf(field.PropertyType, $"{path}.{NameOf(field)}")
            ),
            JsonTypeInfoKind.Enumerable => ShapeOf(info.ElementType!, $"{path}[]"),
            JsonTypeInfoKind.Dictionary => ShapeOf(info.ElementType!, $"{path}[{ValueOf(info.KeyType!)}]"),
            _ => [$"{path}: {ValueOf(type)}"],
        };
    }

    // A field that reading insists on is marked, since what was stored without it would no longer open.
    private static string NameOf(JsonPropertyInfo field) => field.IsRequired ? field.Name + "!" : field.Name;

    private static string ValueOf(Type type) =>
        type.IsEnum ? string.Join('|', Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName)) : type.Name;
}
