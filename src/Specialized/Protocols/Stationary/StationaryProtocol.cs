using System.Numerics;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Theory.FiniteN;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// The rates from short increments of a front that has settled. It runs until a target error is reached.
/// </summary>
internal sealed class StationaryProtocol : RateProtocol
{
    private const double DefaultTargetError = 0.05;
    private const long DefaultMaxGenerations = 10_000_000_000;

    /// <summary>Below this Λτ, a replicate keeps two thirds of its heterozygosity without a fresh deal.</summary>
    private const double SlowDrift = 0.006;

    /// <summary>A cycle that needs them is also sampled after τ/16, τ/8, τ/4 and τ/2.</summary>
    private const int MostShortLags = 4;

    /// <summary>
    /// The exact kernel is fifty times slower, so its route gets more, and still has the largest errors.
    /// </summary>
    private const double ExactBudgets = 3;

    private static readonly RateCharts AgainstLag = new(Axis.Linear("Lag (generations)", min: 0), CurveRole.Estimates);

    public override Protocol Id => Protocol.Stationary;

    public override string Advice => "It sets its own generations. Give a target error or a limit on generations.";

    public override Type ScheduleType => typeof(StationarySchedule);

    public override IReadOnlyList<ChartKind> Charts { get; } =
    [
        RateCharts.TrajectoryChart(
            Axis.Linear("Time since settling (generations)", min: 0),
            LessMeanAdvance,
            "In the stationary protocol each starts where its front had settled, and the mean is the advance at "
                + "the measured speed."
        ),
        AgainstLag.VarianceChart(
            "The stationary protocol takes increments over several lags, fits two of them, and checks with "
                + "the others."
        ),
        AgainstLag.HeterozygosityChart(),
    ];

    protected override IReadOnlyList<string> Options => ["target_error", "max_generations", "lag_factor", "kernel"];

    public override void Validate(RunOptions options)
    {
        if (options.Replicates is not null && (options.TargetError is not null || options.MaxGenerations is not null))
        {
            throw Text.BadInput($"Give either a number of replicates, or a target error and its limit on generations.");
        }
    }

    /// <summary>
    /// A target and a number of replicates replace each other. Replicates that were meant for another protocol are
    /// dropped.
    /// </summary>
    public override RunOptions Inheritable(RunOptions defaults, RunOptions own)
    {
        if (own.Replicates is not null)
        {
            return defaults with { TargetError = null, MaxGenerations = null };
        }

        return own.TargetError is null && defaults.Protocol == Id ? defaults : defaults with { Replicates = null };
    }

    public override Schedule Plan(Site site)
    {
        long lag = site.Lag();
        int shortLags = site.Pace.NeedsShortLags ? Math.Min(MostShortLags, BitOperations.Log2((ulong)lag)) : 0;
        RateValues? rates = site.TunedRates();
        bool overlaps = site.Point.Front == FrontRule.Fluctuating && !site.Pace.NeedsShortLags;
        bool driftsSlowly =
            !site.Pace.Scales.IsTipDriven && Text.Rounded(rates?.DiversityLoss * lag ?? 1, 2) < SlowDrift;
        bool hasSmoothMode =
            overlaps
            && !site.Point.IsIndividualBased
            && site.Pace.Scales.K >= ExpectedAdvance.LeastDecayRatio * site.Pace.Scales.Q;
        return new StationarySchedule(lag)
        {
            ShortLags = shortLags,
            Overlaps = overlaps,
            KeepsLabels = overlaps && driftsSlowly && site.Point.Genotypes == 2,
            ProjectsNoise = hasSmoothMode,
            ExpectedDiffusion = Text.Rounded(rates?.FrontDiffusion ?? 0, 2),
        };
    }

    /// <summary>
    /// It looks at nothing behind the front, so it steps no more of the bulk than the front can feel.
    /// </summary>
    public override FrontFacts Facts(Site site) => site.Facts() with { Behind = site.Pace.ShortestBehind };

    public override Goal Aim(Site site, Schedule schedule, FrontFacts facts)
    {
        if (site.Options.Replicates is int replicates)
        {
            return Goal.Exactly(replicates);
        }

        long generations = schedule.Generations(facts);
        int most = (int)
            Math.Min((site.Options.MaxGenerations ?? DefaultMaxGenerations) / generations, RunOptions.MostReplicates);
        if (most < 1)
        {
            throw Text.BadInput(
                $"One stationary replicate of {site.Point} takes {generations} generations, which is beyond the "
                    + $"limit on generations. Raise that limit."
            );
        }

        double target = site.Options.TargetError ?? DefaultTargetError;
        double diffusion = site.TunedRates()?.FrontDiffusion
            ?? site.Forecast.Continuum?.PredictWithoutShift(site.Point.Capacity).FrontDiffusion
            ?? site.Pace.RoughDiffusion
            ?? 0;
        double needed = SampleSize.Replicates(
            site.Point,
            facts,
            ((StationarySchedule)schedule).Cycle,
            diffusion,
            target
        );
        double expected = Text.Rounded(Math.Max(needed, StoppingRule.FewestReplicates), 2);
        return new(most, target, (int)Math.Min(expected, most));
    }

    public override IEstimator CreateEstimator(PointPlan plan) => new TargetedEstimator(plan);

    /// <summary>It is the search's reference, so its own route is through the exact kernel.</summary>
    public override Route? CrossCheck(ITrial trial)
    {
        PointPlan plan = trial.Plan(
            new RunOptions
            {
                Protocol = Id,
                Replicates = 1,
                Kernel = "exact",
            }
        );
        int needed = trial.Reference.Plan.Goal.ExpectedReplicates;
        int replicates = Math.Min(trial.Affordable(plan, ExactBudgets), needed);

        // With less than a third of the replicates that the target needs, a tip-driven front has seen too few leaps.
        bool applies = replicates >= Math.Max(Doubts.EnoughReplicates, needed / 3);
        return applies ? Route.Of("exact", trial.Simulate(plan, replicates)) : null;
    }

    /// <summary>Replicates are sampled at times of their own, so each is taken from its first sample.</summary>
    private static IEnumerable<Datum> LessMeanAdvance(long[] times, double[] positions, ChartSource source)
    {
        double velocity = source.Result.Velocity?.Value ?? double.NaN;
        return positions.Zip(times, (x, t) => new Datum(t - times[0], x - positions[0] - velocity * (t - times[0])));
    }
}
