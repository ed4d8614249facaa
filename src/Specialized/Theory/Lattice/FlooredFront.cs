using System.Runtime.CompilerServices;
using Specialized.LifeCycles;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The speed and Λ of a deterministic front, exact at any N. The counts follow the floor rule. The probability F = 1 −
/// H that two individuals are alike is mixed with the ancestors' weights, and raised where they may share a parent.
/// That is the lattice's form of the paper's equation for H (SI VIII).
/// </summary>
internal sealed class FlooredFront
{
    // What full effort allows, in patch-steps for the speed and in pair-steps for Λ: a few seconds each.
    private const double MostSpeedWork = 3e8;
    private const double MostLossWork = 7e9;

    // Counts are whole, so the motion is periodic or irregular on a small scale, and averages converge slowly.
    private const double SpeedAccuracy = 1e-6;
    public const double LossAccuracy = 1e-4;

    /// <summary>Below this share of the continuum's speed the front does not advance.</summary>
    private const double PinnedShare = 1e-3;

    private const int SparePatches = 4;

    private readonly WrightFisher _cycle;
    private readonly double _capacity;
    private readonly int _behind;
    private readonly double[] _counts;
    private readonly double[] _movers;
    private readonly PairMatrix _alike;

    // F within the patch that Λ is read from, after the step before.
    private double _previous;

    private FlooredFront(LatticeFront front, double capacity, int behind, int length)
    {
        _cycle = front.LifeCycle;
        _capacity = capacity;
        _behind = behind;
        _counts = new double[length + 1];
        _counts.AsSpan(0, behind).Fill(Math.Round(front.Survey.BulkDensity * capacity));
        _movers = new double[length + 1];
        _alike = new PairMatrix(length);
    }

    /// <returns>Λ is null if it did not converge.</returns>
    public static (double Velocity, double? DiversityLoss) Compute(LatticeFront front, double capacity)
    {
        double behind = front.BehindAncestors;
        double length = behind + front.Scales.TipLength(capacity) + SparePatches;
        double passage = behind / front.Scales.Velocity;
        double stretch = Math.Max(2 * front.Stretch, 4 * passage);
        var floored = new FlooredFront(front, capacity, (int)behind, (int)length);

        double? speed = PhaseAverage.Converged(
            () => floored.Step(withDiversity: false),
            stretch,
            MostSpeedWork * front.Effort / length,
            _ => SpeedAccuracy * front.Scales.Velocity
        );
        if (speed is not double velocity)
        {
            throw new ConvergenceException(
                "The deterministic front's speed and Λ are left out: they converge too slowly."
            );
        }

        if (velocity < PinnedShare * front.Scales.Velocity)
        {
            throw new ConvergenceException(
                "The deterministic front's speed and Λ are left out: at this N it does not advance."
            );
        }

        double pairs = length * length / 2;
        double? loss = PhaseAverage.Converged(
            () => floored.Step(withDiversity: true),
            stretch / 2,
            MostLossWork * front.Effort / pairs,
            mean => LossAccuracy * mean
        );
        return (velocity, loss);
    }

    /// <returns>The decay of ln H if <paramref name="withDiversity"/>, else the front's advance.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(bool withDiversity)
    {
        int length = _counts.Length - 1;
        for (int x = 0; x <= length; x++)
        {
            _movers[x] = _cycle.Movers(_counts[x], _capacity);
        }

        Stencil stencil = _cycle.Stencil;
        double gained = 0;
        double population = 0;
        for (int x = 0; x < length; x++)
        {
            double count = _counts[x];
            double left = _movers[Math.Max(x - 1, 0)];
            double inflow = stencil.Inflow(left, _movers[x], _movers[x + 1]);
            _counts[x] = _cycle.FloorCount(_capacity, count, inflow);
            gained += _counts[x] - count;
            population += _counts[x];
            if (withDiversity)
            {
                double perIndividual = count + inflow > 0 ? 1 / (count + inflow) : 0;
                _alike.SetWeights(x, stencil.SourcesOf(count, left, _movers[x], _movers[x + 1]).Times(perIndividual));
            }
        }

        double bulk = Math.Max(_counts[0], 1);
        double loss = withDiversity ? MixLineages() : 0;
        if (population > _behind * bulk)
        {
            Array.Copy(_counts, 1, _counts, 0, length);
            if (withDiversity)
            {
                _alike.Shift();
            }
        }

        return withDiversity ? loss : gained / bulk;
    }

    private double MixLineages()
    {
        _alike.Mix();
        for (int x = 0; x < _counts.Length - 1 && _counts[x] > 0; x++)
        {
            _alike.Diagonal(x) += (1 - _alike.Diagonal(x)) / _counts[x];
        }

        double alike = _alike.Diagonal(_behind - 1);
        double loss = MathNet.Numerics.SpecialFunctions.Log1p((alike - _previous) / (1 - alike));
        _previous = alike;
        if (alike > 0.5)
        {
            // H is linear, so scaling it back up changes no rate, and keeps its digits.
            _alike.Rescale(alike, 1 - alike);
            _previous = 0;
        }

        return loss;
    }
}
