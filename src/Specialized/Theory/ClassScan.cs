using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Solvers;
using Specialized.Theory.Continuum;
using Specialized.Theory.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>Finds where a wave changes its class along one parameter, in the continuum or on the lattice.</summary>
internal sealed class ClassScan(Func<double, SweepPoint> point, bool lattice)
{
    /// <summary>
    /// With r(0) below this share of the largest rate, the lattice's edge is too flat to solve. The wave is fully
    /// pushed.
    /// </summary>
    private const double NegligibleRate = 1e-8;

    /// <summary>Enough to see whether an individual-based front is locked.</summary>
    private const double ProbingEffort = 0.02;

    // A lattice front takes a hundred times as long, so it gets fewer steps, and coarser roots.
    private readonly int _steps = lattice ? 8 : 128;
    private readonly int _gapHalvings = lattice ? 6 : 16;
    private readonly double _accuracy = lattice ? 1e-8 : 1e-11;

    private readonly StallScan _motion = new(point, lattice);

    /// <summary>Why the first value that has no front has none.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Why the first value or boundary that a solver failed at is missing.</summary>
    public ConvergenceException? Failure { get; private set; }

    /// <summary>The steps in which the class changes, but a solver failed to find where.</summary>
    public HashSet<(double From, double To)> Unlocated { get; } = [];

    /// <summary>Where v reaches 0.</summary>
    public List<Stall> Stalls(double from, double to) => _motion.Between(Steps(from, to));

    /// <summary>How the front moves at the first step that has one.</summary>
    public Motion? FirstMotion(double from, double to) =>
        Steps(from, to).Select(_motion.At).FirstOrDefault(motion => motion is not null);

    /// <summary>
    /// Even steps, with NaN where no front advances, and a value just inside each end of such a gap.
    /// </summary>
    /// <exception cref="BadInputException">No step has a front.</exception>
    public List<double> Values(double from, double to)
    {
        double[] values = Steps(from, to);
        bool[] hasFront = [.. values.Select(HasFront)];
        List<double> scanned = [];
        for (int i = 0; i <= _steps; i++)
        {
            if (i > 0 && hasFront[i] != hasFront[i - 1])
            {
                double inside = values[hasFront[i] ? i : i - 1];
                double outside = values[hasFront[i] ? i - 1 : i];
                scanned.Add(Bisection.Boundary(inside, outside, HasFront, _gapHalvings).Inside);
            }

            scanned.Add(hasFront[i] ? values[i] : double.NaN);
        }

        bool hasAny = hasFront.Contains(true) || values.Any(IsHeldBack);
        return hasAny ? scanned : throw new BadInputException(Refusal ?? "");
    }

    /// <summary>The boundaries, by rising value.</summary>
    public List<ClassBoundary> Boundaries(List<double> values, double range)
    {
        List<ClassBoundary> boundaries = [];
        IEnumerable<ClassBoundary> Into(WaveClass upper) => Boundaries(values, upper, range);
        foreach (var next in Into(WaveClass.SemiPushed).Concat(Into(WaveClass.FullyPushed)).OrderBy(at => at.Value))
        {
            // An Allee effect of any size can make a pulled wave fully pushed. That is one change, and not two.
            if (boundaries is [.., var last] && next.Value - last.Value <= range * _accuracy && IsJump(last, next))
            {
                (WaveClass below, WaveClass above) =
                    last.Above == WaveClass.SemiPushed ? (last.Below, next.Above) : (next.Below, last.Above);
                double value = values.FirstOrDefault(
                    step => Math.Abs(step - last.Value) <= range * _accuracy,
                    last.Value
                );
                boundaries[^1] = new(value, below, above);
            }
            else
            {
                boundaries.Add(next);
            }
        }

        return boundaries;
    }

    /// <summary>Null if its solver fails.</summary>
    public WaveClass? ClassAt(double value)
    {
        WaveClass[] pushed = [WaveClass.FullyPushed, WaveClass.SemiPushed];
        foreach (WaveClass upper in pushed)
        {
            double excess = Attempt(() => Excess(value, upper));
            if (!(excess <= 0))
            {
                return excess > 0 ? upper : null;
            }
        }

        return WaveClass.Pulled;
    }

    /// <summary>Whether two boundaries lead the same way, through the semi-pushed class.</summary>
    private static bool IsJump(ClassBoundary one, ClassBoundary other) =>
        one.Above > one.Below == other.Above > other.Below;

    private double[] Steps(double from, double to) =>
        [.. Enumerable.Range(0, _steps + 1).Select(i => from + (to - from) * i / _steps)];

    /// <summary>The boundaries between a class and the next less pushed one.</summary>
    private IEnumerable<ClassBoundary> Boundaries(List<double> values, WaveClass upper, double range)
    {
        WaveClass lower = upper == WaveClass.FullyPushed ? WaveClass.SemiPushed : WaveClass.Pulled;
        double[] excess =
        [
            .. values.Select(value => double.IsNaN(value) ? value : Attempt(() => Excess(value, upper))),
        ];
        for (int i = 1; i < values.Count; i++)
        {
            bool isAbove = excess[i] > 0;
            bool wasAbove = excess[i - 1] > 0;
            if (double.IsNaN(excess[i - 1] + excess[i]) || isAbove == wasAbove)
            {
                continue;
            }

            double[] ends = [values[i - 1], values[i]];
            double size = Math.Min(range, ends.Max(Math.Abs));
            double root = Attempt(() =>
                Roots.Find(value => Excess(value, upper), ends[0], ends[1], size * _accuracy, "a class boundary")
            );
            if (double.IsNaN(root))
            {
                Unlocated.Add((ends[0], ends[1]));
                continue;
            }

            // A class that holds at one end alone, as a pulled one may at a threshold of 0, changes just there.
            root = ends.FirstOrDefault(
                end => Math.Abs(end - root) <= size * _accuracy && point(end).IsIndividualBased,
                root
            );
            yield return isAbove ? new(root, lower, upper) : new(root, upper, lower);
        }
    }

    /// <summary>NaN if a solver fails, which costs the scan only that value.</summary>
    private double Attempt(Func<double> solve)
    {
        try
        {
            return solve();
        }
        catch (ConvergenceException exception)
        {
            Failure ??= exception;
        }
        catch (BadInputException exception)
        {
            Refusal ??= exception.Message;
        }

        return double.NaN;
    }

    private bool IsHeldBack(double value) => _motion.At(value) is Motion.Standing or Motion.Retreating;

    private bool HasFront(double value)
    {
        SweepPoint wave = point(value);
        try
        {
            if (IsHeldBack(value))
            {
                return false;
            }

            if (wave.IsIndividualBased)
            {
                return HasClass(wave);
            }

            if (_motion.AdvancesUnpulled(value))
            {
                return true;
            }

            var survey = new GrowthSurvey(wave.Growth);
            if (lattice)
            {
                _ = new WrightFisher(wave.Growth, survey, wave.Migration);
            }
            else
            {
                survey.RequireContinuum();
            }

            return new ContinuumScales(survey, wave.Migration).Velocity > 0;
        }
        catch (BadInputException exception)
        {
            Refusal ??= exception.Message;
            return false;
        }
    }

    /// <summary>
    /// Positive if the wave is at least as pushed as a class. Unlike v − v_F, it crosses zero with a finite slope.
    /// </summary>
    private double Excess(double value, WaveClass upper) =>
        point(value) switch
        {
            { IsIndividualBased: true } wave => IndividualExcess(wave, upper),
            _ when _motion.AdvancesUnpulled(value) => 1,
            var wave => lattice
                ? LatticeExcess(wave.Growth, wave.Migration, upper)
                : ContinuumExcess(wave.Growth, wave.Migration, upper),
        };

    /// <exception cref="BadInputException">It has no front, or one that is locked.</exception>
    private static bool HasClass(SweepPoint wave)
    {
        WaveEdge? edge = null;
        try
        {
            edge = new IndividualFront(IndividualWave.CycleOf(wave), ProbingEffort).Solve();
        }
        catch (ConvergenceException)
        {
            // Next to a boundary the speed converges slowly, but there is a front.
        }
        catch (BadInputException) when (SpeedOnlyWave.Of(wave) is not null)
        {
            // The rough run takes a slow front for one that stands still, which this one does not.
        }

        return edge is not { Class: null }
            ? true
            : throw Text.BadInput($"The front of {wave.Growth} is locked at its longest move, and has no class.");
    }

    private static double IndividualExcess(SweepPoint wave, WaveClass upper)
    {
        var front = new IndividualFront(IndividualWave.CycleOf(wave), effort: 1);
        if (front is { IsSessileWhenSparse: true, EdgeFecundity: > 1 } && upper == WaveClass.FullyPushed)
        {
            return front.Solve() is { K: double k, Q: double q } ? 1 - 2 * q / k : 1;
        }

        if (front.Dispersion.SlowestDecay is not double slowest || front.Dispersion.LogOffspring < NegligibleRate)
        {
            return 1;
        }

        double decay = upper == WaveClass.FullyPushed ? front.Dispersion.CriticalDecay(slowest) : slowest;
        return front.IsPulledByBound ? -1 : front.Mismatch(decay) / front.Dispersion.LinearSpeed;
    }

    /// <summary>Waves turn pushed at k = k_F, and fully pushed at k = 2q = √2·k_F (the paper's Eq. 7).</summary>
    private static double ContinuumExcess(GrowthFunction function, double migration, WaveClass upper)
    {
        var plane = new PhasePlane(new GrowthSurvey(function), migration);
        double decay = plane.SlowestDecay * (upper == WaveClass.FullyPushed ? Math.Sqrt(2) : 1);
        return plane.MayBePulled ? plane.Mismatch(decay) : 1;
    }

    private static double LatticeExcess(GrowthFunction function, double migration, WaveClass upper)
    {
        var survey = new GrowthSurvey(function);
        if (survey.Rates[0] <= NegligibleRate * survey.MaxRate)
        {
            return 1;
        }

        var front = new LatticeFront(function, migration, effort: 1);
        double slowest = front.Dispersion.SlowestDecay.GetValueOrDefault();
        double decay = upper == WaveClass.FullyPushed ? front.Dispersion.CriticalDecay(slowest) : slowest;
        return front.Mismatch(decay) / front.Scales.Velocity;
    }
}
