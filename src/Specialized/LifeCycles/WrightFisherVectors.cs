using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.LifeCycles;

/// <summary><see cref="WrightFisher"/> and its <see cref="Stencil"/>, for a vector of patches.</summary>
internal readonly struct WrightFisherVectors : IVectorLifeCycle
{
    /// <summary>Differences of whole counts are exact, so equal neighbours exchange exactly nothing.</summary>
    [MethodImpl(Inline)]
    public static V Exchange<V>(V left, V here, V right)
        where V : struct, ILanes<V> => left - here + (right - here);

    /// <summary>The sum of two counts is exact too.</summary>
    [MethodImpl(Inline)]
    public static V ExchangeOfCounts<V>(V left, V here, V right)
        where V : struct, ILanes<V> => V.Fma(here, V.Create(-2), left + right);

    [MethodImpl(Inline)]
    public static V Exchange<V>(V left, V leftFactor, V here, V hereFactor, V right, V rightFactor)
        where V : struct, ILanes<V> =>
        V.Fma(here, hereFactor * V.Create(-2), V.Fma(left, leftFactor, right * rightFactor));

    /// <summary>n/(1 − r), less n.</summary>
    [MethodImpl(Inline)]
    public static V Gain<V>(V count, V rate)
        where V : struct, ILanes<V> => count * rate / (V.Create(1) - rate);

    [MethodImpl(Inline)]
    public static V Occupancy<V>(V count, V gain, V perPlace)
        where V : struct, ILanes<V> => (count + gain) * perPlace;

    [MethodImpl(Inline)]
    public static V Vacancy<V>(V vacancies, V gain, V perPlace)
        where V : struct, ILanes<V> => (vacancies - gain) * perPlace;
}
