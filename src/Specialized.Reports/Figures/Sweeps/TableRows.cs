using System.Text.Json;
using Specialized.Reports.Tables;
using Specialized.Settings;

namespace Specialized.Reports.Figures.Sweeps;

/// <summary>
/// Reads back a data frame of estimates or of the theory, which its user may have filtered or joined to others.
/// </summary>
internal sealed class TableRows
{
    /// <summary>The columns beside the model's and the settings' that tell points apart.</summary>
    private static readonly string[] ScheduleColumns = ["protocol", "detection_limit", "both_ways", "sample"];

    private static readonly string[] Echoes = ["release", "p.N"];

    /// <summary>Where the theory's table has its rates, from the best on.</summary>
    private static readonly string[] RateSources = ["lattice.finite_n.", "finite_n.", "lattice.", ""];

    private static readonly string[] Rates = ["front_diffusion", "diversity_loss"];

    private readonly Dictionary<string, JsonElement[]> _columns;

    /// <param name="json">An object of columns of equal length.</param>
    /// <exception cref="BadInputException">It is no such table.</exception>
    public TableRows(string json)
    {
        try
        {
            _columns = JsonSerializer.Deserialize<Dictionary<string, JsonElement[]>>(json) ?? [];
        }
        catch (JsonException exception)
        {
            throw Text.BadInput($"The table cannot be read. {exception.Message}");
        }

        if (_columns.Values.DistinctBy(column => column.Length).Count() > 1)
        {
            throw Text.BadInput($"The table's columns differ in length.");
        }

        if (Has("value", "below", "above"))
        {
            throw Text.BadInput(
                $"The boundaries of phase have no figure. To see the classes along a parameter, give theory a list of "
                    + $"its values, and plot that."
            );
        }

        IsTheory = Has("model", "class", "velocity");
        if (!IsTheory && !Has("model", "quantity", "value", "error"))
        {
            throw Text.BadInput(
                $"Only a result, its estimates and the table of theory can be plotted, with all their columns."
            );
        }

        // The release and a parameter named N follow the capacity by default, and were then not swept.
        foreach (string echo in Echoes.Where(column => Has(column, "capacity")))
        {
            if (Enumerable.Range(0, _columns[echo].Length).All(row => Word(echo, row) == Word("capacity", row)))
            {
                _columns.Remove(echo);
            }
        }

        IEnumerable<int> all = Enumerable.Range(0, _columns["model"].Length);
        Rows = IsTheory ? [.. Predictions([.. all])] : [.. all.GroupBy(Identity).Select(Estimates)];
    }

    public bool IsTheory { get; }

    public IReadOnlyList<SweepRow> Rows { get; }

    private bool Has(params string[] columns) => columns.All(_columns.ContainsKey);

    private JsonElement Cell(string column, int row) => _columns.GetValueOrDefault(column)?[row] ?? default;

    private double? Number(string column, int row) =>
        Cell(column, row) is { ValueKind: JsonValueKind.Number } cell ? cell.GetDouble() : null;

    private string? Word(string column, int row) =>
        Cell(column, row) switch
        {
            { ValueKind: JsonValueKind.String } cell => cell.GetString() is { Length: > 0 } text ? text : null,
            { ValueKind: JsonValueKind.Number } cell => Text.Invariant($"{cell.GetDouble()}"),
            { ValueKind: JsonValueKind.True or JsonValueKind.False } cell => cell.GetRawText(),
            _ => null,
        };

    private WaveClass? Class(string column, int row) =>
        Word(column, row) is string name ? Text.Choice<WaveClass>(name, "class") : null;

    private string Identity(int row) => Word("point", row) ?? string.Join('\n', Labels(row));

    private List<Label> Labels(int row)
    {
        IEnumerable<KeyValuePair<string, double>> parameters =
            from column in _columns.Keys
            where column.StartsWith("p.", StringComparison.Ordinal) && Number(column, row) is not null
            select KeyValuePair.Create(column[2..], Number(column, row).GetValueOrDefault());

        // Only in a release are the generations the user's own. Elsewhere they follow the front.
        string[] columns =
        [
            .. PointSettings.BesideCapacity.Select(setting => setting.Column),
            .. ScheduleColumns,
            .. Word("protocol", row) == "spread" ? ["generations"] : Array.Empty<string>(),
            "capacity",
        ];
        return
        [
            .. Label.OfModel(Word("model_title", row) ?? Word("model", row) ?? "", parameters),
            .. from column in columns
            let value = Word(column, row)
            where value is not null
            select new Label(column == "capacity" ? "N" : column.Replace('_', '-'), value),
        ];
    }

    private SweepRow Estimates(IEnumerable<int> rows) =>
        new(
            Labels(rows.First()),
            Class("class", rows.First()),
            [
                .. from row in rows
                where Word("quantity", row) != "undetected" || Number("detection_limit", row) > 1
                select new PointValue(Word("quantity", row) ?? "", Number("value", row))
                {
                    Error = Number("error", row),
                    Predicted = Number("predicted", row),
                    IsRough = Word("predicted_is_scaling", row) == "true",
                    IsDoubted = Word("warnings", row) is not null,
                },
            ]
        );

    /// <summary>All are taken from one theory, the lattice's if there is one, so that no curve has a seam.</summary>
    private IEnumerable<SweepRow> Predictions(int[] rows)
    {
        bool AnyHas(string column) => rows.Any(row => Number(column, row) is not null);
        string front = AnyHas("lattice.velocity") ? "lattice." : "";
        string rates = RateSources.FirstOrDefault(source => Rates.Any(rate => AnyHas(source + rate)), "");
        return rows.Select(row => new SweepRow(
            [.. Labels(row), new("theory", front == "" ? "continuum" : "lattice")],
            Class($"{front}class", row),
            [
                new("velocity", Number($"{front}velocity", row))
                {
                    IsDoubted = Word("is_velocity_rough", row) == "true",
                },
                new("velocity_ratio", Number($"{front}velocity_ratio", row)),
                .. Rates.Select(rate => new PointValue(rate, Number(rates + rate, row))
                {
                    IsDoubted = Word($"{rates}is_scaling", row) == "true",
                }),
            ]
        ));
    }
}
