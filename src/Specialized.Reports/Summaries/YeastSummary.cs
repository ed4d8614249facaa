using System.Runtime.ExceptionServices;
using Specialized.Reports.Tables;
using Specialized.Studies.Definition;
using Specialized.Theory;

namespace Specialized.Reports.Summaries;

/// <summary>The speed and class of yeast that share sucrose.</summary>
internal static class YeastSummary
{
    private const string Sucrose = "sucrose";

    private static readonly Parameter[] Parameters =
    [
        new("gamma_max", model => model.MaxGrowthRate, (model, value) => model with { MaxGrowthRate = value }),
        new("k_g", model => model.GlucoseSaturation, (model, value) => model with { GlucoseSaturation = value }),
        new("v_s", model => model.HydrolysisRate, (model, value) => model with { HydrolysisRate = value }),
        new("k_s", model => model.SucroseSaturation, (model, value) => model with { SucroseSaturation = value }),
        new("g_eff", model => model.CaptureEfficiency, (model, value) => model with { CaptureEfficiency = value }),
        new("glucose", model => model.Glucose, (model, value) => model with { Glucose = value }),
        new("dilution", model => model.Dilution, (model, value) => model with { Dilution = value }),
    ];

    public static Summary Of(Sweep sweep, Observer observer)
    {
        double[] migrations = sweep.ValuesOf<double>("migration") ?? [new YeastModel().Migration];
        (string Name, double Value)[][] combinations = [.. SweepExpansion.Combinations(Axes(sweep))];
        (Well Well, YeastModel Model)[] wells = [.. migrations.SelectMany(_ => combinations, Prepare)];
        Solved[] points = observer.Each("", wells, each => Solve(each.Well, each.Model));
        if (points.All(point => point.Failure is not null) && points is [{ Failure: { } first }, ..])
        {
            ExceptionDispatchInfo.Throw(first);
        }

        static Label[] Labels(Well well) =>
            [.. Label.OfModel("yeast", well.Parameters), Label.Of("migration", well.Migration)];
        var columns = new PointColumns(points.Select(point => Labels(point.Well)));
        string[] Row(Solved point) =>
            [
                .. columns.Cells(Labels(point.Well)),
                NumberText.Of(point.Edge?.Velocity, 6),
                NumberText.Of(point.Edge?.FisherVelocity, 6),
                NumberText.Of(point.Edge?.Velocity / point.Edge?.FisherVelocity, 6),
                point.Failure is null ? TheorySummary.ClassText(point.Edge) : TheorySummary.Failed,
            ];
        string Subject(Well well) =>
            string.Join(", ", columns.Headers.Zip(columns.Cells(Labels(well)), (name, value) => $"{name}={value}"));
        object Entry(Solved point) =>
            Json.Join(point.Well, TheoryJson.Of(point.Edge), new Outcome(point.Failure?.Message));

        return new Summary(
            new Document(points.Select(Entry)),
            new TextPage()
                .Sentence(columns.Heading)
                .Table([.. columns.Headers, "v", "v_F", "v/v_F", "class"], points.Select(Row))
        )
        {
            Warnings =
            [
                .. points
                    .Where(point => point.Failure is not null)
                    .Select(point => $"{Subject(point.Well)}: {point.Failure?.Message}"),
            ],
        };
    }

    private static List<(string Name, double[] Values)> Axes(Sweep sweep)
    {
        string[] names = [Sucrose, .. Parameters.Select(parameter => parameter.Name)];
        List<(string Name, double[] Values)> axes =
        [
            .. sweep.Parameters.Select(axis => (Text.Resolve(axis.Name, names, "yeast parameter"), axis.Values)),
        ];
        if (axes.CountBy(axis => axis.Name).FirstOrDefault(count => count.Value > 1).Key is string repeated)
        {
            throw Text.BadInput($"Parameter '{repeated}' is given twice.");
        }

        return axes.Exists(axis => axis.Name == Sucrose) ? axes : [.. axes, (Sucrose, YeastModel.PaperSucrose)];
    }

    /// <exception cref="BadInputException">A value is out of range, which refuses the whole sweep.</exception>
    private static (Well, YeastModel) Prepare(double migration, (string Name, double Value)[] values)
    {
        Dictionary<string, double> given = values.ToDictionary();
        var model = new YeastModel { Migration = migration };
        var all = new Dictionary<string, double> { [Sucrose] = given[Sucrose] };
        foreach (Parameter parameter in Parameters)
        {
            all[parameter.Name] = given.GetValueOrDefault(parameter.Name, parameter.Get(model));
            model = parameter.Set(model, all[parameter.Name]);
        }

        model.Validate(given[Sucrose]);
        return (new Well(given[Sucrose], all, migration), model);
    }

    private static Solved Solve(Well well, YeastModel model)
    {
        try
        {
            return new(well, model.Edge(well.Sucrose), null);
        }
        catch (Exception exception) when (exception is BadInputException or ConvergenceException)
        {
            return new(well, null, exception);
        }
    }

    private sealed record Solved(Well Well, WaveEdge? Edge, Exception? Failure);

    private sealed record Outcome(string? Failure);

    private sealed record Parameter(
        string Name,
        Func<YeastModel, double> Get,
        Func<YeastModel, double, YeastModel> Set
    );

    private sealed record Well(double Sucrose, Dictionary<string, double> Parameters, double Migration);

    private sealed record Document(IEnumerable<object> Points);
}
