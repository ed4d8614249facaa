using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;

namespace Specialized.Generators.Tests.Support;

/// <summary>Runs a model's vector loop on given densities.</summary>
internal static class Probe
{
    public static double[] Doubles(GrowthFunction growth, double[] densities) =>
        Run<Lanes256<double>, double>(growth, densities);

    public static double[] Singles(GrowthFunction growth, double[] densities) =>
        [.. Run<Lanes256<float>, float>(growth, [.. densities.Select(rho => (float)rho)]).Select(rate => (double)rate)];

    public static void AssertSameBitsAtEveryWidth(GrowthFunction growth, double[] densities)
    {
        AssertSameBits(growth, densities);
        AssertSameBits<float>(growth, [.. densities.Select(rho => (float)rho)]);
    }

    /// <summary>Tells the zeros apart, but not one NaN from another.</summary>
    public static long Bits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : value);

    private static void AssertSameBits<T>(GrowthFunction growth, T[] densities)
        where T : unmanaged, System.Numerics.IBinaryFloatingPointIeee754<T>
    {
        long[] BitsOf(T[] rates) => [.. rates.Select(rate => Bits(double.CreateChecked(rate)))];
        long[] scalar = BitsOf(Run<ScalarLane<T>, T>(growth, densities));
        Assert.Equal(scalar, BitsOf(Run<Lanes128<T>, T>(growth, densities)));
        Assert.Equal(scalar, BitsOf(Run<Lanes256<T>, T>(growth, densities)));
        Assert.Equal(scalar, BitsOf(Run<Lanes512<T>, T>(growth, densities)));
    }

    private static T[] Run<V, T>(GrowthFunction growth, T[] densities)
        where V : struct, ILanes<V>
        where T : unmanaged
    {
        var buffer = new T[(densities.Length + V.Count - 1) / V.Count * V.Count];
        densities.CopyTo(buffer, 0);
        growth.Compiled.MigrateAndGrow<V, InPlace<V, T>>(new InPlace<V, T>(buffer));
        return buffer[..densities.Length];
    }

    private readonly struct InPlace<V, T>(T[] buffer) : IGrowthPass<V>
        where V : struct, ILanes<V>
        where T : unmanaged
    {
        public nint Length => buffer.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public V Migrate(nint patch) => Unsafe.ReadUnaligned<V>(ref At(patch));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Grow(nint patch, V rate) => Unsafe.WriteUnaligned(ref At(patch), rate);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref byte At(nint patch) =>
            ref Unsafe.As<T, byte>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(buffer), patch));
    }
}
