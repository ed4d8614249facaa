using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Verification;

/// <summary>
/// Checks that simulate one point. Every run has a seed of its own, so all compared results are independent.
/// </summary>
internal sealed class PointChecks
{
    /// <summary>
    /// In combined standard errors. With errors from a few dozen replicates, chance passes it about once in 20,000.
    /// </summary>
    private const double MostErrors = 4.5;

    /// <summary>About the core-nanoseconds that one run may take.</summary>
    private const double Budget = 8e9;

    private static readonly (string Name, Func<PointResult, Estimate?> Of)[] Quantities =
    [
        ("v", result => result.Velocity),
        ("D_f", result => result.FrontDiffusion),
        ("Λ", result => result.DiversityLoss),
    ];
    private readonly SweepPoint _point;
    private readonly Habitat _habitat;
    private readonly RunSettings _settings;
    private readonly CancellationToken _cancellation;
    private readonly Func<string, IProgress<double>?> _startStep;
    private ulong _seed;

    /// <param name="point">What is checked.</param>
    /// <param name="seed">Fixes every random number.</param>
    /// <param name="settings">The threads.</param>
    /// <param name="startStep">Told the name of each long step, and gives what is told of its progress.</param>
    /// <param name="cancellation">Stops the checks.</param>
    /// <exception cref="BadInputException">The point cannot be simulated.</exception>
    public PointChecks(
        SweepPoint point,
        ulong seed,
        RunSettings settings,
        Func<string, IProgress<double>?> startStep,
        CancellationToken cancellation
    )
    {
        _point = point;
        _habitat = new Habitat(point);
        _seed = seed;
        _settings = settings;
        _startStep = startStep;
        _cancellation = cancellation;
    }

    /// <summary>What could not be checked for this point, and why.</summary>
    public List<string> Skipped { get; } = [];

    public IEnumerable<Check> Run(CheckGroup group) =>
        group switch
        {
            CheckGroup.Kernels => Kernels(),
            CheckGroup.Theory => Theory(),
            CheckGroup.Errors => Errors(),
            _ => [],
        };

    private static double Apart(Estimate? measured, double? expected, double? expectedError) =>
        (measured?.Value - expected, measured?.Error, expectedError) is (double gap, double a, double b)
            ? Math.Abs(gap) / Math.Sqrt(a * a + b * b)
            : double.NaN;

    private IEnumerable<Check> Kernels()
    {
        PointResult exact = Simulate([Plan(_point, "exact", 2 * Budget)])[0];
        string? objection = SinglePrecision.Objection(_habitat);
        Skipped.AddRange(objection is null ? [] : [$"The float32 kernels are not checked, nor used: {objection}."]);
        foreach (string precision in objection is null ? ["float32", "float64"] : (string[])["float64"])
        {
            ulong seed = ++_seed;
            int outcomes = Kernel
                .All.Where(kernel => kernel.Precision == precision && kernel.IsNative)
                .Select(kernel => Trajectories(kernel, seed))
                .Distinct()
                .Count();
            yield return new(CheckGroup.Kernels, $"{_point}: {precision} widths that differ in a bit", outcomes - 1, 0);

            PointResult fast = Simulate([Plan(_point, Kernel.Fastest(precision).Name, Budget / 2)])[0];
            foreach ((string name, Func<PointResult, Estimate?> of) in Quantities)
            {
                yield return new(
                    CheckGroup.Kernels,
                    $"{_point}: {name}, {fast.Kernel} against exact, in errors",
                    Apart(of(fast), of(exact)?.Value, of(exact)?.Error),
                    MostErrors
                );
            }
        }
    }

    private IEnumerable<Check> Theory()
    {
        Expectation theory = Forecast.For(_point, null).Of(_point);
        if (
            theory
            is not {
                LatticeVelocity: double speed,
                Predicted: { IsScaling: false, Warnings: [], VelocityShift: double shift } rates
            }
        )
        {
            string[] reasons = theory.Class is WaveClass.Pulled or WaveClass.SemiPushed
                ? [$"A {Text.Kebab(theory.Class.Value)} wave has none."]
                : [.. theory.Failures, .. theory.Predicted?.Warnings ?? []];
            Skipped.Add($"v, D_f and Λ are not checked against the 1/N theory. {string.Join(' ', reasons)}".TrimEnd());
        }
        else
        {
            PointResult result = Simulate([Plan(_point, null, Budget)])[0];
            foreach (
                ((string name, Func<PointResult, Estimate?> of), double? expected) in Quantities.Zip([
                    speed + shift,
                    rates.FrontDiffusion,
                    rates.DiversityLoss,
                ])
            )
            {
                yield return new(
                    CheckGroup.Theory,
                    $"{_point}: {name} against the 1/N theory, in errors",
                    Apart(of(result), expected, 0),
                    MostErrors
                );
            }
        }

        // This has an exact theory in every class.
        PointResult? floored = null;
        try
        {
            floored = Simulate([Plan(_point with { Front = FrontRule.Deterministic }, null, Budget / 2)])[0];
        }
        catch (BadInputException exception)
        {
            Skipped.Add(exception.Message);
        }

        if (floored?.Predicted is { IsScaling: false, Warnings: [], DiversityLoss: double loss })
        {
            yield return new(
                CheckGroup.Theory,
                $"{_point}: Λ of the deterministic front against its recursion, in errors",
                Apart(floored.DiversityLoss, loss, 0),
                MostErrors
            );
        }
        else
        {
            Skipped.Add("The deterministic front is not checked: it has no exact theory here.");
        }
    }

    /// <summary>The share is binomial, with a standard deviation of 0.047.</summary>
    private IEnumerable<Check> Errors()
    {
        const int Runs = 100;
        PointPlan plan = new Planner(0).Plan(_point, new RunOptions { TargetError = 0.1 });
        IReadOnlyList<PointResult> results = Simulate([
            .. Enumerable.Range(0, Runs).Select(run => plan with { Id = Text.Invariant($"{run}"), Seed = ++_seed }),
        ]);
        foreach ((string name, Func<PointResult, Estimate?> of) in Quantities)
        {
            double mean = results.Average(result => of(result)?.Value ?? double.NaN);
            double share =
                results.Count(result => Math.Abs(of(result)?.Value - mean ?? double.NaN) < of(result)?.Error)
                / (double)Runs;
            yield return new(
                CheckGroup.Errors,
                Text.Invariant($"{_point}: {name}, error bars that cover the mean ({share:F2}), less 0.68"),
                Math.Abs(share - 0.68),
                0.21
            );
        }
    }

    private string Trajectories(Kernel kernel, ulong seed)
    {
        Stepper stepper = kernel.Prepare(_habitat)();
        Front[] fronts =
        [
            .. Enumerable
                .Range(0, Stepper.Batch + 1)
                .Select(replicate => stepper.Start(_point.Key(seed).With((ulong)replicate))),
        ];
        IProgress<double>? progress = _startStep($"bits of {kernel.Name}");
        const int Stretches = 500;
        const int Generations = 10;
        for (int stretch = 1; stretch <= Stretches; stretch++)
        {
            _cancellation.ThrowIfCancellationRequested();
            stepper.Advance(fronts, Generations);
            progress?.Report((double)stretch / Stretches);
        }

        return string.Join(
            ' ',
            fronts.Select(front =>
                Text.Invariant($"{front.Position():R} {front.Heterozygosity():R} {front.Random.State[0]}")
            )
        );
    }

    private PointPlan Plan(SweepPoint point, string? kernel, double budget)
    {
        PointPlan one = new Planner(++_seed).Plan(
            point,
            new RunOptions
            {
                Protocol = Protocol.Stationary,
                Replicates = 1,
                Kernel = kernel,
            }
        );
        int replicates = (int)Math.Clamp(budget / one.ReplicateCost, 48, 2000);
        return one with { Replicates = replicates, ExpectedReplicates = replicates };
    }

    private IReadOnlyList<PointResult> Simulate(PointPlan[] plans) =>
        Scheduler.Run(
            [.. plans.Select(Share.Whole)],
            _settings with
            {
                Progress = _startStep($"{plans[0].Precision} run"),
            },
            _cancellation
        );
}
