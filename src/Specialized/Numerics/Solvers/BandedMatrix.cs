using System.Runtime.CompilerServices;

namespace Specialized.Numerics.Solvers;

/// <summary>
/// A square matrix whose entries lie within a distance of its diagonal, solved by Gauss's elimination with partial
/// pivoting. MathNet.Numerics has no banded solver.
/// </summary>
internal sealed class BandedMatrix(int size, int reach)
{
    // Swapping rows can double the reach to the right, so a row has room for that.
    private readonly int _stride = 3 * reach + 1;
    private readonly double[] _cells = new double[size * (3 * reach + 1)];
    private readonly int[] _pivots = new int[size];

    public ref double this[int row, int column] => ref _cells[Place(row, column)];

    /// <summary>Replaces the matrix with its factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor()
    {
        int rightmost = 0;
        for (int column = 0; column < size; column++)
        {
            int lastRow = Math.Min(column + reach, size - 1);
            int pivot = column;
            for (int row = column + 1; row <= lastRow; row++)
            {
                pivot = Math.Abs(this[row, column]) > Math.Abs(this[pivot, column]) ? row : pivot;
            }

            _pivots[column] = pivot;
            rightmost = Math.Max(rightmost, Math.Min(pivot + reach, size - 1));
            int length = rightmost - column + 1;
            Span<double> top = _cells.AsSpan(Place(column, column), length);
            if (pivot != column)
            {
                Swap(top, _cells.AsSpan(Place(pivot, column), length));
            }

            for (int row = column + 1; row <= lastRow; row++)
            {
                Span<double> below = _cells.AsSpan(Place(row, column), length);
                below[0] /= top[0];
                Subtract(below[1..], below[0], top[1..]);
            }
        }
    }

    /// <summary>Replaces a right-hand side with the solution. The matrix must have been factored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] values)
    {
        for (int column = 0; column < size; column++)
        {
            double value = values[_pivots[column]];
            values[_pivots[column]] = values[column];
            values[column] = value;
            for (int row = column + 1; row <= Math.Min(column + reach, size - 1); row++)
            {
                values[row] -= this[row, column] * value;
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            ReadOnlySpan<double> cells = _cells.AsSpan(Place(row, row), Math.Min(2 * reach + 1, size - row));
            double sum = values[row];
            for (int i = 1; i < cells.Length; i++)
            {
                sum -= cells[i] * values[row + i];
            }

            values[row] = sum / cells[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(Span<double> first, Span<double> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = (second[i], first[i]);
        }
    }

    /// <summary>Without a fused multiply-add, so that the rounding is the same at every vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(Span<double> row, double factor, ReadOnlySpan<double> other)
    {
        if (factor == 0)
        {
            return;
        }

        int width = System.Numerics.Vector<double>.Count;
        int i = 0;
        for (; i + width <= row.Length; i += width)
        {
            (
                new System.Numerics.Vector<double>(row[i..]) - factor * new System.Numerics.Vector<double>(other[i..])
            ).CopyTo(row[i..]);
        }

        for (; i < row.Length; i++)
        {
            row[i] -= factor * other[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int row, int column) => row * _stride + (column - row + reach);
}
