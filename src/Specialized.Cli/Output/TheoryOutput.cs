using System.Text.Json.Nodes;
using Specialized.Cli.Commands;

namespace Specialized.Cli.Output;

/// <summary>The theory's results, as tables or as JSON.</summary>
internal static class TheoryOutput
{
    public static void Write(IReadOnlyList<TheoryPoint> points, Terminal terminal, bool json)
    {
        if (json)
        {
            Json.Write(terminal.Output, new JsonObject { ["points"] = Json.Array(points, ToJson) });
        }
        else
        {
            WriteTables(points, terminal);
        }

        foreach (TheoryPoint point in points)
        {
            terminal.Note(RunOutput.Subject(point.Point), point.Omissions);
            terminal.Warn(RunOutput.Subject(point.Point), point.Doubts);
        }
    }

    public static JsonObject ToJson(LatticeWave wave) =>
        new()
        {
            ["class"] = Text.Kebab(wave.Class),
            ["velocity"] = wave.Velocity,
            ["fisher_velocity"] = Json.Number(wave.FisherVelocity),
            ["velocity_ratio"] = Json.Number(wave.Velocity / wave.FisherVelocity),
            ["k"] = wave.K,
            ["q"] = wave.Q,
            ["alpha"] = wave.Exponent(FrontRule.Fluctuating),
        };

    private static JsonObject ToJson(TheoryPoint point) =>
        Json.Point(point.Point.Growth, point.Point.Capacity, point.Point.Migration)
            .With(
                new()
                {
                    ["front"] = Text.Kebab(point.Point.Front),
                    ["class"] = Json.Name(point.Wave?.Class),
                    ["allee_effect"] = Json.Name(point.Wave?.AlleeEffect),
                    ["bulk_density"] = point.Wave?.BulkDensity,
                    ["velocity"] = point.Wave?.Velocity,
                    ["fisher_velocity"] = Json.Number(point.Wave?.FisherVelocity),
                    ["velocity_ratio"] = Json.Number(point.Wave?.Velocity / point.Wave?.FisherVelocity),
                    ["k"] = point.Wave?.K,
                    ["q"] = point.Wave?.Q,
                    ["k_b"] = Json.Number(point.Wave?.BulkDecay),
                    ["alpha"] = point.Wave?.Alpha,
                    ["alpha_deterministic"] = point.Wave?.AlphaDeterministic,
                    ["alpha_cutoff"] = point.Wave?.AlphaCutoff,
                }
            )
            .With(Json.Prediction(point.Continuum))
            .With(
                new()
                {
                    ["migration_diffusion"] = Json.Number(point.Continuum.MigrationDiffusion),
                    ["cutoff_position"] = Json.Number(point.Cutoff),
                    ["cutoff_velocity_shift"] = Json.Number(point.CutoffShift),
                    ["foci"] = new JsonObject
                    {
                        ["growth"] = Json.Number(point.Ancestry?.GrowthFocus),
                        ["ancestry"] = Json.Number(point.Ancestry?.AncestryFocus),
                        ["diversity"] = Json.Number(point.Ancestry?.DiversityFocus),
                    },
                    ["relaxation"] = new JsonObject
                    {
                        ["discrete_rates"] = Json.Array(point.Relaxation?.DiscreteRates ?? [], rate =>
                            Json.Number(rate)
                        ),
                        ["continuum_edge"] = Json.Number(point.Relaxation?.ContinuumEdge),
                        ["gap"] = Json.Number(point.Relaxation?.Gap),
                    },
                    ["lattice"] = (point.Lattice is { } lattice ? ToJson(lattice) : new() { ["velocity"] = null }).With(
                        Json.Prediction(point.LatticeRates ?? new Prediction())
                    ),
                    ["warnings"] = Json.Strings([.. point.Omissions, .. point.Doubts]),
                }
            );

    private static IEnumerable<(string, string)> Describe(TheoryPoint point) =>
        [
            .. PointColumns.Describe(point.Point.Growth),
            ("migration", Text.Invariant($"{point.Point.Migration}")),
            ("front", Text.Kebab(point.Point.Front)),
            ("N", Text.Invariant($"{point.Point.Capacity}")),
        ];

    /// <summary>A few points stand side by side in full. A long sweep gets a row each, of the main values.</summary>
    private static void WriteTables(IReadOnlyList<TheoryPoint> points, Terminal terminal)
    {
        var columns = new PointColumns(points.Select(Describe));
        bool full = points.Count <= 5;
        (string Name, string Value)[][] cells =
        [
            .. points.Select(point =>
                columns
                    .Headers.Zip(columns.Cells(Describe(point)))
                    .Concat(Quantities(point).Where(cell => full || cell.Main).Select(cell => (cell.Name, cell.Value)))
                    .ToArray()
            ),
        ];
        string[][] rows = full
            ? [.. cells[0].Select((cell, row) => (string[])[cell.Name, .. cells.Select(point => point[row].Value)])]
            :
            [
                [.. cells[0].Select(cell => cell.Name)],
                .. cells.Select(point => point.Select(cell => cell.Value).ToArray()),
            ];
        terminal.Print(columns.Heading);
        Tables.Write(terminal, rows[0], rows.Skip(1), keys: full ? 1 : columns.Headers.Count());
        if (points.Any(point => point.Continuum.IsScaling))
        {
            terminal.Print(Tables.ScalingNote);
        }
    }

    private static string Name<T>(T? value)
        where T : struct, Enum => value is T known ? Text.Kebab(known) : Tables.Missing;

    private static IEnumerable<(string Name, string Value, bool Main)> Quantities(TheoryPoint point)
    {
        TravellingWave? wave = point.Wave;
        string[] rates = ["Δv", "D_f", "Λ"];
        return
        [
            ("class", Name(wave?.Class), true),
            ("Allee effect", Name(wave?.AlleeEffect), false),
            ("bulk density", Tables.Cell(wave?.BulkDensity), false),
            ("v", Tables.Cell(wave?.Velocity, 9), true),
            ("v_F", Tables.Cell(wave?.FisherVelocity, 9), false),
            ("v/v_F", Tables.Cell(wave?.Velocity / wave?.FisherVelocity), true),
            ("k", Tables.Cell(wave?.K), false),
            ("q", Tables.Cell(wave?.Q), false),
            ("k_b", Tables.Cell(wave?.BulkDecay), false),
            ("α", Tables.Cell(wave?.Alpha, 5), true),
            ("α, deterministic front", Tables.Cell(wave?.AlphaDeterministic, 5), false),
            ("α of Δv, fixed cutoff", Tables.Cell(wave?.AlphaCutoff, 5), false),
            .. rates.Zip(Tables.Cells(point.Continuum, 5), (name, value) => (name, value, true)),
            ("ζ_c", Tables.Cell(point.Cutoff, 4), false),
            ("Δv from a cutoff", Tables.Cell(point.CutoffShift, 3), false),
            ("focus of growth, ρ", Tables.Cell(point.Ancestry?.GrowthFocus, 5), false),
            ("focus of ancestry, ρ", Tables.Cell(point.Ancestry?.AncestryFocus, 5), false),
            ("focus of diversity, ρ", Tables.Cell(point.Ancestry?.DiversityFocus, 5), false),
            ("relaxation rate", Tables.Cell(point.Relaxation?.Gap, 5), false),
            ("lattice class", Name(point.Lattice?.Class), true),
            ("lattice v", Tables.Cell(point.Lattice?.Velocity, 9), true),
            ("lattice v_F", Tables.Cell(point.Lattice?.FisherVelocity, 9), false),
            ("lattice k", Tables.Cell(point.Lattice?.K), false),
            ("lattice q", Tables.Cell(point.Lattice?.Q), false),
            ("lattice α", Tables.Cell(point.Lattice?.Exponent(FrontRule.Fluctuating), 5), false),
            .. rates.Zip(Tables.Cells(point.LatticeRates ?? new Prediction(), 5), (name, value) =>
                ($"lattice {name}", value, false)
            ),
        ];
    }
}
