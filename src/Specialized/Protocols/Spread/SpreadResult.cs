using Specialized.Protocols.Spread;

namespace Specialized;

/// <summary>What the releases of one point did.</summary>
public sealed class SpreadResult
{
    internal SpreadResult(IReadOnlyList<SpreadGeneration> generations) => Generations = generations;

    /// <summary>One entry for each generation, from the release at 0 on.</summary>
    public IReadOnlyList<SpreadGeneration> Generations { get; }
}

/// <summary>One generation of a release. All but extinction are over the survivors, and are null without any.</summary>
public sealed class SpreadGeneration
{
    internal SpreadGeneration() { }

    /// <summary>The generations since the release.</summary>
    public int Generation { get; internal init; }

    /// <summary>The replicates that have an occupied patch.</summary>
    public int Survivors { get; internal init; }

    /// <summary>The mean of the furthest occupied patch, counted from 0.</summary>
    public Estimate? Extent { get; internal init; }

    /// <summary>Its standard deviation between replicates.</summary>
    public Estimate? ExtentSd { get; internal init; }

    /// <summary>Its quantiles at 2.5, 25, 50, 75 and 97.5%.</summary>
    public IReadOnlyList<ExtentQuantile> ExtentQuantiles { get; internal init; } = [];

    /// <summary>The mean of 2f(1 − f) in that patch.</summary>
    public Estimate? EdgeHeterozygosity { get; internal init; }

    /// <summary>The same in patch 0, where that is occupied.</summary>
    public Estimate? CoreHeterozygosity { get; internal init; }

    /// <summary>The share of the replicates that have no occupied patch.</summary>
    public Estimate Extinction { get; internal init; } = new(double.NaN, null);

    /// <summary>
    /// The share that are alive, but below the detection limit in every patch. It is a part of
    /// <see cref="Extinction"/>. Null if the stored replicates do not tell.
    /// </summary>
    public Estimate? Undetected { get; internal init; }
}

/// <summary>The least extent that a share of the survivors did not pass.</summary>
/// <param name="Probability">The share.</param>
/// <param name="Value">The extent.</param>
/// <param name="Error">Its standard error. Null for a single survivor.</param>
public sealed record ExtentQuantile(double Probability, int Value, double? Error);

public sealed partial class PointResult
{
    /// <summary>What the spread protocol measures, in place of the four rates.</summary>
    public SpreadResult? Spread => (Findings as SpreadFindings)?.Result;
}
