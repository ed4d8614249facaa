using Specialized.CompilerServices;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// A distribution whose probabilities obey P(k + 1) = P(k)·(scale/(k + 1) + ratio), as the binomial, Poisson and
/// negative binomial all do (Panjer's class). Each draw is described by two numbers, a size and a shape, and 0, 0 is
/// the count 0.
/// </summary>
internal interface ISummedLaw
{
    /// <summary>Whether no sum has more than <see cref="SmallDraws.TabledTerms"/>.</summary>
    static abstract bool IsShort { get; }

    /// <returns>ln P(0).</returns>
    static abstract V Start<V>(V size, V shape, out V scale, out V ratio)
        where V : struct, ILanes<V>;

    /// <summary>What the sum has to reach, for a uniform u.</summary>
    static abstract V Goal<V>(V uniform, V shape)
        where V : struct, ILanes<V>;

    /// <summary>The draw, from the number of terms whose sum was short of the goal.</summary>
    static abstract V Count<V>(V terms, V size, V shape)
        where V : struct, ILanes<V>;
}
