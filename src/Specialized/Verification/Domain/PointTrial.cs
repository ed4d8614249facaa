using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Scheduling;

namespace Specialized.Verification.Domain;

/// <summary>What became of a point that was drawn.</summary>
internal enum Outcome
{
    Compared,

    /// <summary>It is not a point that can be simulated.</summary>
    Refused,

    /// <summary>Its estimated cost is beyond the budget.</summary>
    TooCostly,

    /// <summary>It seemed affordable, but had not reached its target when the budget ran out.</summary>
    RanOver,
}

/// <summary>One drawn point's routes, and how they compare.</summary>
/// <param name="Point">The point.</param>
/// <param name="Outcome">What became of it.</param>
/// <param name="Comparisons">Every pair of routes.</param>
/// <param name="Warnings">
/// The default protocol's warnings, and those of the other routes about numbers that they gave.
/// </param>
/// <param name="LacksNumber">Whether the default protocol withheld v, D_f or Λ.</param>
internal sealed record TrialResult(
    SweepPoint Point,
    Outcome Outcome,
    IReadOnlyList<Comparison> Comparisons,
    IReadOnlyList<string> Warnings,
    bool LacksNumber
)
{
    public bool IsFlagged => LacksNumber || Warnings.Count > 0;
}

/// <summary>
/// Measures one point by every route that applies and can be afforded. Each route has random numbers of its own.
/// Budgets are in the planner's units of cost, about a nanosecond each, so the same routes are taken on every machine.
/// </summary>
internal sealed class PointTrial(SweepPoint point, ulong seed, CancellationToken cancellation)
{
    /// <summary>What each route may be planned to cost.</summary>
    private const double Budget = 1e9;

    /// <summary>The default protocol may take this many budgets, since its plan is an estimate.</summary>
    private const double Overrun = 3;

    /// <summary>The exact kernel is fifty times slower, so it gets more, and still has the largest errors.</summary>
    private const double ExactBudgets = 3;

    // The fewest replicates whose error bar is worth comparing, and the most that are run.
    private const int FewestEnsembleReplicates = 150;
    private const int FewestTrees = 100;
    private const int MostReplicates = 1000;

    /// <summary>
    /// An ensemble lasts this many lags beyond its settling, so that its fits see what the stationary protocol sees.
    /// </summary>
    private const int EnsembleLags = 8;

    /// <summary>An ensemble is compared only if it sees this many of the tip's leaps, in units of D_f·k²·T.</summary>
    private const double FewestLeaps = 100;

    /// <summary>
    /// 1/T₂ is Λ only if lineages mix long before they meet. Below this Λτ they differ by less than about 2%.
    /// </summary>
    private const double MostLossPerLag = 0.1;

    private const int TreeSample = 6;

    // The lattice theory's own accuracy.
    private const double RateAccuracy = 1e-4;
    private const double SpeedAccuracy = 1e-9;
    private const double FlooredSpeedAccuracy = 1e-6;

    private int _routes;

    public TrialResult Run()
    {
        PointPlan plan;
        try
        {
            plan = Plan(new RunOptions());
        }
        catch (BadInputException)
        {
            return Without(Outcome.Refused);
        }

        if (plan.Cost > Budget)
        {
            return Without(Outcome.TooCostly);
        }

        PointResult stationary = Simulate(plan with { Replicates = (int)(Overrun * Budget / plan.ReplicateCost) });
        if (stationary.Replicates == stationary.Plan.Replicates)
        {
            return Without(Outcome.RanOver) with { Warnings = stationary.Warnings };
        }

        Route?[] others = stationary.Velocity is null
            ? []
            : [Ensemble(stationary), Exact(plan), PairTime(stationary), Theory(stationary)];
        Route[] routes = [Measured("stationary", stationary), .. others.OfType<Route>()];
        bool lacksNumber =
            stationary.Velocity is null
            || stationary.FrontDiffusion is null
            || (point.Genotypes == 2 && stationary.DiversityLoss is null);
        string[] warnings = [.. stationary.Warnings.Union(routes.SelectMany(route => route.Doubts))];
        return new(point, Outcome.Compared, Comparison.Among(routes, point.Front), warnings, lacksNumber);
    }

    private static Route Measured(string name, PointResult result) =>
        new(
            name,
            [result.Velocity, result.FrontDiffusion, result.DiversityLoss],
            result.IsDoubted ? result.Warnings : []
        );

    private TrialResult Without(Outcome outcome) => new(point, outcome, [], [], LacksNumber: false);

    private Route? Ensemble(PointResult stationary)
    {
        PointPlan planned = stationary.Plan;
        long generations = (long)(2 * planned.Facts.SettlingTime) + EnsembleLags * planned.Schedule.Length;

        // The default length is what users get, so it is taken wherever it is long enough and can be afforded.
        PointPlan plan = Plan(new RunOptions { Replicates = 1 });
        if (plan.Schedule.Length < generations || Affordable(plan, Budget) < FewestEnsembleReplicates)
        {
            plan = Plan(new RunOptions { Replicates = 1, Generations = generations });
        }

        int replicates = Affordable(plan, Budget);
        double leaps =
            stationary.FrontDiffusion?.Value * Math.Pow(plan.Facts.K, 2) * plan.Schedule.Length / 2 * replicates ?? 0;
        bool needsLeaps = point.Front == FrontRule.Fluctuating && plan.Facts.K < 2 * plan.Facts.Q;
        bool applies = replicates >= FewestEnsembleReplicates && !(needsLeaps && leaps < FewestLeaps);
        return applies ? Measured("ensemble", Simulate(plan, replicates)) : null;
    }

    private Route? Exact(PointPlan stationary)
    {
        PointPlan plan = Plan(
            new RunOptions
            {
                Protocol = Protocol.Stationary,
                Replicates = 1,
                Kernel = "exact",
            }
        );
        int replicates = Math.Min(Affordable(plan, ExactBudgets * Budget), stationary.ExpectedReplicates);

        // With less than a third of the replicates that the target needs, a tip-driven front has seen too few leaps.
        bool applies = replicates >= Math.Max(Pitfalls.EnoughReplicates, stationary.ExpectedReplicates / 3);
        return applies ? Measured("exact", Simulate(plan, replicates)) : null;
    }

    private Route? PairTime(PointResult stationary)
    {
        if (
            stationary.DiversityLoss is not { Value: > 0 and double loss }
            || loss * stationary.Plan.Schedule.Length > MostLossPerLag
        )
        {
            return null;
        }

        PointPlan plan;
        try
        {
            plan = Plan(new RunOptions { Replicates = 1, Sample = TreeSample });
        }
        catch (BadInputException)
        {
            return null;
        }

        // The plan knows the length of a tree only roughly, and the measured Λ knows it well.
        int replicates = (int)Math.Min(Affordable(plan, Budget), Budget * loss / (3 * plan.GenerationCost));
        if (replicates < FewestTrees || Simulate(plan, replicates) is not { Genealogies.PairTime: { } time } result)
        {
            return null;
        }

        return new(
            "1/T₂",
            [null, null, new(1 / time.Value, time.Error / (time.Value * time.Value))],
            result.IsDoubted ? result.Warnings : []
        );
    }

    /// <summary>It applies wherever a run prints it unmarked and without a warning.</summary>
    private Route? Theory(PointResult stationary)
    {
        if (
            stationary is not { LatticeVelocity: double lattice, Predicted: { IsScaling: false, Doubts: [] } predicted }
        )
        {
            return null;
        }

        // The 1/N values lack the next order, which changes the rates by about half of the nonlinear share, and Δv by
        // all of it.
        double share = predicted.NonlinearShare;
        Estimate? Rate(double? value) =>
            value is double rate ? new(rate, Math.Max(RateAccuracy, share / 2) * rate) : null;
        double accuracy = point.Front == FrontRule.Deterministic ? FlooredSpeedAccuracy : SpeedAccuracy;
        Estimate? velocity = predicted.VelocityShift is double shift
            ? new(lattice + shift, double.Hypot(accuracy * lattice, share * shift))
            : null;
        return new("theory", [velocity, Rate(predicted.FrontDiffusion), Rate(predicted.DiversityLoss)], []);
    }

    private static int Affordable(PointPlan plan, double budget) =>
        (int)Math.Min(budget / plan.ReplicateCost, MostReplicates);

    private PointPlan Plan(RunOptions options) =>
        new Planner(StreamKey.FromSeed(seed).With((ulong)_routes++).Value).Plan(point, options);

    private PointResult Simulate(PointPlan plan, int replicates) =>
        Simulate(plan with { Replicates = replicates, ExpectedReplicates = replicates });

    private PointResult Simulate(PointPlan plan) =>
        Scheduler.Run([Share.Whole(plan)], new RunSettings(1), cancellation)[0];
}
