using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// A labelled front's counts in a kernel's precision, while it is stepped. Patch x is at index x here, and at x + 1 in
/// the rows of an <see cref="ILabelStepper"/>.
/// </summary>
internal sealed unsafe class LabelRows<T>(int patches)
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>Each row has a block of padding on either side, for the neighbours of its outermost patches.</summary>
    private const int Padding = Window<T>.Block;

    private readonly AlignedBuffer<T> _memory = new(3 * (patches + 2 * Padding));

    public int Patches => patches;

    /// <summary>The individuals of the labels that have not been drawn yet.</summary>
    public T* Parents => Row(0);

    /// <summary>The individuals of the next generation that have no label yet.</summary>
    public T* Offspring => Row(1);

    /// <summary>The label that is being drawn.</summary>
    public T* Label => Row(2);

    /// <summary>Copies a stretch of patches into a row, with the neighbour at each end.</summary>
    [MethodImpl(Pass)]
    public static void Read(double[] counts, T* row, int from, int to)
    {
        for (int x = from - 1; x <= to; x++)
        {
            row[x] = x + 1 < counts.Length ? T.CreateTruncating(counts[x + 1]) : T.Zero;
        }
    }

    [MethodImpl(Pass)]
    public static void Write(T* row, double[] counts, int from, int to)
    {
        for (int x = from; x < to; x++)
        {
            counts[x + 1] = double.CreateTruncating(row[x]);
        }
    }

    private T* Row(int index) => _memory.Start + index * (patches + 2 * Padding) + Padding;
}
