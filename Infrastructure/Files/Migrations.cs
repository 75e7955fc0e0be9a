using System.Text.Json.Serialization.Metadata;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files;

/// <summary>Applied on reading, since audit events and runs are never written again.</summary>
internal static class Migrations
{
    /// <summary>Format 3 stores a case's unavailable dates as ranges.</summary>
    public static void FromFormat2(JsonTypeInfo type)
    {
        if (type.Type == typeof(Case))
        {
            var unavailable = type.Properties.Single(property => property.Name == "unavailable");
            unavailable.CustomConverter = new DateRangesConverter();
        }
    }

    /// <summary>
    /// Format 1 had no toll. Its sites go on planning without one, and do not take today's default unasked.
    /// </summary>
    public static void FromFormat1(JsonTypeInfo type)
    {
        if (type.Type == typeof(Weights))
        {
            var toll = type.Properties.Single(property => property.Name == "toll");
            type.OnDeserializing = weights => toll.Set!(weights, 0.0);
        }
    }
}
