using Specialized.CompilerServices;

namespace Specialized.LifeCycles;

/// <summary>
/// A life cycle whose patches have N places, for a vector of them. As a type argument it is settled when a pass is
/// compiled, and so costs nothing.
/// </summary>
internal interface IVectorLifeCycle
{
    /// <summary>
    /// The stencil: a patch's inflow, in units of m/2, from the movers of its neighbours and its own.
    /// </summary>
    static abstract V Exchange<V>(V left, V here, V right)
        where V : struct, ILanes<V>;

    /// <summary>The same in fewer operations, if the movers are whole counts.</summary>
    static abstract V ExchangeOfCounts<V>(V left, V here, V right)
        where V : struct, ILanes<V>;

    /// <summary>The same, from the counts and their dispersal factors d, with fewer roundings.</summary>
    static abstract V Exchange<V>(V left, V leftFactor, V here, V hereFactor, V right, V rightFactor)
        where V : struct, ILanes<V>;

    /// <summary>The growth map, as the expected count less the present one.</summary>
    static abstract V Gain<V>(V count, V rate)
        where V : struct, ILanes<V>;

    /// <summary>The noise: the probability p that a place is taken. <paramref name="perPlace"/> is 1/N.</summary>
    static abstract V Occupancy<V>(V count, V gain, V perPlace)
        where V : struct, ILanes<V>;

    /// <summary>q = 1 − p, from the vacancies, so that it keeps its digits in a nearly full patch.</summary>
    static abstract V Vacancy<V>(V vacancies, V gain, V perPlace)
        where V : struct, ILanes<V>;
}

/// <summary>
/// Code that is generic over the life cycle. <see cref="WrightFisher.InVectors"/> gives it its type argument.
/// </summary>
internal interface IVectorUser<out TResult>
{
    TResult Use<TCycle>()
        where TCycle : struct, IVectorLifeCycle;
}
