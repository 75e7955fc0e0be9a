using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using SurgSched.Domain;
using SurgSched.Domain.Schedules;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files;

/// <summary>
/// The one JSON dialect of files, routes and storage: camelCase, nulls left out, nothing unknown let in.
/// </summary>
internal static class Json
{
    // Where a property's name in the code is not its name in JSON. A rename in Domain adds a line here, and no format
    // changes.
    private static readonly Dictionary<(Type, string), string> ReleasedNames = new()
    {
        [(typeof(Case), "id")] = "case",
        [(typeof(Proposal), "stamp")] = "version",
        [(typeof(Snapshot), "stamps")] = "versions",
    };

    private static readonly HashSet<(Type, string)> StoredOnly =
    [
        (typeof(Case), "unchangedSince"),
        (typeof(Case), "provenance"),
    ];

    private static readonly DefaultJsonTypeInfoResolver Shapes = new()
    {
        Modifiers = { KeepOnlyData, KeepReleasedNames, PutInheritedFirst },
    };

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            NumberHandling = JsonNumberHandling.Strict,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowDuplicateProperties = false,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.JsonDepth,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
            TypeInfoResolver = Shapes.WithAddedModifier(HideWhatIsOnlyStored),
        };

    public static JsonSerializerOptions Stored { get; } =
        new(Options)
        {
            TypeInfoResolver = Shapes
                .WithAddedModifier(Migrations.FromFormat1)
                .WithAddedModifier(Migrations.FromFormat2),
        };

    private static readonly JsonSerializerOptions Indented = new(Options) { WriteIndented = true };

    public static byte[] ToBytes<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Stored);

    public static string ToText<T>(T value) => JsonSerializer.Serialize(value, Indented);

    /// <summary>The same text as <see cref="ToText"/>, a piece at a time.</summary>
    public static void Write<T>(Stream stream, T value) => JsonSerializer.Serialize(stream, value, Indented);

    /// <summary>
    /// Reads what this version or an earlier one wrote. A user's JSON goes through <see cref="JsonInput"/>.
    /// </summary>
    public static T FromBytes<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(json, Stored) ?? throw new JsonException("The document is null.");

    // A computed property is no part of a format. A null is left out on writing, so it cannot be required on reading.
    private static void KeepOnlyData(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.ToList())
        {
            if (property.Set is null && property.AssociatedParameter is null)
            {
                type.Properties.Remove(property);
            }
            else if (property.IsSetNullable)
            {
                property.IsRequired = false;
            }
        }
    }

    private static void HideWhatIsOnlyStored(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(each => StoredOnly.Contains((type.Type, each.Name))).ToList())
        {
            type.Properties.Remove(property);
        }
    }

    private static void KeepReleasedNames(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            property.Name = ReleasedNames.GetValueOrDefault((type.Type, property.Name), property.Name);
        }
    }

    // So that a schedule's heading comes before its lists.
    private static void PutInheritedFirst(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property.DeclaringType != type.Type))
        {
            property.Order = -1;
        }
    }
}
