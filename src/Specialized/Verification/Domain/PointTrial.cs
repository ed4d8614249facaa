using Specialized.Numerics.Sampling;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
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

    /// <summary>Whether its model is a typed formula, and not a built-in one.</summary>
    public bool IsFormula => Point.Growth.Model.Code is not null;

    /// <summary>Whether the default protocol went on to a longer lag than it had planned.</summary>
    public bool HasLongerLag { get; init; }
}

/// <summary>
/// Measures one point by the default protocol, and by every other route that applies and can be afforded. Budgets are
/// in the planner's units of cost, about a nanosecond each, so the same routes are taken on every machine.
/// </summary>
internal sealed class PointTrial(SweepPoint point, ulong seed, CancellationToken cancellation) : ITrial
{
    /// <summary>The default protocol may take this many budgets, since its plan is an estimate.</summary>
    private const double Overrun = 3;

    /// <summary>And this many, if it goes on to longer lags.</summary>
    private const double LengthenedOverrun = 12;

    private const int MostReplicates = 1000;

    // The lattice theory's own accuracy.

    private const double SpeedAccuracy = 1e-9;
    private const double FlooredSpeedAccuracy = 1e-6;

    /// <summary>
    /// A theory that is better than this adds so little to the errors that its pairs count for their scatter.
    /// </summary>
    private const double SharpTheory = 0.03;

    private PointResult? _reference;
    private ulong _plans;

    public double Budget => 1e9;

    public PointResult Reference =>
        _reference ?? throw new InvalidOperationException("The default protocol comes first.");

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

        PointResult Within(double budgets) =>
            Simulate(plan with { Goal = plan.Goal with { Replicates = (int)(budgets * Budget / plan.ReplicateCost) } });
        static bool NeedsLongerLag(PointResult result) => result.Findings.Doubts.Any(doubt => doubt.NeedsLongerLag);
        static bool RanOver(PointResult result) =>
            result.Replicates == result.Plan.Goal.Replicates || NeedsLongerLag(result);

        _reference = Within(Overrun);
        if (RanOver(_reference) && (NeedsLongerLag(_reference) || _reference.Plan.Earlier is not null))
        {
            _reference = Within(LengthenedOverrun);
        }

        return RanOver(_reference)
            ? Without(Outcome.RanOver) with
            {
                Warnings = _reference.Warnings,
            }
            : Compare(_reference);
    }

    public PointPlan Plan(RunOptions options)
    {
        if (
            _reference?.Plan is { Earlier: { } earlier } found
            && ProtocolRegistry.SelectedBy(options) == found.Protocol
        )
        {
            options = options with
            {
                LagFactor = Math.Min(
                    (double)found.Schedule.Lag.GetValueOrDefault() / earlier.FirstLag,
                    RunOptions.MostLagFactor
                ),
            };
        }

        return new Planner(StreamKey.FromSeed(seed).With(_plans++).Value).Plan(point, options);
    }

    public int Affordable(PointPlan plan, double budgets = 1) =>
        (int)Math.Min(budgets * Budget / plan.ReplicateCost, MostReplicates);

    public PointResult Simulate(PointPlan plan, int replicates) =>
        Simulate(plan with { Goal = Goal.Exactly(replicates) });

    private TrialResult Compare(PointResult reference)
    {
        Route?[] others = reference.Velocity is null
            ? []
            : [.. ProtocolRegistry.All.Select(protocol => protocol.CrossCheck(this)), Theory(reference)];
        Route[] routes = [Route.Of(reference.Plan.Protocol.Name, reference), .. others.OfType<Route>()];
        bool lacksLoss = point.Genotypes == 2 && reference.DiversityLoss is null;
        bool lacksNumber = reference.Velocity is null || reference.FrontDiffusion is null || lacksLoss;
        string[] warnings =
        [
            .. reference.Warnings.Union(routes.SelectMany(route => route.Doubts, (_, doubt) => doubt.ToString())),
        ];
        return new(point, Outcome.Compared, Comparison.Among(routes, point.Front), warnings, lacksNumber)
        {
            HasLongerLag = reference.Plan.Earlier is not null,
        };
    }

    private TrialResult Without(Outcome outcome) => new(point, outcome, [], [], LacksNumber: false);

    /// <summary>It applies wherever a run prints it unmarked and without a warning.</summary>
    private Route? Theory(PointResult reference)
    {
        if (
            reference
            is not { LatticeVelocity: double lattice, Predicted: { IsLattice: true, Accuracy: double share } predicted }
        )
        {
            return null;
        }

        // The stated accuracy is about the most that has been seen, so half of it stands for the error of a rate. Δv is
        // known less well.
        Estimate? Rate(double? value) => value is double rate ? new(rate, share / 2 * rate) : null;
        double accuracy = point.Front == FrontRule.Deterministic ? FlooredSpeedAccuracy : SpeedAccuracy;
        Estimate? velocity = predicted.VelocityShift is double shift
            ? new(lattice + shift, double.Hypot(accuracy * lattice, predicted.ShiftAccuracy * shift ?? 0))
            : null;
        return new("theory", velocity, Rate(predicted.FrontDiffusion), Rate(predicted.DiversityLoss))
        {
            IsStatistical = (predicted.ShiftAccuracy ?? share) < SharpTheory,
        };
    }

    private PointResult Simulate(PointPlan plan) =>
        Scheduler.Run([Share.Whole(plan)], new RunSettings(1), cancellation)[0];
}
