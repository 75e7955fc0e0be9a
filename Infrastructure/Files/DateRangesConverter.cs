using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files;

/// <summary>
/// A list of dates with each run as an ISO 8601 interval: ["2026-03-02", "2026-03-09/2026-03-13"]. A plain list, as
/// formats 1 and 2 have it, reads the same way.
/// </summary>
internal sealed class DateRangesConverter : JsonConverter<IReadOnlyList<DateOnly>>
{
    public override IReadOnlyList<DateOnly> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    )
    {
        var items = JsonSerializer.Deserialize<string[]>(ref reader, options)!;
        return items.Length == 0 ? DateRanges.None : new DateRanges(items.Select(RangeOf));
    }

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<DateOnly> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var (first, last) in DateRanges.Of(value).Ranges)
        {
            writer.WriteStringValue(first == last ? first.Iso() : $"{first.Iso()}/{last.Iso()}");
        }

        writer.WriteEndArray();
    }

    private static DateRange RangeOf(string text)
    {
        var ends = Array.ConvertAll(text.Split('/'), end => DateOnly.Parse(end, CultureInfo.InvariantCulture));
        return new DateRange(ends[0], ends[^1]);
    }
}
