using System.Runtime.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.CompilerServices;

// Chebyshev interpolants, from mpmath's chebyfit on the stated interval widened by 0.1%.
public static partial class LaneMath
{
    /// <summary>(eʳ − 1)/r for |r| ≤ ½ ln 2, as 1 + r·p(r) so that it is exact at 0.</summary>
    [MethodImpl(Inline)]
    private static V ExpSeries<V>(V r)
        where V : struct, ILanes<V>
    {
        V p;
        if (V.IsSingle)
        {
            p = V.Fma(V.Create(0.00139262504), r, V.Create(0.00836323295));
            p = V.Fma(p, r, V.Create(0.0416665524));
            p = V.Fma(p, r, V.Create(0.166665763));
            p = V.Fma(p, r, V.Create(0.5));
        }
        else
        {
            p = V.Fma(V.Create(2.5100472505694996e-08), r, V.Create(2.7620201591031547e-07));
            p = V.Fma(p, r, V.Create(2.7557268276905696e-06));
            p = V.Fma(p, r, V.Create(2.4801521057868204e-05));
            p = V.Fma(p, r, V.Create(0.00019841269863171557));
            p = V.Fma(p, r, V.Create(0.0013888888917367081));
            p = V.Fma(p, r, V.Create(0.008333333333330039));
            p = V.Fma(p, r, V.Create(0.041666666666623824));
            p = V.Fma(p, r, V.Create(0.16666666666666669));
            p = V.Fma(p, r, V.Create(0.5000000000000001));
        }

        return V.Fma(p, r, V.Create(1));
    }

    /// <summary>(2·artanh(s)/s − 2)/z for z = s² ≤ (3 − 2√2)².</summary>
    [MethodImpl(Inline)]
    private static V LogSeries<V>(V z)
        where V : struct, ILanes<V>
    {
        V p;
        if (V.IsSingle)
        {
            p = V.Fma(V.Create(0.295809865), z, V.Create(0.399887592));
            p = V.Fma(p, z, V.Create(0.666666865));
        }
        else
        {
            p = V.Fma(V.Create(0.14617807153417325), z, V.Create(0.15331611722055008));
            p = V.Fma(p, z, V.Create(0.1818289243253687));
            p = V.Fma(p, z, V.Create(0.22222211089379496));
            p = V.Fma(p, z, V.Create(0.28571428626253836));
            p = V.Fma(p, z, V.Create(0.3999999999989889));
            p = V.Fma(p, z, V.Create(0.666666666666667));
        }

        return p;
    }
}
