using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;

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

    // The weights with which patch x takes from x − 1, x and x + 1.
    private readonly double[] _left;
    private readonly double[] _centre;
    private readonly double[] _right;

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
        _left = new double[_stride];
        _centre = new double[_stride];
        _right = new double[_stride];
    }

    public ref double Diagonal(int x) => ref _cells[(x + 1) * (_stride + 1)];

    /// <summary>Sets row x of the W that <see cref="Mix"/> applies.</summary>
    public void SetWeights(int x, Sources weights)
    {
        (_left[x], _centre[x], _right[x]) = x == 0 ? weights.AtWall() : weights;
    }

    /// <summary>C ← W·C·Wᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mix()
    {
        fixed (
            double* cells = _cells,
                next = _next,
                row = _row,
                left = _left,
                centre = _centre,
                right = _right
        )
        {
            // The stencil reaches two cells above the diagonal.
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
                Vector<double> fromLeft = new(left[x]);
                Vector<double> stayed = new(centre[x]);
                Vector<double> fromRight = new(right[x]);

                // Row x of W·C, and then of its product with Wᵀ.
                for (int y = 0; y < x + 3; y += Vector<double>.Count)
                {
                    SoftwareFma
                        .Fused(
                            fromLeft,
                            Vector.Load(above + y),
                            SoftwareFma.Fused(stayed, Vector.Load(here + y), fromRight * Vector.Load(below + y))
                        )
                        .Store(row + y);
                }

                for (int y = 0; y <= x; y += Vector<double>.Count)
                {
                    Vector<double> sum = SoftwareFma.Fused(
                        Vector.Load(centre + y),
                        Vector.Load(row + y + 1),
                        Vector.Load(right + y) * Vector.Load(row + y + 2)
                    );
                    SoftwareFma.Fused(Vector.Load(left + y), Vector.Load(row + y), sum).Store(into + y);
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
