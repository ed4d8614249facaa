using System.Runtime.CompilerServices;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Theory.Lattice;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// How far a settled front is expected to advance in its next generation. The mean of that over its states is v.
/// One generation is drawn with the exact sampler, and the change of the <see cref="AdjointPosition"/> is taken less a
/// control variate: the generation's noise, projected on the adjoint mode, whose mean is zero. What is left scatters
/// as 1/N, like Δv itself, and not as 1/√N. A poor mode would add to the scatter, but could not bias the mean.
/// </summary>
internal static class ExpectedAdvance
{
    /// <summary>
    /// From this k/q on, leaps of the tip that are too rare to be sampled carry less of Δv than its error. Of n samples
    /// they carry the share (N·n)^(2q/k − 1).
    /// </summary>
    public const double LeastDecayRatio = 3;

    private static readonly ConditionalWeakTable<Habitat, Lazy<AdjointPosition?>> Positions = [];

    /// <returns>NaN if the front's adjoint mode cannot be had.</returns>
    public static double Of(Front front, FrontFacts facts, StreamKey key)
    {
        var habitat = (WrightFisherHabitat)front.Habitat;
        if (Positions.GetValue(habitat, _ => new(() => Solve(habitat, facts))).Value is not { } position)
        {
            return double.NaN;
        }

        double[] counts = new double[front.Stepped];
        front.CopyCounts(counts);
        double[] movers = Array.ConvertAll(counts, habitat.Movers);
        double[] density = new double[counts.Length];
        double[] expected = new double[counts.Length];
        double[] drawn = new double[counts.Length];
        double[] noise = new double[counts.Length];
        var random = new RandomStream(key);
        for (int x = 0; x < counts.Length; x++)
        {
            double right = x + 1 < counts.Length ? movers[x + 1] : 0;
            double inflow = habitat.LifeCycle.Stencil.Inflow(movers[Math.Max(x - 1, 0)], movers[x], right);
            density[x] = counts[x] / habitat.Capacity;
            expected[x] = habitat.LifeCycle.ExpectedCount(habitat.Capacity, counts[x], inflow) / habitat.Capacity;
            drawn[x] = habitat.NextCount(random, counts[x], inflow) / habitat.Capacity;
            noise[x] = drawn[x] - expected[x];
        }

        return position.Of(drawn) - position.Of(density) - position.Response(expected, noise);
    }

    private static AdjointPosition? Solve(WrightFisherHabitat habitat, FrontFacts facts)
    {
        try
        {
            return new(new LatticeFront(habitat.Point.Growth, habitat.Point.Migration, effort: 1), facts.K, facts.Q);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }
}
