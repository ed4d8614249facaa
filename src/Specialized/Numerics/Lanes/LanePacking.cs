using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// Compress and expand as shuffles, with one row of indices for each mask, where no instruction does it.
/// </summary>
internal static unsafe class LanePacking
{
    private static readonly int* CompressSingle256 = Table<int>(8, 8, compress: true);
    private static readonly int* CompressDouble256 = Table<int>(4, 8, compress: true);
    private static readonly int* ExpandSingle256 = Table<int>(8, 8, compress: false);
    private static readonly int* ExpandDouble256 = Table<int>(4, 8, compress: false);
    private static readonly byte* CompressSingle128 = Table<byte>(4, 16, compress: true);
    private static readonly byte* CompressDouble128 = Table<byte>(2, 16, compress: true);
    private static readonly byte* ExpandSingle128 = Table<byte>(4, 16, compress: false);
    private static readonly byte* ExpandDouble128 = Table<byte>(2, 16, compress: false);

    /// <summary>Call before a pass is compiled: the tables' addresses then become constants in it.</summary>
    public static void Prepare() => RuntimeHelpers.RunClassConstructor(typeof(LanePacking).TypeHandle);

    [MethodImpl(Inline)]
    public static Vector256<int> Compress256<T>(uint signs) =>
        Vector256.Load((typeof(T) == typeof(float) ? CompressSingle256 : CompressDouble256) + 8 * signs);

    [MethodImpl(Inline)]
    public static Vector256<int> Expand256<T>(uint signs) =>
        Vector256.Load((typeof(T) == typeof(float) ? ExpandSingle256 : ExpandDouble256) + 8 * signs);

    [MethodImpl(Inline)]
    public static Vector128<byte> Compress128<T>(uint signs) =>
        Vector128.Load((typeof(T) == typeof(float) ? CompressSingle128 : CompressDouble128) + 16 * signs);

    [MethodImpl(Inline)]
    public static Vector128<byte> Expand128<T>(uint signs) =>
        Vector128.Load((typeof(T) == typeof(float) ? ExpandSingle128 : ExpandDouble128) + 16 * signs);

    /// <summary>Lane by lane, for a width that this processor only emulates.</summary>
    public static V Compress<V, T>(V value, uint signs)
        where V : struct, ILanes<V>
        where T : unmanaged
    {
        T* lanes = stackalloc T[V.Count];
        V.Store(value, lanes, 0);
        for (int lane = 0, packed = 0; lane < V.Count; lane++)
        {
            if ((signs >> lane & 1) != 0)
            {
                lanes[packed++] = lanes[lane];
            }
        }

        return V.Load(lanes, 0);
    }

    /// <inheritdoc cref="Compress"/>
    public static V Expand<V, T>(V value, uint signs)
        where V : struct, ILanes<V>
        where T : unmanaged
    {
        T* lanes = stackalloc T[2 * V.Count];
        V.Store(value, lanes, V.Count);
        for (int lane = 0, packed = V.Count; lane < V.Count; lane++)
        {
            lanes[lane] = (signs >> lane & 1) != 0 ? lanes[packed++] : default;
        }

        return V.Load(lanes, 0);
    }

    private static TIndex* Table<TIndex>(int lanes, int indices, bool compress)
        where TIndex : unmanaged, System.Numerics.IBinaryInteger<TIndex>
    {
        int perLane = indices / lanes;
        nuint bytes = (nuint)((indices << lanes) * sizeof(TIndex));
        var table = (TIndex*)NativeMemory.AlignedAlloc(bytes, 64);
        NativeMemory.Clear(table, bytes);
        for (int signs = 0; signs < 1 << lanes; signs++)
        {
            for (int lane = 0, packed = 0; lane < lanes; lane++)
            {
                if ((signs >> lane & 1) == 0)
                {
                    continue;
                }

                (int to, int from) = compress ? (packed, lane) : (lane, packed);
                for (int part = 0; part < perLane; part++)
                {
                    table[signs * indices + to * perLane + part] = TIndex.CreateChecked(from * perLane + part);
                }

                packed++;
            }
        }

        return table;
    }
}
