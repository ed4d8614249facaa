using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized;

// Each protocol's own results are declared in its folder.

/// <summary>
/// What was measured at one point. An estimate that is null has its reason in <see cref="Warnings"/>, or does not
/// apply.
/// </summary>
public sealed partial class PointResult
{
    internal PointResult(PointPlan plan, Expectation expectation, Findings findings, string kernel)
    {
        Plan = plan;
        Expectation = expectation;
        Findings = findings;
        Kernel = kernel;
    }

    /// <summary>For a point that has not come far enough to have its theory worked out.</summary>
    internal static Expectation NoTheory { get; } =
        new(null, null, null, null, null, ["Its theory is not stored yet, so it has no class and no prediction."]);

    /// <summary>What was simulated.</summary>
    public SweepPoint Point => Plan.Point;

    /// <summary>How it was measured.</summary>
    public Protocol Protocol => Plan.Protocol.Id;

    /// <summary>The kernel that stepped it.</summary>
    public string Kernel { get; }

    /// <summary>The widest window that any replicate used.</summary>
    public int Patches { get; internal init; }

    /// <summary>The number of replicates.</summary>
    public int Replicates { get; internal init; }

    /// <summary>Generations stepped, over all replicates.</summary>
    public long TotalGenerations { get; internal init; }

    /// <summary>The wall time of the stepping.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Why an estimate is missing or should not be trusted.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// The wave's class, on the lattice that is simulated. It is the continuum's if the lattice theory is left out.
    /// </summary>
    public WaveClass? Class => Expectation.Class;

    /// <summary>The speed of the simulated model at infinite N.</summary>
    public double? LatticeVelocity => Expectation.LatticeVelocity;

    /// <summary>What theory expects: the lattice's values where it has them, and otherwise the continuum's.</summary>
    public Prediction? Predicted => Expectation.Predicted;

    /// <summary>
    /// Why the point could not be simulated at all, or null if it could. Such a point has no replicates and no theory.
    /// </summary>
    public string? Failure => Plan.Failure;

    internal PointPlan Plan { get; }

    /// <summary>Of two results of one point, that with the longer lag or else with more replicates counts.</summary>
    internal (long Lag, int Replicates) Progress { get; init; }

    internal Expectation Expectation { get; }

    internal Findings Findings { get; }

    /// <summary>Whether it has replicates, and none of them failed.</summary>
    internal bool IsSound { get; init; }

    /// <summary>False if it stopped short of its replicates, its target and its limit on work.</summary>
    internal bool IsFinished { get; init; }

    /// <summary>Whether a measurement is missing or in doubt, and not just short of its target.</summary>
    internal bool IsSuspect => Plan.Warnings.Count + Findings.Warnings.Count + Findings.Doubts.Count > 0;

    /// <summary>Those of its warnings that are about what its model means.</summary>
    internal IEnumerable<string> Misreadings => Plan.Misreadings;

    /// <summary>What needs the user's attention, in the measurements or the predictions.</summary>
    internal IReadOnlyList<string> AllWarnings => [.. Warnings, .. Predicted?.Doubts ?? []];

    /// <summary>Which theory is left out, and why. That needs nothing of the user.</summary>
    internal IReadOnlyList<string> Notes => [.. Findings.Notes, .. Expectation.Failures, .. Predicted?.Omissions ?? []];

    /// <summary>The row of a point that could not be planned.</summary>
    internal static PointResult Failed(PointPlan plan)
    {
        var noTheory = new Expectation(null, null, null, null, null, []);
        string[] warnings = [$"{PublishedPoint.Voided}. {plan.Failure}"];
        return new(plan, noTheory, plan.Protocol.Nothing(plan.Point, noTheory) with { Warnings = warnings }, kernel: "")
        {
            IsFinished = true,
            Warnings = [.. plan.Misreadings, .. warnings],
        };
    }

    /// <summary>Its protocol's chart of this name, or null if it has none that suits this point.</summary>
    internal ChartKind? ChartNamed(string name) =>
        Plan.Protocol.Charts.FirstOrDefault(chart => chart.Name == name && chart.Suits(this));
}
