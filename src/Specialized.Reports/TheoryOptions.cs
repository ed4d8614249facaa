namespace Specialized.Reports;

/// <summary>What <see cref="Analyses.Theory"/> is asked for, beyond the points.</summary>
public sealed class TheoryOptions
{
    /// <summary>The strengths of the noise. The lattice has rates only for the default.</summary>
    public NoiseStrengths Noise { get; init; } = NoiseStrengths.WrightFisher;

    /// <summary>The density below which growth is cut off, for the cutoff's Δv: 1/N by default.</summary>
    public double? CutoffDensity { get; init; }

    /// <summary>Whether to leave out the lattice theory, which takes most of the time.</summary>
    public bool SkipLattice { get; init; }

    /// <summary>A CSV file to write the profiles and distributions to.</summary>
    public string? Csv { get; init; }

    /// <summary>An SVG file to draw them in.</summary>
    public string? Plot { get; init; }

    /// <summary>
    /// Adds to the CSV file a marker's frequency after, and a lineage's place before, this many generations.
    /// </summary>
    public double? Time { get; init; }

    /// <summary>The marker starts ahead of this position, and the lineage at it: 0 by default.</summary>
    public double? Start { get; init; }
}
