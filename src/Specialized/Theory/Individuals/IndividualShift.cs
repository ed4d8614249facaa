using System.Runtime.CompilerServices;
using Specialized.LifeCycles.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory.Individuals;

/// <summary>
/// N·Δv of a fully-pushed front: the growth per step of Σμ, where μ and C are N times the mean and the covariance of
/// the noise's effect on the densities. It is <see cref="MomentShift"/> for births that come before moves.
/// </summary>
internal sealed class IndividualShift
{
    private const double Accuracy = 1e-4;

    /// <summary>Noise from this many of its decay lengths ahead still counts.</summary>
    private const double NoiseLengths = 10;

    /// <summary>
    /// The covariance grows without end along the front's shift, so the window holds that mode to e⁻¹⁸.
    /// </summary>
    private const double ShiftLengths = 18;

    private const int MostStretches = 100;

    /// <summary>A row's step is this many times cheaper than one of the orbit, since it evaluates no model.</summary>
    private const double RowsPerOrbit = 4;

    private readonly BirthOrbit _orbit;
    private readonly IndividualStep _step;
    private readonly double[] _mean;
    private readonly double[] _bending;
    private readonly double[][] _covariance;
    private readonly double[][] _together;

    private IndividualShift(IndividualBased cycle, BirthOrbit orbit)
    {
        int length = orbit.Density.Length;
        double[][] Matrix() => [.. Enumerable.Range(0, length).Select(_ => new double[length])];

        _orbit = orbit;
        _step = new IndividualStep(cycle, length);
        _mean = new double[length];
        _bending = new double[length];
        _covariance = Matrix();
        _together = cycle.Growth.CompiledDispersal is null ? [] : Matrix();
    }

    /// <exception cref="ConvergenceException">It does not converge.</exception>
    public static double Compute(IndividualFront front, WaveEdge edge)
    {
        IndividualBased cycle = front.Cycle;
        double bulk = cycle.Survey.RequireBulk();
        double recovery = Math.Min(-Math.Log(Math.Abs(cycle.Linearize(bulk).Slope)), 1);
        double diffusion = cycle.Survey.MostLeaving * cycle.Moves.Variance / 2;
        double backLength =
            (edge.Velocity + Math.Sqrt(edge.Velocity * edge.Velocity + 4 * diffusion * recovery)) / (2 * recovery);
        double behind = Math.Max(front.Behind, ShiftLengths * backLength);
        double ahead = front.Ahead;
        if (edge is { K: double k, Q: > 0 and double q })
        {
            ahead = Math.Max(ahead, Math.Max(NoiseLengths / (k - 2 * q), ShiftLengths / (k - q)));
        }

        double passes = cycle.Growth.CompiledDispersal is null ? 2 : 4;
        double mostSteps = front.Budget * RowsPerOrbit / (passes * front.StepCost * Math.Pow(behind + ahead, 2));
        if (!cycle.Survey.IsSteady || !(mostSteps > 4 * front.Stretch))
        {
            throw Failure();
        }

        BirthOrbit orbit = front.StartOrbit(behind, ahead, edge.K);
        for (int step = 0; step < IndividualFront.SettlingStretches * front.Stretch * ahead / front.Ahead; step++)
        {
            orbit.Step();
        }

        // Should Δv pass through zero, the accuracy is kept relative to a hundredth of its usual size.
        const double Floor = 0.01;
        var moments = new IndividualShift(cycle, orbit);
        double steps = Math.Min(mostSteps, MostStretches * front.Stretch);
        return PhaseAverage.Converged(
            () => moments.Step() / bulk,
            front.Stretch,
            steps,
            shift => Accuracy * Math.Max(Math.Abs(shift), Floor)
        ) ?? throw Failure();
    }

    private static ConvergenceException Failure() =>
        new(
            "Δv is not predicted: it converges too slowly, as it does for wide fronts, an unsteady bulk, a "
                + "kink in w or d, and near the semi-pushed boundary."
        );

    /// <returns>The growth of Σμ.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step()
    {
        double before = _mean.Sum();
        _step.Take(_orbit.Density);
        _orbit.Step();
        Breed();
        Disperse();

        // Like the simulation's position, this does not count a change in the bulk's mean density as advance.
        int moved = _orbit.Moved;
        Shift(_mean, moved);
        for (int x = 0; x < _mean.Length; x++)
        {
            if (x + moved < _mean.Length)
            {
                _covariance[x + moved].CopyTo(_covariance[x], 0);
                Shift(_covariance[x], moved);
            }
            else
            {
                Array.Clear(_covariance[x]);
            }
        }

        return _mean.Sum() - before;
    }

    private static void Shift(double[] row, int by)
    {
        Array.Copy(row, by, row, 0, row.Length - by);
        Array.Clear(row, row.Length - by, by);
    }

    /// <summary>μ ← b′μ + ½b″·diag C, and C ← b′Cb′ + diag b(1 + w/k).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed()
    {
        double[] slopes = _step.Slope;
        for (int x = 0; x < _mean.Length; x++)
        {
            double[] row = _covariance[x];
            _mean[x] = slopes[x] * _mean[x] + _step.Curvature[x] * row[x] / 2;
            for (int y = 0; y < row.Length; y++)
            {
                row[y] *= slopes[x] * slopes[y];
            }

            row[x] += _step.BirthVariance(x);
        }
    }

    /// <summary>
    /// With the moves S of a change and P of an individual: μ ← Sμ + the moves of ½φ″·diag C, and
    /// C ← SCSᵀ + diag(Pb) − P·diag(b)·Pᵀ, whose last two terms are the multinomial's.
    /// </summary>
    private void Disperse()
    {
        bool isConstant = _together.Length == 0;
        for (int x = 0; x < _mean.Length; x++)
        {
            _bending[x] = _covariance[x][x] / 2;
        }

        _step.Disperse(_mean, _step.Spread);
        double[] moved = [.. _bending];
        _step.Disperse(moved, _step.SpreadSlope);
        double[] arrivals = [.. _step.Births];
        _step.Disperse(arrivals, _step.Leaving);
        for (int x = 0; x < _mean.Length; x++)
        {
            _mean[x] += moved[x] - _bending[x];
            if (isConstant)
            {
                // Then S is P, and one product serves.
                _covariance[x][x] -= _step.Births[x];
            }
            else
            {
                Array.Clear(_together[x]);
                _together[x][x] = _step.Births[x];
            }
        }

        OnBothSides(_covariance, _step.Spread);
        OnBothSides(_together, _step.Leaving);
        for (int x = 0; x < _mean.Length; x++)
        {
            _covariance[x][x] += arrivals[x];
            for (int y = 0; y < _together.Length; y++)
            {
                _covariance[x][y] -= _together[x][y];
            }
        }
    }

    /// <summary>Moves a symmetric matrix's rows, and then its columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OnBothSides(double[][] matrix, double[] shares)
    {
        Array.ForEach(matrix, row => _step.Disperse(row, shares));
        for (int x = 0; x < matrix.Length; x++)
        {
            for (int y = 0; y < x; y++)
            {
                (matrix[x][y], matrix[y][x]) = (matrix[y][x], matrix[x][y]);
            }
        }

        Array.ForEach(matrix, row => _step.Disperse(row, shares));
    }
}
