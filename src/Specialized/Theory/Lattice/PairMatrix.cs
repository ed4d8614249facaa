using System.Numerics;
using System.Runtime.CompilerServices;

namespace Specialized.Theory.Lattice;

/// <summary>
/// A symmetric function of two patches, such as a covariance, stored as its lower triangle. Beyond the window it is
/// zero.
/// </summary>
internal sealed unsafe class PairMatrix
{
    private readonly int _length;
    private readonly int _stride;
    private readonly double[] _row;
    private double[] _cells;
    private double[] _next;

    public PairMatrix(int length)
    {
        // A border of zeros, and room for the last vector of a row to overshoot.
        _length = length;
        _stride = length + 4 + Vector<double>.Count;
        _cells = new double[_stride * (length + 3)];
        _next = new double[_cells.Length];
        _row = new double[_stride];
        Left = new double[_stride];
        Centre = new double[_stride];
        Right = new double[_stride];
    }

    /// <summary>The weights with which patch x takes from x − 1, x and x + 1 in <see cref="Mix"/>.</summary>
    public double[] Left { get; }

    /// <inheritdoc cref="Left"/>
    public double[] Centre { get; }

    /// <inheritdoc cref="Left"/>
    public double[] Right { get; }

    public ref double Diagonal(int x) => ref _cells[(x + 1) * (_stride + 1)];

    /// <summary>C ← W·C·Wᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mix()
    {
        fixed (
            double* cells = _cells,
                next = _next,
                row = _row,
                left = Left,
                centre = Centre,
                right = Right
        )
        {
            for (int x = 1; x <= _length; x++)
            {
                cells[x * _stride + x + 1] = cells[(x + 1) * _stride + x];
                cells[x * _stride + x + 2] = cells[(x + 2) * _stride + x];
            }

            for (int x = 0; x < _length; x++)
            {
                double* above = cells + x * _stride;
                double* here = above + _stride;
                double* below = here + _stride;
                double* into = next + (x + 1) * _stride + 1;
                Vector<double> a = new(left[x]);
                Vector<double> b = new(centre[x]);
                Vector<double> c = new(right[x]);
                for (int y = 0; y < x + 3; y += Vector<double>.Count)
                {
                    Vector
                        .FusedMultiplyAdd(
                            a,
                            Vector.Load(above + y),
                            Vector.FusedMultiplyAdd(b, Vector.Load(here + y), c * Vector.Load(below + y))
                        )
                        .Store(row + y);
                }

                for (int y = 0; y <= x; y += Vector<double>.Count)
                {
                    Vector<double> sum = Vector.FusedMultiplyAdd(
                        Vector.Load(centre + y),
                        Vector.Load(row + y + 1),
                        Vector.Load(right + y) * Vector.Load(row + y + 2)
                    );
                    Vector.FusedMultiplyAdd(Vector.Load(left + y), Vector.Load(row + y), sum).Store(into + y);
                }
            }
        }

        (_cells, _next) = (_next, _cells);
    }

    /// <summary>Drops the hindmost patch. The new one ahead starts at zero.</summary>
    public void Shift()
    {
        for (int x = 1; x <= _length; x++)
        {
            Array.Copy(_cells, (x + 1) * _stride + 2, _cells, x * _stride + 1, x);
        }
    }

    /// <summary>C ← (C − origin)/scale.</summary>
    public void Rescale(double origin, double scale)
    {
        for (int x = 1; x <= _length; x++)
        {
            foreach (ref double cell in _cells.AsSpan(x * _stride + 1, x))
            {
                cell = (cell - origin) / scale;
            }
        }
    }
}
