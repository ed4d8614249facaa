using System.Runtime.CompilerServices;
using Specialized.LifeCycles;

namespace Specialized.Theory.Lattice;

/// <summary>
/// N·Δv of a fully-pushed lattice front: the growth per step of Σμ, under μ ← Jμ + ½g″·diag(MCMᵀ) and
/// C ← JCJᵀ + diag(p(1 − p)). μ and C are N times the mean and the covariance of the noise's effect on the densities.
/// It is the lattice's form of the paper's second order (SI VII).
/// </summary>
internal sealed class MomentShift
{
    private const double Accuracy = 1e-5;

    /// <summary>The pair-steps that full effort allows: a few seconds.</summary>
    private const double MostWork = 1.2e10;

    /// <summary>What a patch's derivatives cost, in pairs.</summary>
    private const double PatchCost = 300;

    /// <summary>Noise from this many of its decay lengths ahead still counts to 1e-5.</summary>
    private const double NoiseLengths = 13;

    /// <summary>
    /// The covariance grows without end along the front's own shift, so the window holds that mode to e⁻²⁰.
    /// </summary>
    private const double ShiftLengths = 20;

    /// <summary>Densities below e⁻⁶⁰⁰ would soon underflow.</summary>
    private const double DeepestDensity = 600;

    /// <summary>
    /// A slope of exactly zero would hide the variance before growth, which is recovered by dividing by it.
    /// </summary>
    private const double LeastSlope = 1e-20;

    private readonly Orbit _orbit;
    private readonly double _bulkDensity;
    private readonly PairMatrix _covariance;
    private readonly Linearization _step;
    private readonly double[] _halfVariance;
    private readonly double[] _previousMean;
    private readonly double[] _mean;

    private MomentShift(Orbit orbit, double bulkDensity)
    {
        _orbit = orbit;
        _bulkDensity = bulkDensity;
        _covariance = new PairMatrix(orbit.Length);
        _step = new Linearization(orbit.Length, orbit.LifeCycle);
        _halfVariance = new double[orbit.Length];
        _previousMean = new double[orbit.Length];
        _mean = new double[orbit.Length];
    }

    public static double Compute(LatticeFront front, double k, double q)
    {
        const int SettlingStretches = 8;
        const int MostStretches = 150;

        // The rate at which the effect of noise falls off ahead. It has to travel back through the front.
        double noiseDecay = Math.Min(k - 2 * q, LeadingEdge.Power(front.Survey.Growth) * k - q);
        double core = Math.Max(front.CoreLength(k), front.Scales.ForeLength / 3);
        double ahead = core + Math.Max(NoiseLengths / noiseDecay, ShiftLengths / Math.Min(k, k - q)) + 2;
        double travel = ahead / (front.Survey.EdgeDiffusion(front.Migration) * (k - q));

        // The cost goes as the square of the window, so it ends sooner behind than the speed's does.
        double behind = 2.2 * front.Scales.BackLength + 4;
        double mostSteps = MostWork * front.Effort / (Math.Pow(behind + ahead, 2) / 2 + PatchCost * (behind + ahead));
        if (!(noiseDecay > 0 && k * ahead < DeepestDensity && travel + 4 * front.Stretch < mostSteps))
        {
            throw new ConvergenceException(
                "The lattice's Δv is left out: it converges too slowly, as it does for very wide fronts and "
                    + "near the semi-pushed boundary."
            );
        }

        Orbit orbit = front.StartOrbit(behind, ahead, k);
        for (int step = 0; step < 2 * travel + SettlingStretches * front.Stretch; step++)
        {
            orbit.Step();
        }

        var moments = new MomentShift(orbit, front.Survey.BulkDensity);
        for (int step = 0; step < travel; step++)
        {
            moments.Step();
        }

        // Should Δv pass through zero, the accuracy is kept relative to a hundredth of its usual size.
        double floor = 0.01 * (k + q) / k;
        double steps = Math.Min(mostSteps - travel, 2 * travel + MostStretches * front.Stretch);
        return PhaseAverage.Converged(moments.Step, front.Stretch, steps, shift =>
            Accuracy * Math.Max(Math.Abs(shift), floor)
        )
            ?? throw new ConvergenceException(
                "The lattice's Δv is left out: it did not converge, as happens near the semi-pushed boundary or "
                    + "if r or d has a kink or a sharp bend."
            );
    }

    /// <returns>The growth of Σμ, in bulk patches.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step()
    {
        _step.Take(_orbit, withCurvature: true);
        _orbit.Step();
        StepCovariance();
        double growth = StepMean();
        if (_orbit.Moved == 1)
        {
            // Like the simulation's position, this does not count a change in the bulk's mean density as advance.
            growth -= _mean[0];
            Array.Copy(_mean, 1, _mean, 0, _mean.Length - 1);
            _mean[^1] = 0;
            _covariance.Shift();
        }

        double crowding = _orbit.LifeCycle.Crowding;
        ReadOnlySpan<double> density = _orbit.Density;
        for (int x = 0; x < density.Length; x++)
        {
            _covariance.Diagonal(x) += density[x] * (1 - crowding * density[x]);
        }

        return growth / _bulkDensity;
    }

    /// <summary>C ← JCJᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepCovariance()
    {
        Stencil stencil = _orbit.LifeCycle.Stencil;
        double[] slopes = _step.Slope;
        double[] spread = _step.Spread;
        int last = _orbit.Length - 1;
        for (int x = 0; x <= last; x++)
        {
            slopes[x] = Math.Abs(slopes[x]) < LeastSlope ? LeastSlope : slopes[x];
            Sources sources = stencil.SourcesOf(
                1,
                spread[Math.Max(x - 1, 0)],
                spread[x],
                spread[Math.Min(x + 1, last)]
            );
            _covariance.SetWeights(x, sources.Times(slopes[x]));
            _halfVariance[x] = _covariance.Diagonal(x) / 2;
        }

        _covariance.Mix();
    }

    /// <summary>μ ← Jμ + ½g″·diag(MCMᵀ). Dispersal that depends on density also moves ½φ″·diag(C).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepMean()
    {
        _mean.CopyTo(_previousMean, 0);
        double growth = 0;
        for (int x = 0; x < _mean.Length; x++)
        {
            double slope = _step.Slope[x];
            double mixed =
                _previousMean[x]
                + _step.Inflow(_previousMean, _step.Spread, x, 0)
                + _step.Inflow(_halfVariance, _step.SpreadSlope, x, 0);
            _mean[x] = slope * mixed + _step.Curvature[x] / 2 * _covariance.Diagonal(x) / (slope * slope);
            growth += _mean[x] - _previousMean[x];
        }

        return growth;
    }
}
