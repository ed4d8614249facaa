using System.Runtime.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// The tuned front of the simulated map, as a profile that moves by v in each generation. With the migration M and the
/// offspring a(Mp), it is p′ = ℓ(z′)·a·Mp and z = Mᵀ[a·ℓ(z′)·z′]. In the tip an individual's offspring are Poisson, and
/// ℓ(z)·z = 1 − e^{−z} is the chance that any of them takes over.
/// </summary>
internal sealed class LatticeEquations(WrightFisher cycle, GrowthSurvey survey, EdgeRates edge)
    : FrontEquations(survey, edge)
{
    /// <summary>A patch's neighbours are read through this many nodes, if they lie between nodes.</summary>
    private const int NeighbourNodes = 7;

    /// <summary>An even number leans upwind, which damps ripples within a patch.</summary>
    private const int AdvanceNodes = 6;

    /// <summary>While it is sought, a speed may be this much above that without noise.</summary>
    private const double SpeedMargin = 1.2;

    /// <summary>From this speed on, simulated rates have been found a quarter off.</summary>
    private const double LockingSpeed = 0.85;

    public override bool IsNearlyLocked => Edge.Velocity > LockingSpeed;

    /// <summary>A front that waits at each patch changes within the distance v/r.</summary>
    public override double Steepness { get; } = Math.Max(edge.K + edge.Q, survey.MaxRate / edge.Velocity);

    /// <summary>A grid that is finer than the lattice has a node on every patch.</summary>
    public override double Spacing(double widest) => widest >= 1 ? widest : 1 / Math.Ceiling(1 / widest);

    /// <summary>A whole patch, so that no ripple within one counts.</summary>
    public override int SlopeNodes(double spacing) => Math.Max((int)Math.Round(1 / spacing), 1);

    public override int Reach(double spacing)
    {
        int neighbour = spacing <= 1 ? (int)Math.Round(1 / spacing) : NeighbourNodes / 2 + (int)Math.Round(1 / spacing);
        int advance = AdvanceNodes / 2 + (int)(SpeedMargin * Edge.Velocity / spacing);
        return neighbour + Math.Max(neighbour, advance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FrontRates Evaluate(GridFront front, ChanceKind kind)
    {
        int length = front.Length;
        GridRule left = GridRule.Interpolation(-1 / front.Spacing, NeighbourNodes);
        GridRule right = GridRule.Interpolation(1 / front.Spacing, NeighbourNodes);

        // The logarithm of the factor by which migration multiplies a row, of which the share m·weight moves.
        double LogMixing(double[] row, int i, double weight)
        {
            double inflow = cycle.Stencil.Inflow(
                Math.Exp(left.At(row, i) - row[i]),
                1,
                Math.Exp(right.At(row, i) - row[i])
            );
            return Math.Log(1 + weight * inflow);
        }

        double[] density = new double[length];
        double[] factor = new double[length];
        double[] logMovers = new double[length];
        double[] logKept = new double[length];
        double[] logSuccess = new double[length];
        for (int i = 0; i < length; i++)
        {
            density[i] = Math.Exp(front.LogDensity[i]);
            factor[i] = Mobility(density[i], ChanceKind.Influence);
            logMovers[i] = front.LogDensity[i] + Math.Log(factor[i]);
            logKept[i] = kind == ChanceKind.Tuned ? LogKept(Math.Exp(front.LogChance[i])) : 0;
            logSuccess[i] = front.LogChance[i] + logKept[i];
        }

        // A patch that is at ζ in one generation is at ζ − v in the next.
        GridRule earlier = GridRule.Interpolation(front.Velocity / front.Spacing, AdvanceNodes);
        GridRule later = GridRule.Interpolation(-front.Velocity / front.Spacing, AdvanceNodes);
        double[] logOffspring = new double[length];
        double[] logGrown = new double[length];
        double[] logMigrantChance = new double[length];
        for (int i = 0; i < length; i++)
        {
            double logMixed = front.LogDensity[i] + LogMixing(logMovers, i, factor[i]);
            double mixed = Math.Exp(logMixed);
            logOffspring[i] = Math.Log(1 + WrightFisher.Gain(1, Rate(mixed)));
            logGrown[i] = logMixed + logOffspring[i];
            double logGain =
                kind == ChanceKind.Adjoint
                    ? Math.Log(cycle.Linearize(Math.Min(mixed, 1), withCurvature: false).Slope)
                    : logOffspring[i];
            logMigrantChance[i] = logGain + later.At(logSuccess, i);
        }

        var rates = new FrontRates(new double[length], new double[length], new double[length]);
        for (int i = 0; i < length; i++)
        {
            rates.Growth[i] = earlier.At(logOffspring, i) + logKept[i];
            rates.Forward[i] = earlier.At(logGrown, i) + logKept[i] - front.LogDensity[i];
            double logChance = logMigrantChance[i] + LogMixing(logMigrantChance, i, Mobility(density[i], kind));
            rates.Backward[i] = logChance - front.LogChance[i] + front.Defect;
        }

        return rates;
    }

    /// <summary>ln ℓ = ln[(1 − e^{−z})/z]. A small z takes its series, which keeps the digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogKept(double chance)
    {
        const double SeriesEnd = 0.03;
        double square = chance * chance;
        return chance < SeriesEnd
            ? -chance / 2 + square * (1.0 / 24 - square / 2880)
            : Math.Log((1 - Math.Exp(-chance)) / chance);
    }
}
