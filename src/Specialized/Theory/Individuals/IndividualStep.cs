using System.Runtime.CompilerServices;
using Specialized.LifeCycles;
using Specialized.LifeCycles.Individuals;

namespace Specialized.Theory.Individuals;

/// <summary>One step of the individual-based map at a given state, with its derivatives at every patch.</summary>
internal sealed class IndividualStep(IndividualBased cycle, int length)
{
    /// <summary>
    /// Below this density the derivatives of a formula such as a/n overflow, and nothing comes of them.
    /// </summary>
    private const double Vanishing = 1e-100;

    private readonly double[] _movers = new double[length];
    private readonly double[] _arrivals = new double[length];

    /// <summary>w(ρ).</summary>
    public double[] Fecundity { get; } = new double[length];

    /// <summary>b = ρ·w.</summary>
    public double[] Births { get; } = new double[length];

    /// <summary>db/dρ.</summary>
    public double[] Slope { get; } = new double[length];

    /// <summary>d²b/dρ².</summary>
    public double[] Curvature { get; } = new double[length];

    /// <summary>m·d(b), with which individuals leave.</summary>
    public double[] Leaving { get; } = new double[length];

    /// <summary>m·φ′(b), with which a change in the births does.</summary>
    public double[] Spread { get; } = new double[length];

    /// <summary>m·φ″(b).</summary>
    public double[] SpreadSlope { get; } = new double[length];

    /// <summary>N times the variance of a patch's density of births: b·(1 + w/k).</summary>
    public double BirthVariance(int x) => Births[x] * (1 + cycle.Excess(Fecundity[x]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<double> density)
    {
        for (int x = 0; x < density.Length; x++)
        {
            MapSlopes map = cycle.Linearize(density[x] > Vanishing ? density[x] : 0);
            double births = density[x] > Vanishing ? density[x] * map.Offspring : 0;
            Fecundity[x] = map.Offspring;
            Births[x] = births;
            Slope[x] = map.Slope;
            Curvature[x] = map.Curvature;
            Leaving[x] = cycle.Leaving(births);
            Spread[x] = cycle.Migration * cycle.Growth.EmigrantSlope(births);
            SpreadSlope[x] = births > 0 ? cycle.Migration * cycle.Growth.EmigrantCurvature(births) : 0;
        }
    }

    /// <summary>Moves a share of each patch's value by the kernel. Nothing comes from beyond the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Disperse(Span<double> row, double[] shares)
    {
        for (int x = 0; x < row.Length; x++)
        {
            _movers[x] = row[x] * shares[x];
        }

        cycle.Moves.Apply(_movers, _arrivals, ratio: 0);
        for (int x = 0; x < row.Length; x++)
        {
            row[x] += _arrivals[x] - _movers[x];
        }
    }
}
