using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Solvers;
using Specialized.Theory.Continuum;
using Specialized.Theory.Lattice;

namespace Specialized;

/// <summary>A value of a parameter at which the class changes.</summary>
/// <param name="Value">The parameter's value.</param>
/// <param name="Below">The class just below it.</param>
/// <param name="Above">The class just above it.</param>
public sealed record ClassBoundary(double Value, WaveClass Below, WaveClass Above);

/// <summary>The class boundaries along one parameter.</summary>
public sealed class PhaseDiagram
{
    /// <summary>
    /// Scans a range, and finds each boundary as a root. Two crossings of one boundary within a step of the scan are
    /// missed.
    /// </summary>
    /// <param name="growth">The growth function at a value of the parameter.</param>
    /// <param name="from">One end of the range.</param>
    /// <param name="to">The other.</param>
    /// <param name="migration">m.</param>
    /// <param name="lattice">
    /// Whether to find the lattice's boundaries, in 8 steps, and not the continuum's, in 128.
    /// </param>
    /// <exception cref="BadInputException">There is no front anywhere in the range.</exception>
    /// <exception cref="ConvergenceException">A solver did not reach its accuracy.</exception>
    public PhaseDiagram(
        Func<double, GrowthFunction> growth,
        double from,
        double to,
        double migration,
        bool lattice = false
    )
    {
        Limits.RequireMigration(migration);
        (from, to) = (Math.Min(from, to), Math.Max(from, to));
        if (!(from < to && double.IsFinite(to - from)))
        {
            throw Text.BadInput($"The range must have two different, finite ends, not {from} and {to}.");
        }

        double Excess(double value, bool fully) =>
            lattice ? LatticeExcess(growth(value), migration, fully) : ContinuumExcess(growth(value), migration, fully);
        List<double> scanned = Scan(growth, from, to, migration, lattice, out List<string> warnings);
        List<ClassBoundary> boundaries = [];
        foreach (bool fully in new[] { false, true })
        {
            (WaveClass lower, WaveClass upper) = fully
                ? (WaveClass.SemiPushed, WaveClass.FullyPushed)
                : (WaveClass.Pulled, WaveClass.SemiPushed);
            double[] excess = [.. scanned.Select(value => double.IsNaN(value) ? value : Excess(value, fully))];
            for (int i = 1; i < scanned.Count; i++)
            {
                if (!double.IsNaN(excess[i - 1] + excess[i]) && excess[i - 1] > 0 != excess[i] > 0)
                {
                    double accuracy =
                        Math.Min(to - from, Math.Max(Math.Abs(scanned[i - 1]), Math.Abs(scanned[i])))
                        * (lattice ? 1e-8 : 1e-11);
                    double root = Roots.Find(
                        value => Excess(value, fully),
                        scanned[i - 1],
                        scanned[i],
                        accuracy,
                        "a class boundary"
                    );
                    boundaries.Add(excess[i] > 0 ? new(root, lower, upper) : new(root, upper, lower));
                }
            }
        }

        Boundaries = [.. boundaries.OrderBy(boundary => boundary.Value)];
        if (boundaries.Count == 0)
        {
            double first = scanned.First(double.IsFinite);
            WaveClass only =
                Excess(first, true) > 0 ? WaveClass.FullyPushed
                : Excess(first, false) > 0 ? WaveClass.SemiPushed
                : WaveClass.Pulled;
            warnings.Add($"No boundary lies in this range. The wave is {Text.Kebab(only)}.");
        }

        Warnings = warnings;
    }

    /// <summary>The boundaries, by rising value.</summary>
    public IReadOnlyList<ClassBoundary> Boundaries { get; }

    /// <summary>Which part of the range has no front, or that it has no boundary.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Even steps, with NaN where there is no front, and a value just inside each end of such a gap.</summary>
    private static List<double> Scan(
        Func<double, GrowthFunction> growth,
        double from,
        double to,
        double migration,
        bool lattice,
        out List<string> warnings
    )
    {
        string? refusal = null;
        bool HasFront(double value)
        {
            GrowthFunction function = growth(value);
            try
            {
                var survey = new GrowthSurvey(function);
                if (lattice)
                {
                    _ = LifeCycle.Of(function, survey, migration);
                }
                else
                {
                    survey.RequireContinuum();
                }

                return new FrontScales(survey, migration).Velocity > 0;
            }
            catch (BadInputException exception)
            {
                refusal ??= exception.Message;
                return false;
            }
        }

        int steps = lattice ? 8 : 128;
        double[] values = [.. Enumerable.Range(0, steps + 1).Select(i => from + (to - from) * i / steps)];
        bool[] valid = [.. values.Select(HasFront)];
        warnings = refusal is null ? [] : [$"Part of the range was skipped. {refusal}"];
        List<double> scanned = [];
        for (int i = 0; i <= steps; i++)
        {
            if (i > 0 && valid[i] != valid[i - 1])
            {
                scanned.Add(
                    Bisection
                        .Boundary(
                            values[valid[i] ? i : i - 1],
                            values[valid[i] ? i - 1 : i],
                            HasFront,
                            lattice ? 6 : 16
                        )
                        .Inside
                );
            }

            scanned.Add(valid[i] ? values[i] : double.NaN);
        }

        return valid.Contains(true) ? scanned : throw new BadInputException(refusal ?? "");
    }

    /// <summary>
    /// Positive on the more pushed side of a boundary. Unlike v − v_F, it crosses zero with a finite slope.
    /// </summary>
    private static double ContinuumExcess(GrowthFunction growth, double migration, bool fully)
    {
        var plane = new PhasePlane(new GrowthSurvey(growth), migration);
        return plane.MayBePulled ? plane.Mismatch(plane.SlowestDecay * (fully ? Math.Sqrt(2) : 1)) : 1;
    }

    private static double LatticeExcess(GrowthFunction growth, double migration, bool fully)
    {
        var survey = new GrowthSurvey(growth);
        if (survey.Rates[0] <= 1e-8 * survey.MaxRate)
        {
            return 1;
        }

        var front = new LatticeFront(growth, migration, effort: 1);
        double slowest = front.Dispersion.SlowestDecay.GetValueOrDefault();
        return front.Mismatch(fully ? front.Dispersion.CriticalDecay(slowest) : slowest) / front.Scales.Velocity;
    }
}
