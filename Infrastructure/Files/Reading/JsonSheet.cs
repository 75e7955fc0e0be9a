using System.Text.Json;
using SurgSched.Domain;
using SurgSched.Domain.Imports;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>
/// A list of objects, alone or as the one list in an object. The first is row 2, as it would be under a header.
/// </summary>
internal static class JsonSheet
{
    // What the API adds to a case, so that its answers can be imported again.
    private static readonly string[] Ignored = ["key", "statusImported", "postponement", "releasedFrom"];

    public static Sheet Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, JsonInput.Syntax);
            return SheetOf(ListIn(document.RootElement));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw JsonInput.Unreadable(error);
        }
    }

    private static JsonElement ListIn(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return root;
        }

        if (root.TryGetProperty("cases", out var cases) && cases.ValueKind == JsonValueKind.Array)
        {
            return cases;
        }

        var lists = root.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array).ToList();
        if (lists.Count != 1)
        {
            throw new RefusalException(
                Refusal.Invalid,
                "The JSON has no one list of cases. Give [ {…}, {…} ], or { \"cases\": [ … ] }."
            );
        }

        return lists[0].Value;
    }

    private static Sheet SheetOf(JsonElement list)
    {
        if (list.GetArrayLength() > Limits.Rows)
        {
            throw Sheet.TooManyRows();
        }

        var columns = ColumnsOf(list);
        var sheet = new Sheet();
        sheet.Add(1, list.GetArrayLength() == 0 ? ["case", "procedure", "surgeon", "stay_days"] : columns.Keys);
        foreach (var (index, item) in list.EnumerateArray().Index())
        {
            List<string> cells = [];
            HashSet<string> seen = [];
            foreach (var (name, value) in Fields(item))
            {
                if (!seen.Add(name))
                {
                    sheet.Faults.Add(new Fault(index + 2, name, "it appears twice in this case. Keep one."));
                }

                WorkbookCells.Put(cells, columns[name], Text(value));
            }

            sheet.Add(index + 2, cells);
        }

        return sheet;
    }

    private static OrderedDictionary<string, int> ColumnsOf(JsonElement list)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach (var (name, _) in list.EnumerateArray().SelectMany(Fields))
        {
            columns.TryAdd(name, columns.Count);
            if (columns.Count > Limits.Columns)
            {
                throw Sheet.TooManyColumns();
            }
        }

        return columns;
    }

    private static IEnumerable<(string Name, JsonElement Value)> Fields(JsonElement item)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            throw new RefusalException(
                Refusal.Invalid,
                "The JSON's list holds something that is not an object. Give one { … } for each case."
            );
        }

        foreach (var field in item.EnumerateObject().Where(field => !Ignored.Contains(field.Name)))
        {
            // A name is repeated in the column of every field under it.
            Require.Short(field.Name, "a field's name");
            if (field.Value.ValueKind != JsonValueKind.Object)
            {
                yield return (field.Name, field.Value);
                continue;
            }

            foreach (var (name, value) in Fields(field.Value))
            {
                yield return (field.Name == "features" ? name : $"{field.Name} {name}", value);
            }
        }
    }

    private static string Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
            ? string.Join("; ", value.EnumerateArray().Select(Text))
            : value.ToString();
}
