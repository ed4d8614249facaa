using Specialized.Protocols.Planning;

namespace Specialized.Studies.Definition;

/// <summary>Turns sweeps into checked, planned points.</summary>
internal static class StudyPlanner
{
    /// <summary>A point that several sweeps share is run once, to the most demanding goal.</summary>
    /// <exception cref="BadInputException">Something cannot be run. Nothing has been stepped.</exception>
    public static IReadOnlyList<PointPlan> Plan(
        IReadOnlyList<Sweep> sweeps,
        Planner planner,
        SweepExpansion expansion,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var plans = new OrderedDictionary<string, PointPlan>();
        double points = SweepExpansion.Count(sweeps);
        int planned = 0;
        expansion.Visit(sweeps, (sweep, point, takesCapacity) =>
        {
            cancellation.ThrowIfCancellationRequested();
            PointPlan plan = planner.Plan(point, Options(sweep));
            plan = plan with { Choices = plan.Choices with { CapacityIsParameter = takesCapacity } };
            plans[plan.Id] = plans.TryGetValue(plan.Id, out PointPlan? earlier) ? MoreDemanding(plan, earlier) : plan;
            progress?.Report(++planned / points);
        });

        return [.. plans.Values];
    }

    private static PointPlan MoreDemanding(PointPlan plan, PointPlan earlier)
    {
        if (plan.Covers(earlier))
        {
            return plan;
        }

        return earlier.Covers(plan)
            ? earlier
            : throw Text.BadInput(
                $"Another sweep has the point {plan.Point} too, with a goal that neither includes this one nor "
                    + $"is included in it."
            );
    }

    private static RunOptions Options(Sweep sweep) =>
        new()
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
