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
    /// <exception cref="ConvergenceException">No value of the range could be solved.</exception>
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
        Boundaries = scan.Boundaries(values, high - low);
        Stalls = scan.Stalls(low, high);

        bool isUniform = Boundaries.Count + Stalls.Count + scan.Unlocated.Count == 0;
        string[] uniformity = isUniform
            ? [$"No boundary lies in this range. {Throughout(scan, values, low, high)}"]
            : [];
        string?[] reasons = [scan.Refusal, scan.Failure?.Message];
        Warnings =
        [
            .. reasons.OfType<string>().Select(reason => $"Part of the range was skipped. {reason}"),
            .. scan.Unlocated.Select(step =>
                Text.Invariant(
                    $"The class changes between {step.From:G6} and {step.To:G6}, but the place was not found."
                )
            ),
            .. uniformity,
        ];
    }

    /// <summary>The boundaries, by rising value.</summary>
    public IReadOnlyList<ClassBoundary> Boundaries { get; }

    /// <summary>Which part of the range has no front or could not be solved, or that it has no boundary.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where the front stops or turns back, by rising value.</summary>
    internal IReadOnlyList<Stall> Stalls { get; }

    /// <summary>What the front is like in a range where that does not change.</summary>
    private static string Throughout(ClassScan scan, List<double> values, double low, double high)
    {
        if (!values.Exists(double.IsFinite))
        {
            return scan.FirstMotion(low, high) == Motion.Retreating ? "The front retreats." : "The front stands still.";
        }

        WaveClass? only = values.Where(double.IsFinite).Select(scan.ClassAt).FirstOrDefault(found => found is not null);
        return only is WaveClass known
            ? $"The wave is {Text.Kebab(known)}."
            : throw (Exception?)scan.Failure ?? new BadInputException(scan.Refusal ?? "");
    }
}
