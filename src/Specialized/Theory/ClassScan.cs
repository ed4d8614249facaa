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

    /// <summary>Why the first value that has no front has none.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Even steps, with NaN where there is no front, and a value just inside each end of such a gap.</summary>
    /// <exception cref="BadInputException">No step has a front.</exception>
    public List<double> Values(double from, double to)
    {
        double[] values = [.. Enumerable.Range(0, _steps + 1).Select(i => from + (to - from) * i / _steps)];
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

        return hasFront.Contains(true) ? scanned : throw new BadInputException(Refusal ?? "");
    }

    /// <summary>The boundaries between a class and the next less pushed one.</summary>
    public IEnumerable<ClassBoundary> Boundaries(List<double> values, WaveClass upper, double range)
    {
        WaveClass lower = upper == WaveClass.FullyPushed ? WaveClass.SemiPushed : WaveClass.Pulled;
        double[] excess = [.. values.Select(value => double.IsNaN(value) ? value : Excess(value, upper))];
        for (int i = 1; i < values.Count; i++)
        {
            bool isAbove = excess[i] > 0;
            bool wasAbove = excess[i - 1] > 0;
            if (double.IsNaN(excess[i - 1] + excess[i]) || isAbove == wasAbove)
            {
                continue;
            }

            double size = Math.Min(range, Math.Max(Math.Abs(values[i - 1]), Math.Abs(values[i])));
            double root = Roots.Find(
                value => Excess(value, upper),
                values[i - 1],
                values[i],
                size * _accuracy,
                "a class boundary"
            );

            // A class that holds at one end alone, as a pulled one may at a threshold of 0, changes just there.
            double[] ends = [values[i - 1], values[i]];
            root = ends.FirstOrDefault(
                end => Math.Abs(end - root) <= size * _accuracy && point(end).IsIndividualBased,
                root
            );
            yield return isAbove ? new(root, lower, upper) : new(root, upper, lower);
        }
    }

    public WaveClass ClassAt(double value)
    {
        WaveClass[] pushed = [WaveClass.FullyPushed, WaveClass.SemiPushed];
        return pushed.FirstOrDefault(upper => Excess(value, upper) > 0, WaveClass.Pulled);
    }

    private bool HasFront(double value)
    {
        SweepPoint wave = point(value);
        GrowthFunction function = wave.Growth;
        double migration = wave.Migration;
        try
        {
            if (wave.IsIndividualBased)
            {
                return HasClass(wave);
            }

            var survey = new GrowthSurvey(function);
            if (lattice)
            {
                _ = new WrightFisher(function, survey, migration);
            }
            else
            {
                survey.RequireContinuum();
            }

            return new ContinuumScales(survey, migration).Velocity > 0;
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
            var wave => lattice
                ? LatticeExcess(wave.Growth, wave.Migration, upper)
                : ContinuumExcess(wave.Growth, wave.Migration, upper),
        };

    /// <exception cref="BadInputException">It has no front, or one that is locked.</exception>
    private static bool HasClass(SweepPoint wave)
    {
        try
        {
            return new IndividualWave(wave, ProbingEffort).Edge.Class is not null
                ? true
                : throw Text.BadInput($"The front of {wave.Growth} is locked at its longest move, and has no class.");
        }
        catch (ConvergenceException)
        {
            // Next to a boundary the speed converges slowly, but there is a front.
            return true;
        }
    }

    private static double IndividualExcess(SweepPoint wave, WaveClass upper)
    {
        var front = new IndividualFront(IndividualWave.CycleOf(wave), effort: 1);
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
