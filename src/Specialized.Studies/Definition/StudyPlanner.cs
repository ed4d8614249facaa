using Specialized.Protocols.Planning;

namespace Specialized.Studies.Definition;

/// <summary>Turns sweeps into checked, planned points.</summary>
internal static class StudyPlanner
{
    /// <summary>A point that several sweeps share is run once, to the most demanding goal.</summary>
    /// <exception cref="BadInputException">Something cannot be run. Nothing has been stepped.</exception>
    public static IReadOnlyList<PointPlan> Plan(IReadOnlyList<Sweep> sweeps, Planner planner, Observer observer)
    {
        var plans = new OrderedDictionary<string, PointPlan>();
        IProgress<double> progress = observer.Start("planning");
        double points = sweeps.Sum(sweep => sweep.Count);
        int planned = 0;
        void Add(Sweep sweep, SweepPoint point, bool takesCapacity)
        {
            observer.Cancellation.ThrowIfCancellationRequested();
            PointPlan plan = planner.Plan(point, sweep.Options);
            plan = plan with { Choices = plan.Choices with { CapacityIsParameter = takesCapacity } };
            plans[plan.Id] = plans.TryGetValue(plan.Id, out PointPlan? earlier) ? MoreDemanding(plan, earlier) : plan;
            planned++;
            progress.Report(planned / points);
        }

        new SweepExpansion(observer.Warn).Visit(sweeps, Add);
        return [.. plans.Values];
    }

    private static PointPlan MoreDemanding(PointPlan plan, PointPlan earlier)
    {
        if (plan.Goal.Covers(earlier.Goal))
        {
            return plan;
        }

        if (earlier.Goal.Covers(plan.Goal))
        {
            return earlier;
        }

        throw Text.BadInput(
            $"Another sweep has the point {plan.Point} too, with a goal that neither includes this one nor is "
                + $"included in it."
        );
    }
}
