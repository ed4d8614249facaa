using System.Numerics;
using Specialized.Models;
using Specialized.Protocols.Ensemble;
using Specialized.Protocols.Stationary;
using Specialized.Scheduling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols.Planning;

/// <summary>Checks points, and chooses each one's kernel, schedule and amount of work.</summary>
/// <param name="seed">The run's seed.</param>
/// <param name="begun">
/// Points that a result folder already holds, by id. They keep their schedule, so that their replicates stay valid.
/// </param>
internal sealed class Planner(ulong seed, IReadOnlyDictionary<string, PointPlan>? begun = null)
{
    public const int MostPoints = 100_000;
    private const int PaperReplicates = 1000;

    /// <summary>A cycle that needs them is also sampled after τ/16, τ/8, τ/4 and τ/2.</summary>
    private const int MostShortLags = 4;

    /// <summary>
    /// With less than this share of their room, more than about 1% of the ancestors would live behind the window.
    /// </summary>
    private const double LeastAncestryRoom = 0.6;

    // In Kingman's coalescent one tree in twenty outlasts four pair times.
    private const double SegmentPairTimes = 4;
    private const double SegmentLags = 20;
    private const double LongestSegment = 1e11;

    // A front that is traced is stepped alone and recorded, which costs about twice as much.
    private const int TracingCost = 2;

    // Points that differ only in N come one after another.
    private Forecast? _forecast;

    /// <summary>Small enough to be read exactly as a number in any language.</summary>
    public static ulong DrawSeed() => (ulong)Random.Shared.Next(1, int.MaxValue);

    public static void RequireCount(double points)
    {
        if (points is < 1 or > MostPoints)
        {
            throw Text.BadInput($"A run must have between 1 and {MostPoints} points, not {points:G3}.");
        }
    }

    /// <exception cref="BadInputException">The point or an option cannot be used.</exception>
    public PointPlan Plan(SweepPoint point, RunOptions options)
    {
        Protocol protocol = options.Validate();
        Habitat habitat = PointPlan.HabitatOf(point, protocol);
        point = protocol == Protocol.Genealogy ? point with { Genotypes = 1 } : point;
        List<string> warnings = [];
        Kernel kernel = Kernel.Choose(habitat, options.Kernel, warnings);
        Forecast forecast = _forecast = Forecast.For(point, _forecast);
        var pace = new Pace(habitat, forecast);
        double lagFactor = options.LagFactor ?? 1;
        Schedule schedule = protocol switch
        {
            Protocol.Ensemble => new(protocol, options.Generations ?? EnsembleLength.Usual(habitat))
            {
                RecordsFront = point.Genotypes == 2,
            },
            Protocol.Genealogy => Tracing(
                habitat,
                forecast.Continuum,
                pace.Lag(forecast.Continuum, lagFactor),
                lagFactor,
                options.Sample ?? RunOptions.DefaultSample
            ),
            _ => Stationary(pace, pace.Lag(forecast.Continuum, lagFactor)),
        };
        string id = PointId.Of(point, seed, schedule, lagFactor, kernel.Precision);
        PointPlan? stored = begun?.GetValueOrDefault(id);
        schedule = stored?.Schedule ?? schedule;
        FrontFacts facts = stored?.Facts ?? pace.Facts();
        warnings.AddRange(Warnings(habitat, pace, facts.Behind));

        double? target =
            protocol == Protocol.Stationary && options.Replicates is null
                ? options.TargetError ?? RunOptions.DefaultTargetError
                : null;
        int replicates = target is null
            ? options.Replicates ?? PaperReplicates
            : (int)
                Math.Clamp(
                    (options.MaxGenerations ?? RunOptions.DefaultMaxGenerations) / schedule.Generations(facts),
                    0,
                    RunOptions.MostReplicates
                );
        if (replicates < 1)
        {
            throw Text.BadInput(
                $"One stationary replicate of {point} takes {schedule.Generations(facts)} generations, which is "
                    + $"beyond the limit on generations. Raise that limit."
            );
        }

        double diffusion = target is null
            ? 0
            : forecast.Continuum?.PredictWithoutShift(point.Capacity).FrontDiffusion ?? 0;
        double expected = target is double error
            ? Math.Max(
                SampleSize.Replicates(point, facts, schedule.Length, diffusion, error),
                StoppingRule.FewestReplicates
            )
            : replicates;
        bool usualLength = protocol != Protocol.Ensemble || schedule.Length == EnsembleLength.Usual(habitat);
        bool usualPrecision = options.Kernel is null || kernel.Precision == Kernel.Choose(habitat, null, []).Precision;
        habitat = facts.Behind == habitat.Window.Behind ? habitat : new Habitat(habitat.Point, facts.Behind);
        return new PointPlan
        {
            Id = id,
            Point = point,
            Seed = seed,
            Schedule = schedule,
            Facts = facts,
            Choices = new Choices(lagFactor, usualLength, usualPrecision),
            Precision = kernel.Precision,
            Kernel = options.Kernel is null ? null : kernel.Name,
            Replicates = replicates,
            TargetError = target,
            ExpectedReplicates = target is null ? replicates : (int)Math.Min(Text.Rounded(expected, 2), replicates),
            GenerationCost =
                protocol == Protocol.Genealogy
                    ? TracingCost * GenerationCost(new Habitat(point), kernel)
                    : GenerationCost(habitat, kernel),
            Warnings = warnings,
        };
    }

    /// <summary>
    /// Draws per generation, by their price: the totals across the front, and the genotypes across the window.
    /// </summary>
    public static long GenerationCost(Habitat habitat, Kernel kernel)
    {
        double tip = Math.Min(habitat.Scales.TipLength(habitat.Capacity), habitat.Window.Ahead);
        double occupied = habitat.Window.Behind + tip;
        bool thinsOut = habitat.Survey.BulkDensity == 1 && habitat.Point.Front == FrontRule.Fluctuating;
        double unfilled = thinsOut
            ? Math.Min(habitat.Scales.BackLength * Math.Log(habitat.Capacity + 2) / 7, habitat.Window.Behind) + tip
            : occupied;
        double draws =
            (habitat.Point.Front == FrontRule.Fluctuating ? 1.6 : 0.3) * unfilled
            + (habitat.Point.Genotypes == 2 ? 0.7 * occupied : 0);
        return (long)
            Text.Rounded(
                (40 + draws)
                    * (
                        kernel.IsSingle ? 1
                        : kernel.Precision == "exact" ? 50
                        : 1.6
                    ),
                2
            );
    }

    private static IEnumerable<string> Warnings(Habitat habitat, Pace pace, int behind)
    {
        double room = WindowSize.AncestryRoom(habitat.Point, pace.Scales);
        if (behind < LeastAncestryRoom * room)
        {
            yield return Text.Invariant(
                $"This front is so slow that ancestors live behind the window, which raises the loss of "
                    + $"diversity. Use at least {2 * Math.Ceiling(room)} patches."
            );
        }

        if (CapacityParameter.Mismatch(habitat.Point.Growth, habitat.Point.Capacity) is string mismatch)
        {
            yield return mismatch;
        }
    }

    private static Schedule Stationary(Pace pace, long lag) =>
        new(Protocol.Stationary, lag)
        {
            ShortLags = pace.NeedsShortLags ? Math.Min(MostShortLags, BitOperations.Log2((ulong)lag)) : 0,
        };

    private static Schedule Tracing(Habitat habitat, TravellingWave? wave, long lag, double factor, int sample)
    {
        SweepPoint point = habitat.Point;
        if (habitat.Point.Migration * habitat.Movers(habitat.Bulk.Count) >= habitat.Bulk.Count)
        {
            throw Text.BadInput(
                $"If everyone migrates, lineages on even and odd patches never meet, so there is no genealogy. "
                    + $"Use a migration rate below 1."
            );
        }

        if (sample > habitat.Window.Behind * habitat.Bulk.Count / 2)
        {
            throw Text.BadInput(
                $"A sample of {sample} is more than half of the population in the window of {point}. "
                    + $"Use a smaller sample, or a larger N."
            );
        }

        Prediction? predicted =
            point.Front == FrontRule.Fluctuating
                ? wave?.PredictWithoutShift(point.Capacity)
                : wave?.Predict(point.Capacity, point.Front);
        double segment = Text.Rounded(
            Math.Max(
                predicted?.DiversityLoss is > 0 and double loss ? factor * SegmentPairTimes / loss : 0,
                SegmentLags * lag
            ),
            2
        );
        return segment <= LongestSegment
            ? new Schedule(Protocol.Genealogy, (long)segment) { Sample = sample, TracingLag = lag }
            : throw Text.BadInput(
                $"One genealogy of {point} would take {segment:0.0e+00} generations, and the limit is "
                    + $"{LongestSegment:0e+00}. Use a smaller N."
            );
    }
}
