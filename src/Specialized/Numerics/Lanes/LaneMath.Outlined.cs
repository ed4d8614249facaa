using System.Runtime.CompilerServices;

namespace Specialized.CompilerServices;

public static partial class LaneMath
{
    /// <summary>The same functions as calls, for a loop with more of them than the JIT will inline.</summary>
    public static class Outlined
    {
        private const MethodImplOptions Call = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

        /// <inheritdoc cref="LaneMath.Exp"/>
        [MethodImpl(Call)]
        public static V Exp<V>(V x)
            where V : struct, ILanes<V> => LaneMath.Exp(x);

        /// <inheritdoc cref="LaneMath.Log"/>
        [MethodImpl(Call)]
        public static V Log<V>(V x)
            where V : struct, ILanes<V> => LaneMath.Log(x);

        /// <inheritdoc cref="LaneMath.Tanh"/>
        [MethodImpl(Call)]
        public static V Tanh<V>(V x)
            where V : struct, ILanes<V> => LaneMath.Tanh(x);

        /// <inheritdoc cref="LaneMath.Pow{V}(V, V)"/>
        [MethodImpl(Call)]
        public static V Pow<V>(V x, V y)
            where V : struct, ILanes<V> => LaneMath.Pow(x, y);

        /// <inheritdoc cref="LaneMath.Pow{V}(V, in LaneExponent)"/>
        [MethodImpl(Call)]
        public static V Pow<V>(V x, in LaneExponent y)
            where V : struct, ILanes<V> => LaneMath.Pow(x, in y);
    }
}
