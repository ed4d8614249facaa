using Specialized.Protocols.Planning;
using Specialized.Settings.Readings;

namespace Specialized.Studies.Definition;

/// <summary>Turns sweeps into checked, planned points.</summary>
internal static class StudyPlanner
{
    /// <summary>
    /// A point that several sweeps share is run once, to the most demanding goal. One that cannot be simulated keeps
    /// its place, with the reason.
    /// </summary>
    /// <exception cref="BadInputException">The study is bad, or none of its points can be run.</exception>
    public static IReadOnlyList<PointPlan> Plan(IReadOnlyList<Sweep> sweeps, Planner planner, Observer observer)
    {
        var plans = new OrderedDictionary<string, PointPlan>();
        var expansion = new SweepExpansion(observer.Warn);
        IProgress<double> progress = observer.Start("planning");
        double points = sweeps.Sum(sweep => sweep.Count);
        int planned = 0;
        Exception? firstRefusal = null;
        void Add(Sweep sweep, SweepPoint point, bool takesCapacity)
        {
            observer.Cancellation.ThrowIfCancellationRequested();
            (PointPlan plan, BadInputException? refusal) = planner.TryPlan(point, sweep.Options);
            Reading reading = expansion.Read(sweep, plan.Point, plan.Protocol);
            plan = plan with { Choices = plan.Choices with { CapacityIsParameter = takesCapacity }, Reading = reading };
            plans[plan.Id] = plans.TryGetValue(plan.Id, out PointPlan? earlier) ? MoreDemanding(plan, earlier) : plan;
            firstRefusal ??= refusal is null ? null : sweep.Located(reading.Explaining(refusal));
            planned++;
            progress.Report(planned / points);
        }

        expansion.Expand(sweeps, Add);
        if (firstRefusal is not null && plans.Values.All(plan => plan.Failure is not null))
        {
            throw firstRefusal;
        }

        expansion.Accept();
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
