using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation;

/// <summary>
/// Sums and scans over a window's counts, whose length is a multiple of 16. Sums always run in four float64 lanes, so
/// their rounding is the same on every processor.
/// </summary>
internal static unsafe class WindowSums
{
    [MethodImpl(Pass)]
    public static double Total<T>(T* counts, int length)
        where T : unmanaged
    {
        Vector256<double> even = default;
        Vector256<double> odd = default;
        for (int x = 0; x < length; x += 16)
        {
            even += Load(counts + x) + Load(counts + x + 8);
            odd += Load(counts + x + 4) + Load(counts + x + 12);
        }

        return Sum(even + odd);
    }

    [MethodImpl(Pass)]
    public static void Copy<T>(T* counts, Span<double> target)
        where T : unmanaged
    {
        for (int x = 0; x < target.Length; x += 4)
        {
            Load(counts + x).StoreUnsafe(ref target[x]);
        }
    }

    [MethodImpl(Pass)]
    public static double Heterozygosity<T>(T* total, T* first, int length)
        where T : unmanaged
    {
        Vector256<double> sum = default;
        Vector256<double> population = default;
        for (int x = 0; x < length; x += 4)
        {
            Vector256<double> n = Load(total + x);
            Vector256<double> a = Load(first + x);
            sum += a * (n - a) / Vector256.MaxNative(n, Vector256<double>.One);
            population += n;
        }

        return 2 * Sum(sum) / Math.Max(Sum(population), 1);
    }

    [MethodImpl(Inline)]
    public static bool IsFixed<T>(T* total, T* first, int length)
        where T : unmanaged
    {
        var genotype = new ReadOnlySpan<byte>(first, length * sizeof(T));
        return !genotype.ContainsAnyExcept((byte)0)
            || genotype.SequenceEqual(new ReadOnlySpan<byte>(total, length * sizeof(T)));
    }

    /// <summary>One more than the index of the last count that is not zero.</summary>
    [MethodImpl(Inline)]
    public static int Occupied<T>(T* counts, int length)
        where T : unmanaged =>
        (new ReadOnlySpan<byte>(counts, length * sizeof(T)).LastIndexOfAnyExcept((byte)0) + sizeof(T)) / sizeof(T);

    /// <summary>
    /// How many counts at the start equal <paramref name="value"/>. The zeros that pad every row end the search.
    /// </summary>
    [MethodImpl(Inline)]
    public static int Leading<T>(T* counts, T value)
        where T : unmanaged, INumber<T>
    {
        for (int x = 0; ; x += Vector256<T>.Count)
        {
            int equal = BitOperations.TrailingZeroCount(
                ~Vector256.Equals(Vector256.Load(counts + x), Vector256.Create(value)).ExtractMostSignificantBits()
            );
            if (equal < Vector256<T>.Count)
            {
                return x + equal;
            }
        }
    }

    [MethodImpl(Inline)]
    private static Vector256<double> Load<T>(T* counts)
        where T : unmanaged =>
        typeof(T) == typeof(float)
            ? Vector256.WidenLower(Vector128.Load((float*)counts).ToVector256Unsafe())
            : Vector256.Load((double*)counts);

    [MethodImpl(Inline)]
    private static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
}
