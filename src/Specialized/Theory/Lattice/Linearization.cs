using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The derivatives of one step of an orbit, at every patch. A row reflects at the back, and continues ahead with a
/// given ratio.
/// </summary>
internal sealed class Linearization(int length, double migration)
{
    private readonly double _half = migration / 2;

    /// <summary>g(u)/u, at the density u after migration.</summary>
    public double[] Gain { get; } = new double[length];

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
        return _half
            * (
                row[left] * weights[left]
                - here
                + ((x + 1 < row.Length ? row[x + 1] * weights[x + 1] : here * ratio) - here)
            );
    }

    /// <summary>The transpose of <see cref="Inflow"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public double Backflow(ReadOnlySpan<double> row, double[] weights, int x, double ratio) =>
        _half
        * weights[x]
        * (row[Math.Max(x - 1, 0)] - row[x] + ((x + 1 < row.Length ? row[x + 1] : row[x] * ratio) - row[x]));

    /// <summary>Takes the derivatives of the orbit's next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Orbit orbit, bool withCurvature)
    {
        GrowthFunction model = orbit.Survey.Growth;
        CompiledGrowth growth = model.Compiled;
        ReadOnlySpan<double> density = orbit.Density;
        for (int x = 0; x < density.Length && model.CompiledDispersal is { } dispersal; x++)
        {
            double p = density[x];
            double first = dispersal.FirstDerivative(p);
            Mobility[x] = dispersal.Rate(p);
            Spread[x] = Mobility[x] + p * first;
            SpreadSlope[x] = withCurvature ? 2 * first + p * dispersal.SecondDerivative(p) : 0;
        }

        double ratio = Math.Exp(-orbit.Decay);
        for (int x = 0; x < density.Length; x++)
        {
            double u = Math.Min(density[x] + Inflow(density, Mobility, x, ratio), 1);
            double a = Gain[x] = 1 / (1 - growth.Rate(u));
            double first = growth.FirstDerivative(u);
            Slope[x] = a * (1 + u * a * first);
            Curvature[x] = withCurvature
                ? a * a * (2 * first * (1 + u * a * first) + u * growth.SecondDerivative(u))
                : 0;
        }
    }
}
