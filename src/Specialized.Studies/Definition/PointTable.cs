using Specialized.Files;
using Specialized.Models;
using Specialized.Settings;

namespace Specialized.Studies.Definition;

/// <summary>A table in which each row is one point, and each column a parameter or a setting.</summary>
internal sealed class PointTable(UserTable table)
{
    /// <summary>As in the tables of results, this marks a column as a parameter's.</summary>
    public const string ParameterMark = "p.";

    private static readonly string[] Missing = ["", "NA", "N/A", "#N/A", "NaN", "NULL", "None"];

    public IReadOnlyList<string> Columns => table.Header.Cells;

    public int Count => table.Rows.Count;

    /// <summary>A sweep for each row, with all that the table leaves open from the given one.</summary>
    /// <param name="sweep">The sweep that has this table.</param>
    /// <param name="model">Its model.</param>
    /// <param name="parameterOf">The model's own name for a parameter.</param>
    /// <exception cref="BadInputException">A column or a cell cannot be used. The message names the line.</exception>
    public IEnumerable<Sweep> Rows(Sweep sweep, GrowthModel model, Func<string, string> parameterOf)
    {
        Column[] columns = At(table.Header, () => ReadHeader(sweep, model, parameterOf));
        Dictionary<string, UserRow> seen = [];
        foreach (UserRow row in table.Rows)
        {
            object[] values = At(row, () => columns.Zip(row.Cells, Value).ToArray());
            string point = string.Join('\n', values.Select(value => Text.Invariant($"{value}")));
            if (!seen.TryAdd(point, row))
            {
                throw Text.BadInput($"{table.Origin(row)}: This row is the same point as {table.Place(seen[point])}.");
            }

            Sweep own = sweep with { Table = null, Origin = table.Origin(row) };
            foreach ((Column column, object value) in columns.Zip(values))
            {
                own = column.Setting is { } setting
                    ? own.With(setting, value)
                    : own with
                    {
                        Parameters = [(column.Name, [(double)value]), .. own.Parameters],
                    };
            }

            yield return own;
        }
    }

    private static Column ReadColumn(string header, GrowthModel model, Func<string, string> parameterOf)
    {
        if (header.StartsWith(ParameterMark, StringComparison.Ordinal))
        {
            return new(parameterOf(header[ParameterMark.Length..]), null);
        }

        // A model's N is the capacity. Any other of its parameters keeps its name, even if a setting has that too.
        bool isParameter = header != CapacityParameter.Name && model.Parameters.Any(known => known.Name == header);
        string key = StudyKeys.Standard(header.Replace(' ', '_')).ToLowerInvariant();
        try
        {
            return !isParameter && StudyKeys.SettingOf(key) is { } setting
                ? new(key, setting)
                : new(parameterOf(header), null);
        }
        catch (BadInputException fault)
        {
            throw Text.BadInput(
                $"{fault.Message} Each column is a parameter or a setting, so remove any that only labels the rows."
            );
        }
    }

    private Column[] ReadHeader(Sweep sweep, GrowthModel model, Func<string, string> parameterOf)
    {
        Column[] columns = [.. Columns.Select(header => ReadColumn(header, model, parameterOf))];
        foreach ((Column column, string header) in columns.Zip(Columns))
        {
            bool isGiven = column.Setting is { } setting
                ? sweep.Gives(setting)
                : sweep.Parameters.Any(axis => parameterOf(axis.Name) == column.Name);
            if (isGiven || columns.Count(other => other == column) > 1)
            {
                throw Text.BadInput(
                    $"'{header}' is a column of the table, and is given once more. Keep one of the two."
                );
            }
        }

        return columns;
    }

    private object Value(Column column, string cell)
    {
        if (Missing.Contains(cell, StringComparer.OrdinalIgnoreCase))
        {
            throw Text.BadInput($"{column.Name} has no value in this row.");
        }

        return column.Setting is { } setting
            ? setting.Parse(setting.IsName ? cell : table.Number(cell), column.Name)
            : Numbers.Real(table.Number(cell), column.Name);
    }

    private T At<T>(UserRow row, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException fault)
        {
            throw Text.BadInput($"{table.Origin(row)}: {fault.Message}");
        }
    }

    /// <param name="Name">The parameter's name, or the setting's key.</param>
    /// <param name="Setting">Null for a parameter.</param>
    private sealed record Column(string Name, Setting? Setting);
}
