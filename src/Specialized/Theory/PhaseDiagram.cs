using Specialized.Theory;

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
        : this(
            value => new SweepPoint(growth(value), SweepPoint.DefaultCapacity) { Migration = migration },
            from,
            to,
            lattice
        ) { }

    /// <summary>The same for any life cycle. The individual-based one has only the lattice.</summary>
    internal PhaseDiagram(Func<double, SweepPoint> point, double from, double to, bool lattice)
    {
        double low = Math.Min(from, to);
        double high = Math.Max(from, to);
        if (!(low < high && double.IsFinite(high - low)))
        {
            throw Text.BadInput($"The range must have two different, finite ends, not {low} and {high}.");
        }

        SweepPoint first = point(low);
        first.Validate();
        var scan = new ClassScan(point, lattice || first.IsIndividualBased);
        List<double> values = scan.Values(low, high);
        IEnumerable<ClassBoundary> Into(WaveClass upper) => scan.Boundaries(values, upper, high - low);
        Boundaries =
        [
            .. Into(WaveClass.SemiPushed).Concat(Into(WaveClass.FullyPushed)).OrderBy(boundary => boundary.Value),
        ];

        List<string> warnings = scan.Refusal is null ? [] : [$"Part of the range was skipped. {scan.Refusal}"];
        if (Boundaries.Count == 0)
        {
            WaveClass only = scan.ClassAt(values.First(double.IsFinite));
            warnings.Add($"No boundary lies in this range. The wave is {Text.Kebab(only)}.");
        }

        Warnings = warnings;
    }

    /// <summary>The boundaries, by rising value.</summary>
    public IReadOnlyList<ClassBoundary> Boundaries { get; }

    /// <summary>Which part of the range has no front, or that it has no boundary.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
