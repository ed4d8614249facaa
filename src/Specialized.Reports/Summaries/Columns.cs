using System.Text.Json;

namespace Specialized.Reports.Summaries;

/// <summary>Tables as named columns of equal length, which is what a data frame is made from.</summary>
internal static class Columns
{
    public static OrderedDictionary<string, List<object?>> Of(IEnumerable<IEnumerable<Cell>> rows)
    {
        var columns = new OrderedDictionary<string, List<object?>>();
        foreach ((int before, IEnumerable<Cell> row) in rows.Index())
        {
            // A column that earlier rows lack goes after the one that it follows here.
            int place = 0;
            foreach ((string name, object? value) in row)
            {
                if (!columns.ContainsKey(name))
                {
                    columns.Insert(place, name, [.. new object?[before]]);
                }

                columns[name].Add(value);
                place = columns.IndexOf(name) + 1;
            }

            foreach (List<object?> lacking in columns.Values.Where(column => column.Count == before))
            {
                lacking.Add(null);
            }
        }

        return columns;
    }

    /// <summary>Each list of objects in a document, with a row for each object.</summary>
    public static IEnumerable<(string Name, OrderedDictionary<string, List<object?>> Table)> In(JsonElement document) =>
        from list in document.EnumerateObject()
        where list.Value.ValueKind == JsonValueKind.Array
        where list.Value.GetArrayLength() > 0 && list.Value[0].ValueKind == JsonValueKind.Object
        select (list.Name, Of(list.Value.EnumerateArray().Select(row => Flatten(row, ""))));

    public static string ToJson(Dictionary<string, OrderedDictionary<string, List<object?>>> tables)
    {
        using var bytes = new MemoryStream();
        using var writer = new Utf8JsonWriter(bytes);
        writer.WriteStartObject();
        foreach ((string table, OrderedDictionary<string, List<object?>> columns) in tables)
        {
            writer.WriteStartObject(table);
            foreach ((string name, List<object?> values) in columns)
            {
                writer.WritePropertyName(name);
                Json.Write(writer, values);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndObject();
        writer.Flush();
        return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
    }

    /// <summary>Nested keys are joined with points. A parameter's column is p.NAME, as in the CSV files.</summary>
    private static IEnumerable<Cell> Flatten(JsonElement row, string prefix) =>
        row.EnumerateObject()
            .SelectMany(key =>
                key.Value.ValueKind switch
                {
                    JsonValueKind.Object => Flatten(
                        key.Value,
                        $"{prefix}{(key.Name == "parameters" ? "p" : key.Name)}."
                    ),
                    JsonValueKind.Array => [new(prefix + key.Name, string.Join(' ', key.Value.EnumerateArray()))],
                    _ => [new Cell(prefix + key.Name, key.Value)],
                }
            );
}
