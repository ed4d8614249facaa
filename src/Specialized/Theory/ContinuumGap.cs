using Specialized.Models;

namespace Specialized.Theory;

/// <summary>How far the continuum's front is from that of the lattice, which is the one that is simulated.</summary>
internal sealed class ContinuumGap
{
    /// <summary>
    /// D_f and Λ differ by a few times as much as the speeds do, so within this they are good to about 10%.
    /// </summary>
    private const double SimilarSpeeds = 0.03;

    /// <summary>
    /// Sharpness slows the lattice's front and fast growth speeds it up. Where the two cancel, k still tells.
    /// </summary>
    private const double SimilarDecays = 0.05;

    /// <summary>Exponents that differ by more than this make a factor of three at N = 1e5.</summary>
    private const double SimilarExponents = 0.1;

    /// <param name="continuum">The continuum's front.</param>
    /// <param name="lattice">The lattice's, or null if it is not known.</param>
    /// <param name="scales">The front's rough scales.</param>
    /// <param name="front">The front rule.</param>
    public ContinuumGap(TravellingWave continuum, LatticeWave? lattice, FrontScales scales, FrontRule front)
    {
        if (lattice is null)
        {
            IsUnknown = scales.IsCoarse;
            Description = IsUnknown
                ? "The front is so sharp, or growth so fast, that the lattice may be far from the continuum."
                : null;
            return;
        }

        double exponent = LeadingEdge.Exponent(continuum.Class, continuum.K, continuum.Q, front);
        double excess = lattice.Velocity / continuum.Velocity - 1;
        ChangesPowerOfCapacity = Math.Abs(lattice.Exponent(front) - exponent) > SimilarExponents;
        if (ChangesPowerOfCapacity || lattice.Class != continuum.Class)
        {
            string simulated = Text.Invariant($"{Text.Kebab(lattice.Class)} with α = {lattice.Exponent(front):G3}");
            Description = Text.Invariant(
                $"On the lattice the wave is {simulated}, and in the continuum {Text.Kebab(continuum.Class)} "
                    + $"with α = {exponent:G3}."
            );
        }
        else if (Math.Abs(excess) > SimilarSpeeds)
        {
            string direction = excess > 0 ? "faster" : "slower";
            Description = Text.Invariant(
                $"The lattice's front is {100 * Math.Abs(excess):F0}% {direction} than the continuum's."
            );
        }
        else if (Math.Abs(lattice.K / continuum.K - 1) > SimilarDecays)
        {
            Description = Text.Invariant(
                $"The leading edge decays with k = {lattice.K:G3} on the lattice, and with {continuum.K:G3} in "
                    + $"the continuum."
            );
        }
    }

    /// <summary>A sentence on the difference, or null if the continuum can stand in for the lattice.</summary>
    public string? Description { get; }

    /// <summary>Whether the lattice's front is not known, and may be far off.</summary>
    public bool IsUnknown { get; }

    public bool ChangesPowerOfCapacity { get; }
}
