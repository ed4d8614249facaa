using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Commands;

internal sealed class YeastCommand : Command
{
    private const string Sucrose = "sucrose";

    /// <summary>The concentrations of the paper's figure S1, in percent.</summary>
    public static readonly double[] PaperSucrose =
    [
        0.001,
        0.002,
        0.004,
        0.006,
        0.008,
        0.01,
        0.012,
        0.015,
        0.018,
        0.02,
        0.05,
        0.08,
        0.1,
        0.15,
        0.18,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
    ];

    private static readonly (
        string Name,
        Func<YeastModel, double> Get,
        Func<YeastModel, double, YeastModel> Set
    )[] Settings =
    [
        ("gamma_max", model => model.MaxGrowthRate, (model, value) => model with { MaxGrowthRate = value }),
        ("k_g", model => model.GlucoseSaturation, (model, value) => model with { GlucoseSaturation = value }),
        ("v_s", model => model.HydrolysisRate, (model, value) => model with { HydrolysisRate = value }),
        ("k_s", model => model.SucroseSaturation, (model, value) => model with { SucroseSaturation = value }),
        ("g_eff", model => model.CaptureEfficiency, (model, value) => model with { CaptureEfficiency = value }),
        ("glucose", model => model.Glucose, (model, value) => model with { Glucose = value }),
        ("dilution", model => model.Dilution, (model, value) => model with { Dilution = value }),
    ];

    private readonly ModelOptions _model = new();
    private readonly Option<bool> _json = OptionValues.Json();

    public YeastCommand(Terminal terminal)
        : base(
            "yeast",
            "The speed and class of yeast that share sucrose. "
                + "The default parameters are fitted to the paper's speeds, not measured."
        )
    {
        _model.Parameters.Description =
            $"Values of {Sucrose} (in percent), {string.Join(", ", Settings.Select(setting => setting.Name))}. "
            + $"[default: the paper's {Sucrose} levels]";
        _model.Migration.Description = "The fraction of a well that leaves each cycle. [default: 0.1]";
        this.AddAll([_model.Parameters, _model.Migration, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string[] names = [Sucrose, .. Settings.Select(setting => setting.Name)];
        List<(string Name, double[] Values)> axes =
        [
            .. _model.ReadAxes(parsed).Select(axis => (Text.Resolve(axis.Name, names, "yeast parameter"), axis.Values)),
        ];
        if (axes.CountBy(axis => axis.Name).FirstOrDefault(count => count.Value > 1).Key is string repeated)
        {
            throw Text.BadInput($"Parameter '{repeated}' is given twice.");
        }

        axes.AddRange(axes.Exists(axis => axis.Name == Sucrose) ? [] : [(Sucrose, PaperSucrose)]);
        var defaults = new YeastModel();
        double[] migrations = _model.ReadSweep(parsed).Migrations ?? [defaults.Migration];
        (string Name, double Value)[][] combinations = [.. SweepExpansion.Combinations(axes)];
        using var progress = new ProgressLine(terminal);
        int done = 0;
        var points = migrations
            .SelectMany(
                _ => combinations,
                (migration, values) =>
                {
                    progress.Report((double)done++ / (combinations.Length * migrations.Length));
                    YeastModel model = values
                        .Where(value => value.Name != Sucrose)
                        .Aggregate(defaults with { Migration = migration }, (changed, value) =>
                            Settings.First(setting => setting.Name == value.Name).Set(changed, value.Value)
                        );
                    double sucrose = values.First(value => value.Name == Sucrose).Value;
                    KeyValuePair<string, double>[] parameters =
                    [
                        new(Sucrose, sucrose),
                        .. Settings.Select(setting => KeyValuePair.Create(setting.Name, setting.Get(model))),
                    ];
                    return (
                        Sucrose: sucrose,
                        Parameters: parameters,
                        Migration: migration,
                        Wave: terminal.UnlessCancelled(() => model.Wave(sucrose))
                    );
                }
            )
            .ToArray();
        progress.Clear();

        if (parsed.GetValue(_json))
        {
            JsonArray rows = Json.Array(points, point => new JsonObject
                {
                    [Sucrose] = point.Sucrose,
                    ["parameters"] = Json.Parameters(point.Parameters),
                    ["migration"] = point.Migration,
                }.With(TheoryOutput.ToJson(point.Wave)));
            Json.Write(terminal.Output, new JsonObject { ["points"] = rows });
            return;
        }

        static IEnumerable<(string, string)> Describe(KeyValuePair<string, double>[] parameters, double migration) =>
            [.. PointColumns.Describe("yeast", parameters), ("migration", Text.Invariant($"{migration}"))];
        var columns = new PointColumns(points.Select(point => Describe(point.Parameters, point.Migration)));
        terminal.Print(columns.Heading);
        Tables.Write(
            terminal,
            [.. columns.Headers, "v", "v_F", "v/v_F", "class"],
            points.Select(point =>
                (string[])
                    [
                        .. columns.Cells(Describe(point.Parameters, point.Migration)),
                        Tables.Cell(point.Wave.Velocity, 6),
                        Tables.Cell(point.Wave.FisherVelocity, 6),
                        Tables.Cell(point.Wave.Velocity / point.Wave.FisherVelocity, 6),
                        Text.Kebab(point.Wave.Class),
                    ]
            )
        );
    }
}
