namespace Specialized;

/// <summary>What theory expects at one N. A value that is null has its reason in <see cref="Warnings"/>.</summary>
public sealed class Prediction
{
    internal const string ScalingNote = "~ marks a rough guide, which may be off by a sizeable factor.";

    internal Prediction() { }

    /// <summary>A copy, to change.</summary>
    internal Prediction(Prediction other)
    {
        Method = other.Method;
        IsLattice = other.IsLattice;
        Accuracy = other.Accuracy;
        ShiftAccuracy = other.ShiftAccuracy;
        IsScaling = other.IsScaling;
        VelocityShift = other.VelocityShift;
        FrontDiffusion = other.FrontDiffusion;
        MigrationDiffusion = other.MigrationDiffusion;
        DiversityLoss = other.DiversityLoss;
        NonlinearShare = other.NonlinearShare;
        Omissions = other.Omissions;
        Doubts = other.Doubts;
    }

    /// <summary>How the values were worked out. Null if an earlier version stored them.</summary>
    public PredictionMethod? Method { get; internal init; }

    /// <summary>Whether they are those of the simulated lattice, and not of the continuum.</summary>
    public bool IsLattice { get; internal init; }

    /// <summary>
    /// The share by which D_f and Λ may be off, such as 0.15. Null if they are only a rough guide, or if that is not
    /// known.
    /// </summary>
    public double? Accuracy { get; internal init; }

    /// <summary>The same for Δv, which can be a small difference of larger terms.</summary>
    public double? ShiftAccuracy
    {
        get => Accuracy is double least && VelocityShift is not null ? Math.Max(least, field ?? 0) : null;
        internal init;
    }

    /// <summary>
    /// True if the values are a rough guide, as a scaling with N is, and may be off by a sizeable factor.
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
    /// The share of the noise that 1/N values get wrong. It is not stored.
    /// </summary>
    internal double NonlinearShare { get; init; }

    /// <summary>What was left out, and why. That needs nothing of the user.</summary>
    internal IReadOnlyList<string> Omissions { get; init; } = [];

    /// <summary>Why the values that are given should not be trusted.</summary>
    internal IReadOnlyList<string> Doubts { get; init; } = [];
}
