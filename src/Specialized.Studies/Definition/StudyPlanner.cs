using Specialized.Running;
using Specialized.Studies.Storage;

namespace Specialized.Studies.Definition;

/// <summary>Expands sweeps into checked, planned points.</summary>
internal static class StudyPlanner
{
    public const long DefaultCapacity = 10_000;

    /// <summary>A point that several sweeps share is run once, to the most demanding goal.</summary>
    /// <exception cref="BadInputException">Something cannot be run. Nothing has been stepped.</exception>
    public static IReadOnlyList<PointPlan> Plan(IReadOnlyList<Sweep> sweeps, ulong seed, Func<Sweep, GrowthModel> findModel, CancellationToken cancellation)
    {
        Planner.RequireCount(sweeps.Sum(sweep => Count(sweep.Parameters) * (sweep.Capacities?.Length ?? 1) * (sweep.Migrations?.Length ?? 1)));
        var planner = new Planner(seed);
        var plans = new OrderedDictionary<string, PointPlan>();
        var models = new Dictionary<string, GrowthModel>();
        foreach (Sweep sweep in sweeps)
        {
            try
            {
                GrowthModel model = findModel(sweep);
                RequireSame(models.GetValueOrDefault(model.Name, model), model);
                models[model.Name] = model;
                foreach (SweepPoint point in Points(sweep, model))
                {
                    cancellation.ThrowIfCancellationRequested();
                    PointPlan plan = planner.Plan(point, Options(sweep));
                    plans[plan.Id] = !plans.TryGetValue(plan.Id, out PointPlan? earlier) || plan.Covers(earlier) ? plan
                        : earlier.Covers(plan) ? earlier
                        : throw Text.BadInput($"Another sweep has the point {point} too, with a goal that neither includes this one nor is included in it.");
                }
            }
            catch (BadInputException exception) when (sweep.Origin is not null)
            {
                throw Text.BadInput($"{sweep.Origin}: {exception.Message}");
            }
        }

        return [.. plans.Values];
    }

    /// <summary>Every combination of the parameters' values, the last one given changing fastest.</summary>
    public static IEnumerable<(string Name, double Value)[]> Combinations(IReadOnlyList<(string Name, double[] Values)> axes)
    {
        Planner.RequireCount(Count(axes));
        IEnumerable<(string, double)[]> combinations = [[]];
        foreach ((string name, double[] values) in axes)
        {
            combinations = combinations.SelectMany(_ => values, (chosen, value) => ((string, double)[])[.. chosen, (name, value)]);
        }

        return combinations;
    }

    // Points, random streams and result folders know a model by its name alone.
    private static void RequireSame(GrowthModel earlier, GrowthModel model)
    {
        if (earlier != model && StoredModel.Of(earlier).Hash != StoredModel.Of(model).Hash)
        {
            throw Text.BadInput($"The study has two different models named '{model.Name}': r = {earlier.Formula} and r = {model.Formula}. Rename one.");
        }
    }

    private static double Count(IEnumerable<(string Name, double[] Values)> axes) => axes.Aggregate(1.0, (count, axis) => count * axis.Values.Length);

    private static IEnumerable<SweepPoint> Points(Sweep sweep, GrowthModel model) =>
        from values in Combinations(sweep.Parameters)
        let growth = model.With(values)
        from migration in sweep.Migrations ?? [SweepPoint.DefaultMigration]
        from capacity in sweep.Capacities ?? [DefaultCapacity]
        select new SweepPoint(growth, capacity) { Migration = migration, Patches = sweep.Patches, Front = sweep.Front ?? FrontRule.Fluctuating, Genotypes = sweep.Genotypes ?? 2 };

    private static RunOptions Options(Sweep sweep) => new()
    {
        Protocol = sweep.Protocol,
        Replicates = sweep.Replicates,
        Sample = sweep.Sample,
        Generations = sweep.Generations,
        TargetError = sweep.TargetError,
        MaxGenerations = sweep.MaxGenerations,
        LagFactor = sweep.LagFactor,
        Kernel = sweep.Kernel,
    };
}
