using Specialized.Studies.Definition;

namespace Specialized.Cli.Reproduce;

/// <summary>
/// Cuts a study down to some of its points and their first replicates, so that the full run reuses all of the work.
/// </summary>
internal static class Quick
{
    public const string Notice =
        "This is a quick run, with fewer points and larger errors. "
        + "Repeat the command without --quick for the full figures.";

    public static Study Of(Study study) => study with { Sweeps = [.. study.Sweeps.Select(Of)] };

    private static Sweep Of(Sweep sweep) =>
        sweep with
        {
            Parameters =
            [
                .. sweep.Parameters.Select(axis =>
                    axis.Values.Length <= 4 ? axis : (axis.Name, [.. axis.Values.Where((_, i) => i % 2 == 0)])
                ),
            ],
            Capacities = sweep.Capacities is { Length: > 2 } all ? [all.Min(), all.Max()] : sweep.Capacities,
            Replicates = sweep.Replicates is int replicates ? Math.Max(replicates / 4, Math.Min(replicates, 40)) : null,
            TargetError = sweep.TargetError is double error ? Math.Max(error, 0.2) : null,
        };
}
