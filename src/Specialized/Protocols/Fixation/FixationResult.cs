using Specialized.Protocols.Fixation;

namespace Specialized;

/// <summary>
/// Where the labels that took over a front had started. Positions ζ are in patches ahead of the front's position X.
/// </summary>
public sealed class FixationResult
{
    internal FixationResult(Estimate winnerPosition, IReadOnlyList<FixationBin> probabilities)
    {
        WinnerPosition = winnerPosition;
        Probabilities = probabilities;
    }

    /// <summary>The mean starting position of the label that was left.</summary>
    public Estimate WinnerPosition { get; }

    /// <summary>One entry for each label, from the back of the front to its tip.</summary>
    public IReadOnlyList<FixationBin> Probabilities { get; }
}

/// <summary>The stretch of a front that one label started in.</summary>
/// <param name="From">The position ζ at which it starts.</param>
/// <param name="To">That at which it ends.</param>
/// <param name="Probability">The share of replicates in which this label was the one left.</param>
/// <param name="Predicted">The integral of S(ζ) over the stretch, or null if the model has no continuum theory.</param>
public sealed record FixationBin(double From, double To, Estimate Probability, double? Predicted);

public sealed partial class PointResult
{
    /// <summary>What the fixation protocol measures, in place of the four rates.</summary>
    public FixationResult? Fixations => (Findings as FixationFindings)?.Result;
}
