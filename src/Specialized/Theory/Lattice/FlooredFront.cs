using System.Runtime.CompilerServices;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The speed and Λ of a deterministic front, exact at any N. The counts follow the floor rule. The probability F = 1 −
/// H that two individuals are alike is mixed with the ancestors' weights, and raised where they may share a parent.
/// </summary>
internal sealed class FlooredFront
{
    private readonly LatticeFront _front;
    private readonly double _capacity;
    private readonly int _behind;
    private readonly double[] _counts;
    private readonly double[] _leaving;
    private readonly PairMatrix _alike;
    private double _reference;

    private FlooredFront(LatticeFront front, double capacity, int behind, int length)
    {
        _front = front;
        _capacity = capacity;
        _behind = behind;
        _counts =
        [
            .. Enumerable.Range(0, length + 1).Select(x => x < behind ? Math.Round(front.Survey.Bulk * capacity) : 0),
        ];
        _leaving = new double[length + 1];
        _alike = new PairMatrix(length);
    }

    /// <returns>Λ is null if it did not converge.</returns>
    public static (double Velocity, double? DiversityLoss) Compute(LatticeFront front, double capacity)
    {
        double behind = Math.Max(front.Behind, 12 * front.Scales.AncestryLength);
        double length = behind + front.Scales.TipLength(capacity) + 4;
        double stretch = Math.Max(2 * front.Stretch, 4 * behind / front.Scales.Velocity);
        var floored = new FlooredFront(front, capacity, (int)behind, (int)length);

        // Counts are whole, so the motion is periodic or irregular on a small scale, and averages converge slowly.
        double velocity = PhaseAverage.Converged(
            () => floored.Step(false),
            stretch,
            3e8 * front.Effort / length,
            v => 1e-6 * front.Scales.Velocity
        )
            ?? throw new ConvergenceException(
                "The deterministic front's speed and Λ are left out: they converge too slowly."
            );
        if (velocity < 1e-3 * front.Scales.Velocity)
        {
            throw new ConvergenceException(
                "The deterministic front's speed and Λ are left out: at this N it does not advance."
            );
        }

        return (
            velocity,
            PhaseAverage.Converged(
                () => floored.Step(true),
                stretch / 2,
                7e9 * front.Effort / (length * length / 2),
                loss => 1e-4 * loss
            )
        );
    }

    /// <returns>The decay of ln H if <paramref name="withDiversity"/>, else the front's advance.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(bool withDiversity)
    {
        double half = _front.Migration / 2;
        double gained = 0;
        double population = 0;
        int length = _counts.Length - 1;
        for (int x = 0; x <= length; x++)
        {
            _leaving[x] = _counts[x] * _front.Survey.Growth.Dispersal(_counts[x] / _capacity);
        }

        for (int x = 0; x < length; x++)
        {
            double left = _leaving[Math.Max(x - 1, 0)];
            double here = _counts[x];
            double right = _leaving[x + 1];
            double inflow = half * (left - _leaving[x] + (right - _leaving[x]));
            double mixed = here + inflow;
            double rate =
                mixed == _capacity && _front.Survey.FullStaysFull ? 0 : _front.Survey.Growth.Rate(mixed / _capacity);
            _counts[x] = Math.Clamp(here + Math.Floor(inflow + mixed * rate / (1 - rate)), 0, _capacity);
            gained += _counts[x] - here;
            population += _counts[x];
            double share = mixed > 0 ? 1 / mixed : 0;
            _alike.Left[x] = half * left * share;
            _alike.Centre[x] = (here - (x == 0 ? 1 : 2) * half * _leaving[x]) * share;
            _alike.Right[x] = half * right * share;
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
        double loss = MathNet.Numerics.SpecialFunctions.Log1p((alike - _reference) / (1 - alike));
        _reference = alike;
        if (alike > 0.5)
        {
            // H is linear, so scaling it back up changes no rate, and keeps its digits.
            _alike.Rescale(alike, 1 - alike);
            _reference = 0;
        }

        return loss;
    }
}
