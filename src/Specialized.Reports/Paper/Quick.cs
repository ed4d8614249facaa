using Specialized.Settings;
using Specialized.Studies.Definition;

namespace Specialized.Reports.Paper;

/// <summary>
/// Cuts a study down to some of its points and their first replicates, so that the full run reuses all of the work.
/// </summary>
internal static class Quick
{
    public const string Notice =
        "This is a quick run, with fewer points and larger errors. "
        + "Repeat the command without --quick for the full figures.";

    /// <summary>Of a longer list, every second value is taken.</summary>
    private const int LongestList = 4;

    // A quarter of the replicates is run, but no fewer than this.
    private const int ReplicateDivisor = 4;
    private const int FewestReplicates = 40;

    private const double TargetError = 0.2;

    public static StudyDefinition Of(StudyDefinition study) => study with { Sweeps = [.. study.Sweeps.Select(Of)] };

    private static Sweep Of(Sweep sweep)
    {
        if (sweep.ValuesOf<long>(PointSettings.Capacity.Key) is { Length: > 2 } capacities)
        {
            sweep = sweep.With(PointSettings.Capacity, capacities.Min(), capacities.Max());
        }

        RunOptions options = sweep.Options;
        return sweep with
        {
            Parameters = [.. sweep.Parameters.Select(axis => (axis.Name, Thinned(axis.Values)))],
            Options = options with
            {
                Replicates = options.Replicates is int all
                    ? Math.Max(all / ReplicateDivisor, Math.Min(all, FewestReplicates))
                    : null,
                TargetError = options.TargetError is double error ? Math.Max(error, TargetError) : null,
            },
        };
    }

    private static double[] Thinned(double[] values) =>
        values.Length <= LongestList ? values : [.. values.Where((_, i) => i % 2 == 0)];
}
