using System.Runtime.CompilerServices;

namespace Specialized.Theory.Lattice;

/// <summary>
/// N·Δv of a fully-pushed lattice front: the growth per step of Σμ, under μ ← Jμ + ½g″·diag(MCMᵀ) and C ← JCJᵀ +
/// diag(p(1 − p)).
/// </summary>
internal sealed class MomentShift
{
    private readonly Orbit _orbit;
    private readonly PairMatrix _covariance;
    private readonly Linearization _step;
    private readonly double[] _variance;
    private readonly double[] _before;
    private readonly double[] _mean;

    private MomentShift(Orbit orbit)
    {
        _orbit = orbit;
        _covariance = new PairMatrix(orbit.Length);
        _step = new Linearization(orbit.Length, orbit.Migration);
        _variance = Row();
        _before = Row();
        _mean = Row();
        double[] Row() => new double[orbit.Length];
    }

    public static double Compute(LatticeFront front, double k, double q)
    {
        // Noise from this far ahead still counts to 1e-5, and has to travel back through the front.
        double reach = Math.Min(k - 2 * q, LeadingEdge.Power(front.Survey.Growth) * k - q);

        // The covariance grows without end along the front's own shift, so the window must hold that mode to many more
        // digits.
        double core = Math.Max(front.Scales.ForeLength - 7 / k, front.Scales.ForeLength / 3);
        double ahead = core + Math.Max(13 / reach, 20 / Math.Min(k, k - q)) + 2;
        double behind = 2.2 * front.Scales.BackLength + 4;
        double travel = ahead / (front.Survey.EdgeDiffusion(front.Migration) * (k - q));
        double mostSteps = 1.2e10 * front.Effort / (Math.Pow(behind + ahead, 2) / 2 + 300 * (behind + ahead));
        if (!(reach > 0 && k * ahead < 600 && travel + 4 * front.Stretch < mostSteps))
        {
            throw new ConvergenceException(
                "The lattice's Δv is left out: it converges too slowly, as it does for very wide fronts and "
                    + "near the semi-pushed boundary."
            );
        }

        var orbit = new Orbit(front.Survey, front.Migration, behind, ahead, k);
        for (int step = 0; step < 2 * travel + 8 * front.Stretch; step++)
        {
            orbit.Step();
        }

        var moments = new MomentShift(orbit);
        for (int step = 0; step < travel; step++)
        {
            moments.Step();
        }

        // Should Δv pass through zero, the accuracy is kept relative to its usual size.
        double floor = 0.01 * (k + q) / k;
        return PhaseAverage.Converged(
            moments.Step,
            front.Stretch,
            Math.Min(mostSteps - travel, 2 * travel + 150 * front.Stretch),
            shift => 1e-5 * Math.Max(Math.Abs(shift), floor)
        )
            ?? throw new ConvergenceException(
                "The lattice's Δv is left out: it did not converge, as happens near the semi-pushed boundary or "
                    + "if r or d has a kink or a sharp bend."
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step()
    {
        int length = _orbit.Length;
        double half = _orbit.Migration / 2;
        double growth = 0;
        double[] slopes = _step.Slope;
        double[] spread = _step.Spread;
        _step.Take(_orbit, withCurvature: true);
        _orbit.Step();
        for (int x = 0; x < length; x++)
        {
            // A slope of exactly zero would hide the variance before growth, which is recovered by dividing by it.
            double slope = slopes[x] = Math.Abs(slopes[x]) < 1e-20 ? 1e-20 : slopes[x];
            _covariance.Left[x] = slope * half * spread[Math.Max(x - 1, 0)];
            _covariance.Centre[x] = slope * (1 - (x == 0 ? 1 : 2) * half * spread[x]);
            _covariance.Right[x] = slope * half * spread[Math.Min(x + 1, length - 1)];
            _variance[x] = _covariance.Diagonal(x) / 2;
        }

        _covariance.Mix();
        _mean.CopyTo(_before, 0);
        for (int x = 0; x < length; x++)
        {
            double migrated =
                _before[x] + _step.Inflow(_before, spread, x, 0) + _step.Inflow(_variance, _step.SpreadSlope, x, 0);
            _mean[x] =
                slopes[x] * migrated + _step.Curvature[x] / 2 * _covariance.Diagonal(x) / (slopes[x] * slopes[x]);
            growth += _mean[x] - _before[x];
        }

        if (_orbit.Moved == 1)
        {
            // Like the simulation's position, this does not count a change in the bulk's mean density as advance.
            growth -= _mean[0];
            Array.Copy(_mean, 1, _mean, 0, length - 1);
            _mean[^1] = 0;
            _covariance.Shift();
        }

        for (int x = 0; x < length; x++)
        {
            _covariance.Diagonal(x) += _orbit.Density[x] * (1 - _orbit.Density[x]);
        }

        return growth / _orbit.Survey.Bulk;
    }
}
