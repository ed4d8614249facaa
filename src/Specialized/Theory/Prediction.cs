namespace Specialized;

/// <summary>What theory expects at one N. A value that is null has its reason in <see cref="Warnings"/>.</summary>
public sealed class Prediction
{
    internal const string ScalingNote = "~ marks a scaling with N, which may be off by a sizeable factor.";

    internal Prediction() { }

    /// <summary>
    /// True if the values show only how each quantity scales with N, and may be off by a sizeable factor.
    /// </summary>
    public bool IsScaling { get; internal init; }

    /// <summary>Δv: the speed less that of the front without noise or discreteness.</summary>
    public double? VelocityShift { get; internal init; }

    /// <summary>D_f, from demographic and migration noise together.</summary>
    public double? FrontDiffusion { get; internal init; }

    /// <summary>The part of D_f that comes from migration noise.</summary>
    public double? MigrationDiffusion { get; internal init; }

    /// <summary>Λ.</summary>
    public double? DiversityLoss { get; internal init; }

    /// <summary>What was left out, and where the values should not be trusted.</summary>
    public IReadOnlyList<string> Warnings => [.. Omissions, .. Doubts];

    /// <summary>
    /// The share of the noise that the lattice's 1/N values get wrong. It is 0 for other values, and is not stored.
    /// </summary>
    internal double NonlinearShare { get; init; }

    /// <summary>What was left out, and why. That needs nothing of the user.</summary>
    internal IReadOnlyList<string> Omissions { get; init; } = [];

    /// <summary>Why the values that are given should not be trusted.</summary>
    internal IReadOnlyList<string> Doubts { get; init; } = [];
}
