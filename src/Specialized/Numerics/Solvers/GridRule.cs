using System.Runtime.CompilerServices;

namespace Specialized.Numerics.Solvers;

/// <summary>A weighted sum over neighbouring nodes of an even grid: an interpolation or a derivative.</summary>
/// <param name="First">The offset of the first node.</param>
/// <param name="Weights">One for each node from there on.</param>
internal readonly record struct GridRule(int First, double[] Weights)
{
    /// <summary>How many nodes the two derivatives read on either side. Their errors are of the sixth order.</summary>
    public const int DerivativeReach = 3;

    public static GridRule FirstDerivative(double spacing) =>
        new(-DerivativeReach, Array.ConvertAll([-1.0, 9, -45, 0, 45, -9, 1], weight => weight / (60 * spacing)));

    public static GridRule SecondDerivative(double spacing) =>
        new(
            -DerivativeReach,
            Array.ConvertAll([2.0, -27, 270, -490, 270, -27, 2], weight => weight / (180 * spacing * spacing))
        );

    /// <summary>
    /// Lagrange's interpolation at an offset, in nodes, through the nearest ones. At a node it reads that alone.
    /// </summary>
    public static GridRule Interpolation(double offset, int nodes)
    {
        if (Math.Abs(offset - Math.Round(offset)) < 1e-12)
        {
            return new((int)Math.Round(offset), [1]);
        }

        int first = (int)Math.Ceiling(offset - nodes / 2.0);
        double[] weights = new double[nodes];
        for (int i = 0; i < nodes; i++)
        {
            weights[i] = 1;
            for (int other = 0; other < nodes; other++)
            {
                weights[i] *= other == i ? 1 : (offset - first - other) / (i - other);
            }
        }

        return new(first, weights);
    }

    /// <summary>Beyond its ends the row is taken to stay as it is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double[] row, int node)
    {
        double sum = 0;
        for (int i = 0; i < Weights.Length; i++)
        {
            sum += Weights[i] * row[Math.Clamp(node + First + i, 0, row.Length - 1)];
        }

        return sum;
    }
}
