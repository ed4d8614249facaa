using System.Runtime.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The derivatives of one step of an orbit, at every patch. A row reflects at the back, and continues ahead with a
/// given ratio.
/// </summary>
internal sealed class Linearization(int length, WrightFisher cycle)
{
    private readonly Stencil _stencil = cycle.Stencil;

    /// <summary>g(u)/u, at the density u after migration.</summary>
    public double[] Offspring { get; } = new double[length];

    /// <summary>g′(u).</summary>
    public double[] Slope { get; } = new double[length];

    /// <summary>g″(u), if asked for.</summary>
    public double[] Curvature { get; } = new double[length];

    /// <summary>d(p), with which individuals move.</summary>
    public double[] Mobility { get; } = [.. Enumerable.Repeat(1.0, length)];

    /// <summary>φ′(p), with which a change in density moves.</summary>
    public double[] Spread { get; } = [.. Enumerable.Repeat(1.0, length)];

    /// <summary>φ″(p), if asked for.</summary>
    public double[] SpreadSlope { get; } = new double[length];

    /// <summary>What a patch gains when each sends the share m·weight of a row away.</summary>
    [MethodImpl(Jit.Inline)]
    public double Inflow(ReadOnlySpan<double> row, double[] weights, int x, double ratio)
    {
        int left = Math.Max(x - 1, 0);
        double here = row[x] * weights[x];
        double right = x + 1 < row.Length ? row[x + 1] * weights[x + 1] : here * ratio;
        return _stencil.Inflow(row[left] * weights[left], here, right);
    }

    /// <summary>
    /// The transpose of <see cref="Inflow"/>. The stencil is symmetric, so only the weight changes its place.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public double Backflow(ReadOnlySpan<double> row, double[] weights, int x, double ratio)
    {
        double right = x + 1 < row.Length ? row[x + 1] : row[x] * ratio;
        return weights[x] * _stencil.Inflow(row[Math.Max(x - 1, 0)], row[x], right);
    }

    /// <summary>Takes the derivatives of the orbit's next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Orbit orbit, bool withCurvature)
    {
        ReadOnlySpan<double> density = orbit.Density;
        if (cycle.Growth.CompiledDispersal is { } dispersal)
        {
            for (int x = 0; x < density.Length; x++)
            {
                double p = density[x];
                double factorSlope = dispersal.FirstDerivative(p);
                Mobility[x] = dispersal.Rate(p);
                Spread[x] = Mobility[x] + p * factorSlope;
                SpreadSlope[x] = withCurvature ? 2 * factorSlope + p * dispersal.SecondDerivative(p) : 0;
            }
        }

        double ratio = Math.Exp(-orbit.Decay);
        for (int x = 0; x < density.Length; x++)
        {
            double mixed = Math.Min(density[x] + Inflow(density, Mobility, x, ratio), 1);
            MapSlopes map = cycle.Linearize(mixed, withCurvature);
            Offspring[x] = map.Offspring;
            Slope[x] = map.Slope;
            Curvature[x] = map.Curvature;
        }
    }
}
