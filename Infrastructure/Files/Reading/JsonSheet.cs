using System.Text.Json;
using SurgSched.Domain;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>A list of objects, alone or as the one list in an object. The first is row 2, as it would be under a header.</summary>
internal static class JsonSheet
{
    // What the API adds to a case, so that its answers can be imported again.
    private static readonly string[] Ignored = ["key", "statusImported", "postponement", "releasedFrom"];

    public static Sheet Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, JsonInput.Syntax);
            var list = ListIn(document.RootElement);
            var (columns, sheet) = (new OrderedDictionary<string, int>(), new Sheet());
            foreach (
                var (name, _) in list.GetArrayLength() > Limits.Rows
                    ? throw Sheet.TooManyRows()
                    : list.EnumerateArray().SelectMany(Fields)
            )
            {
                if (columns.TryAdd(name, columns.Count) && columns.Count > Limits.Columns)
                {
                    throw Sheet.TooManyColumns();
                }
            }

            sheet.Add(1, list.GetArrayLength() == 0 ? ["case", "procedure", "surgeon", "stay_days"] : columns.Keys);
            foreach (var (index, item) in list.EnumerateArray().Index())
            {
                var cells = Enumerable.Repeat("", columns.Count).ToArray();
                foreach (var (name, value) in Fields(item))
                {
                    cells[columns[name]] = Text(value);
                }

                sheet.Add(index + 2, cells);
            }

            return sheet;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw JsonInput.Unreadable(error);
        }
    }

    private static JsonElement ListIn(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array ? root
        : root.TryGetProperty("cases", out var cases) && cases.ValueKind == JsonValueKind.Array ? cases
        : root.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array).ToList() is [var only]
            ? only.Value
        : throw new RefusalException(
            Refusal.Invalid,
            "The JSON has no one list of cases. Give [ {…}, {…} ], or { \"cases\": [ … ] }."
        );

    private static IEnumerable<(string Name, JsonElement Value)> Fields(JsonElement item) =>
        item.ValueKind != JsonValueKind.Object
            ? throw new RefusalException(
                Refusal.Invalid,
                "The JSON's list holds something that is not an object. Give one { … } for each case."
            )
            : item.EnumerateObject()
                .Where(field => !Ignored.Contains(field.Name))
                .SelectMany(field =>
                    field.Value.ValueKind != JsonValueKind.Object
                        ? [(field.Name, field.Value)]
                        : Fields(field.Value)
                            .Select(inner =>
                                (field.Name == "features" ? inner.Name : $"{field.Name} {inner.Name}", inner.Value)
                            )
                );

    private static string Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
            ? string.Join("; ", value.EnumerateArray().Select(Text))
            : value.ToString();
}
