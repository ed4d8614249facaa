using Specialized.LifeCycles.Individuals;

namespace Specialized.Theory.Lattice;

/// <summary>
/// What becomes of a step on the lattice, in a window that follows it either way. That is the front itself unless a
/// leading edge pulls it, since nothing beyond a long window then matters.
/// </summary>
internal sealed class StepFront
{
    // Relative to the speed: that of an average, that of two windows, and what is left when the budget ends.
    private const double Accuracy = 1e-9;
    private const double WindowAccuracy = 1e-7;
    private const double FallbackAccuracy = 1e-3;

    /// <summary>A front that moves by less than this many patches in a generation stands still.</summary>
    private const double Standstill = 1e-12;

    /// <summary>The patch-steps that full effort allows: a few seconds.</summary>
    private const double MostWork = 1e8;

    /// <summary>The first window has this many of the front's lengths on each side.</summary>
    private const int SideLengths = 12;

    // An average covers this many of the map's times, and this many steps at least.
    private const double StretchTimes = 4;
    private const double LeastSteps = 200;

    private readonly LatticeMap _map;
    private readonly FrontPlace _place;
    private readonly double[] _density;
    private readonly double[] _movers;
    private readonly double[] _arrivals;
    private double _position;
    private double _work;

    private StepFront(LatticeMap map, int sideLengths)
    {
        int side = (int)Math.Ceiling(sideLengths * map.Length);
        _map = map;
        _place = new FrontPlace(map.Length / 2);
        _density = [.. Enumerable.Repeat(map.Bulk, side), .. new double[side]];
        _movers = new double[_density.Length];
        _arrivals = new double[_density.Length];
        _position = side;
    }

    private double Stretch => Math.Max(StretchTimes * _map.Time, LeastSteps);

    private double StepCost => _density.Length * _map.Cost;

    /// <summary>v, which is negative if the front retreats, and whether it has only three digits.</summary>
    /// <exception cref="ConvergenceException">It does not converge.</exception>
    public static (double Velocity, bool IsApproximate) Solve(LatticeMap map, double effort)
    {
        double budget = MostWork * effort;
        double? shorter = null;
        for (int sideLengths = SideLengths; ; sideLengths *= 2)
        {
            RequireAffordable(map, sideLengths, MostWork * effort);
            var front = new StepFront(map, sideLengths);
            if (front.Speed(front.Stretch, budget, Accuracy) is not double speed)
            {
                // Two long averages still agree roughly if the front is slow and jerky, or chaotic.
                const int Averages = 6;
                double allowance = MostWork * effort / 2;
                double stretch = Math.Max(allowance / front.StepCost / Averages, front.Stretch);
                return (front.Speed(stretch, allowance, FallbackAccuracy) ?? throw TooSlow(), true);
            }

            if (Math.Abs(speed - shorter ?? double.NaN) <= WindowAccuracy * Math.Abs(speed))
            {
                return (speed, false);
            }

            shorter = speed;
            budget -= front._work;
        }
    }

    /// <summary>Whether an advancing front is locked or chaotic. One too wide for the trial is not.</summary>
    public static Irregularity? IrregularityOf(LatticeMap map, double velocity, bool hasConverged)
    {
        // The wobble averages out over so many patches.
        const double LeastAdvance = 20;
        const int SettlingStretches = 3;

        var unstarted = new StepFront(map, SideLengths);
        double stretch = Math.Max(unstarted.Stretch, LeastAdvance / velocity);
        Func<double> Nudged(double share)
        {
            var front = new StepFront(map, SideLengths);
            for (long step = 0; step < SettlingStretches * stretch; step++)
            {
                front.Step();
            }

            for (int x = 0; x < front._density.Length; x++)
            {
                front._density[x] *= 1 + share;
            }

            return front.Step;
        }

        double work = 2 * (SettlingStretches + Irregularity.Stretches) * stretch * unstarted.StepCost;
        return work <= MostWork ? Irregularity.Of(velocity, hasConverged, stretch, Nudged) : null;
    }

    /// <summary>The sign of v, which shows long before its digits do.</summary>
    /// <exception cref="ConvergenceException">The front is too wide to follow, or its bulk dies.</exception>
    public static Motion Direction(LatticeMap map)
    {
        // A front that has passed a whole patch, or keeps its pace, is not coming to rest.
        const double Passage = 2;
        const double SteadyPace = 0.01;
        const int MostStretches = 100;

        RequireAffordable(map, SideLengths, MostWork);
        var front = new StepFront(map, SideLengths);
        double before = front.MeanAdvance();
        double travelled = 0;
        for (int stretches = 1; ; stretches++)
        {
            double pace = front.MeanAdvance();
            travelled += pace * front.Stretch;
            bool isLast = stretches == MostStretches || front._work > MostWork;
            if (Math.Abs(pace) < Standstill || (isLast && Math.Abs(pace) < Math.Abs(before)))
            {
                return Motion.Standing;
            }

            if (isLast || Math.Abs(travelled) > Passage || Math.Abs(pace / before - 1) < SteadyPace)
            {
                return (Motion)Math.Sign(pace);
            }

            before = pace;
        }
    }

    /// <summary>A window is not even made unless a few averages can be had in it.</summary>
    private static void RequireAffordable(LatticeMap map, int sideLengths, double budget)
    {
        const int LeastStretches = 3;
        if (!(LeastStretches * StretchTimes * map.Time * 2 * sideLengths * map.Length * map.Cost < budget))
        {
            throw TooSlow();
        }
    }

    private static ConvergenceException TooSlow() =>
        new(
            "The lattice theory is left out: its speed converges too slowly, as it does for very wide fronts and "
                + "for those that nearly stand still."
        );

    private double? Speed(double stretch, double budget, double accuracy)
    {
        double? speed = PhaseAverage.Converged(Step, stretch, budget / StepCost, v =>
            accuracy * Math.Abs(v) + Standstill / 100
        );
        return speed is double found && Math.Abs(found) < Standstill ? 0 : speed;
    }

    private double MeanAdvance()
    {
        var average = new PhaseAverage((long)Stretch);
        for (long step = 0; step < (long)Stretch; step++)
        {
            average.Add(Step());
        }

        return average.Mean;
    }

    /// <summary>Takes a step, and returns how far the front advanced.</summary>
    private double Step()
    {
        _work += StepCost;
        _map.Step(_density, _movers, _arrivals);
        double position = _place.In(_density, _map.Bulk);
        double advance = position - _position;
        int side = _density.Length / 2;
        if (!(Math.Abs(position - side) < side / 2.0))
        {
            throw new ConvergenceException(
                "The lattice theory is left out: without noise the population does not last behind its front."
            );
        }

        int offset = (int)(position - side);
        if (offset > 0)
        {
            Array.Copy(_density, offset, _density, 0, _density.Length - offset);
            Array.Clear(_density, _density.Length - offset, offset);
        }
        else if (offset < 0)
        {
            // The hindmost patches stay where they are, as the bulk that comes into view.
            Array.Copy(_density, 0, _density, -offset, _density.Length + offset);
        }

        _position = offset == 0 ? position : _place.In(_density, _map.Bulk);
        return advance;
    }
}
