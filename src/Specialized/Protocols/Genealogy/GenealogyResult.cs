namespace Specialized;

/// <summary>What the genealogies of one point show. Times are in generations.</summary>
public sealed class GenealogyResult
{
    internal GenealogyResult() { }

    /// <summary>The lineages in each genealogy.</summary>
    public int Sample { get; internal init; }

    /// <summary>T₂: the mean time to the common ancestor of two lineages. It tends to 1/Λ.</summary>
    public Estimate PairTime { get; internal init; } = new(double.NaN, null);

    /// <summary>T₃/T₂, where T₃ is that of three lineages. Null for a sample of two.</summary>
    public Estimate? TripleToPairRatio { get; internal init; }

    /// <summary>
    /// The a of the Beta(2 − a, a) coalescent that fits the spectrum, held within 0…2. Null for a sample of two.
    /// </summary>
    public Estimate? BetaAlpha { get; internal init; }

    /// <summary>The mean lengths of the branches above 1, 2, … leaves, as shares of their sum.</summary>
    public IReadOnlyList<Estimate> SiteFrequencySpectrum { get; internal init; } = [];

    /// <summary>The mean <see cref="GenealogyNode.Position"/> of a pair's common ancestor.</summary>
    public Estimate MergerPosition { get; internal init; } = new(double.NaN, null);

    /// <summary>The mean <see cref="GenealogyNode.Density"/> at a pair's common ancestor.</summary>
    public Estimate MergerDensity { get; internal init; } = new(double.NaN, null);

    /// <summary>
    /// Where pairs have their common ancestor. The first and last bins also hold what lies beyond them.
    /// </summary>
    public IReadOnlyList<MergerBin> MergerHistogram { get; internal init; } = [];

    /// <summary>The first 1000 genealogies.</summary>
    public IReadOnlyList<Genealogy> Trees { get; internal set; } = [];

    internal GenealogyResult WithTrees(IReadOnlyList<Genealogy> trees)
    {
        var copy = (GenealogyResult)MemberwiseClone();
        copy.Trees = trees;
        return copy;
    }
}

/// <summary>A part of the front.</summary>
/// <param name="From">The position ζ at which it starts.</param>
/// <param name="To">That at which it ends.</param>
/// <param name="Share">The share of pairs whose common ancestor lived there.</param>
public sealed record MergerBin(double From, double To, Estimate Share);
