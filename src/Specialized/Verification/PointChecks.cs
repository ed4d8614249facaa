using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Verification;

/// <summary>
/// Checks that simulate one point. Every run has a seed of its own, so all compared results are independent.
/// </summary>
/// <param name="point">What is checked.</param>
/// <param name="seed">Fixes every random number.</param>
/// <param name="threads">How many to use.</param>
/// <param name="observer">Told of each long step.</param>
/// <exception cref="BadInputException">The point cannot be simulated.</exception>
internal sealed class PointChecks(SweepPoint point, ulong seed, int threads, Observer observer)
{
    /// <summary>
    /// In combined standard errors. With errors from a few dozen replicates, chance passes it about once in 20,000.
    /// </summary>
    private const double MostErrors = 4.5;

    /// <summary>About the core-nanoseconds that one run may take.</summary>
    private const double Budget = 8e9;

    private const int FewestReplicates = 48;
    private const int MostReplicates = 2000;

    private static readonly (string Name, Func<PointResult, Estimate?> Of)[] Quantities =
    [
        ("v", result => result.Velocity),
        ("D_f", result => result.FrontDiffusion),
        ("Λ", result => result.DiversityLoss),
    ];

    private readonly Habitat _habitat = Habitat.Of(point);
    private ulong _seed = seed;

    /// <summary>What could not be checked for this point, and why.</summary>
    public List<string> Skipped { get; } = [];

    public IEnumerable<Check> Run(CheckGroup group) =>
        group switch
        {
            CheckGroup.Kernels => Kernels(),
            CheckGroup.Theory => FluctuatingTheory().Concat(FlooredTheory()),
            CheckGroup.Errors => Errors(),
            _ => [],
        };

    /// <summary>In combined errors. NaN if anything is missing.</summary>
    private static double Apart(Estimate? measured, double? expected, double? expectedError) =>
        (measured?.Value - expected, measured?.Error, expectedError) is (double gap, double a, double b)
            ? Math.Abs(gap) / double.Hypot(a, b)
            : double.NaN;

    private IEnumerable<Check> Kernels()
    {
        PointResult exact = Simulate([Plan(point, "exact", 2 * Budget)])[0];
        string[] precisions = ["float32", "float64"];
        if (SinglePrecision.Objection(_habitat) is string objection)
        {
            Skipped.Add($"The float32 kernels are not checked, nor used: {objection}.");
            precisions = ["float64"];
        }

        foreach (string precision in precisions)
        {
            ulong shared = NextSeed();
            IEnumerable<Kernel> widths = Kernel.All.Where(kernel => kernel.Precision == precision && kernel.IsNative);
            int outcomes = widths.Select(kernel => Trajectories(kernel, shared)).Distinct().Count();
            yield return new(CheckGroup.Kernels, $"{point}: {precision} widths that differ in a bit", outcomes - 1, 0);

            PointResult fast = Simulate([Plan(point, Kernel.Fastest(precision).Name, Budget / 2)])[0];
            foreach ((string name, Func<PointResult, Estimate?> of) in Quantities)
            {
                double errors = Apart(of(fast), of(exact)?.Value, of(exact)?.Error);
                yield return new(
                    CheckGroup.Kernels,
                    $"{point}: {name}, {fast.Kernel} against exact, in errors",
                    errors,
                    MostErrors
                );
            }
        }
    }

    private IEnumerable<Check> FluctuatingTheory()
    {
        Expectation theory = Forecast.For(point, null).Of(point);
        if (theory is not { LatticeVelocity: double speed, Predicted: { Accuracy: double accuracy, Doubts: [] } rates })
        {
            string[] reasons = [.. theory.Failures, .. theory.Predicted?.Warnings ?? []];
            Skipped.Add(
                (
                    "v, D_f and Λ are not checked against the theory, which is only a rough guide here. "
                    + $"{string.Join(' ', reasons)}"
                ).TrimEnd()
            );
            yield break;
        }

        PointResult result = Simulate([Plan(point, null, Budget)])[0];
        double?[] predicted = [rates.VelocityShift, rates.FrontDiffusion, rates.DiversityLoss];
        double[] origins = [speed, 0, 0];
        double[] accuracies = [rates.ShiftAccuracy ?? accuracy, accuracy, accuracy];
        foreach ((int i, (string name, Func<PointResult, Estimate?> of)) in Quantities.Index())
        {
            if (predicted[i] is not double value)
            {
                Skipped.Add($"{name} is not checked against the theory. {string.Join(' ', rates.Omissions)}");
                continue;
            }

            // The measurement is compared with the nearest value that the theory's accuracy allows.
            double margin = accuracies[i] * Math.Abs(value);
            double nearest = Math.Clamp(
                of(result)?.Value ?? 0,
                origins[i] + value - margin,
                origins[i] + value + margin
            );
            yield return new(
                CheckGroup.Theory,
                Text.Invariant($"{point}: {name} beyond the theory's {100 * accuracies[i]:0.##}%, in errors"),
                Apart(of(result), nearest, 0),
                MostErrors
            );
        }
    }

    /// <summary>The deterministic front has an exact theory in every class.</summary>
    private IEnumerable<Check> FlooredTheory()
    {
        if (point.IsIndividualBased)
        {
            yield break;
        }

        PointResult? floored = null;
        try
        {
            floored = Simulate([Plan(point with { Front = FrontRule.Deterministic }, null, Budget / 2)])[0];
        }
        catch (BadInputException exception)
        {
            Skipped.Add(exception.Message);
        }

        if (floored?.Predicted is not { IsScaling: false, Warnings: [], DiversityLoss: double loss })
        {
            Skipped.Add("The deterministic front is not checked: it has no exact theory here.");
            yield break;
        }

        yield return new(
            CheckGroup.Theory,
            $"{point}: Λ of the deterministic front against its recursion, in errors",
            Apart(floored.DiversityLoss, loss, 0),
            MostErrors
        );
    }

    private IEnumerable<Check> Errors()
    {
        const int Runs = 100;
        const double Coverage = 0.68;

        // The share that covers is binomial, with a standard deviation of 0.047. This is 4.5 of those.
        const double MostMiss = 0.21;

        PointPlan plan = new Planner(0).Plan(point, new RunOptions { TargetError = 0.1 });
        IReadOnlyList<PointResult> results = Simulate([
            .. Enumerable.Range(0, Runs).Select(run => plan with { Id = Text.Invariant($"{run}"), Seed = NextSeed() }),
        ]);
        foreach ((string name, Func<PointResult, Estimate?> of) in Quantities)
        {
            Estimate?[] estimates = [.. results.Select(of)];
            double mean = estimates.Average(estimate => estimate?.Value ?? double.NaN);
            double share =
                estimates.Count(estimate => estimate is not null && Math.Abs(estimate.Value - mean) < estimate.Error)
                / (double)Runs;
            yield return new(
                CheckGroup.Errors,
                Text.Invariant($"{point}: {name}, error bars that cover the mean ({share:F2}), less {Coverage}"),
                Math.Abs(share - Coverage),
                MostMiss
            );
        }
    }

    /// <summary>One more front than a batch holds, as text that differs if any bit does.</summary>
    private string Trajectories(Kernel kernel, ulong shared)
    {
        const int Stretches = 500;
        const int Generations = 10;
        Stepper stepper = kernel.Prepare(_habitat)();
        Front[] fronts =
        [
            .. Enumerable
                .Range(0, Stepper.Batch + 1)
                .Select(replicate => stepper.Start(point.Key(shared).With((ulong)replicate))),
        ];
        IProgress<double> progress = observer.Start($"bits of {kernel.Name}");
        for (int stretch = 1; stretch <= Stretches; stretch++)
        {
            observer.Cancellation.ThrowIfCancellationRequested();
            stepper.Advance(fronts, Generations);
            progress.Report((double)stretch / Stretches);
        }

        return string.Join(
            ' ',
            fronts.Select(front =>
                Text.Invariant($"{front.Position():R} {front.Heterozygosity():R} {front.Random.State[0]}")
            )
        );
    }

    private ulong NextSeed() => ++_seed;

    private PointPlan Plan(SweepPoint planned, string? kernel, double budget)
    {
        PointPlan one = new Planner(NextSeed()).Plan(
            planned,
            new RunOptions
            {
                Protocol = ProtocolRegistry.Default.Id,
                Replicates = 1,
                Kernel = kernel,
            }
        );
        return one with
        {
            Goal = Goal.Exactly((int)Math.Clamp(budget / one.ReplicateCost, FewestReplicates, MostReplicates)),
        };
    }

    private IReadOnlyList<PointResult> Simulate(PointPlan[] plans)
    {
        var settings = new RunSettings(threads) { Progress = observer.Start($"{plans[0].Precision} run") };
        return Scheduler.Run([.. plans.Select(Share.Whole)], settings, observer.Cancellation);
    }
}
