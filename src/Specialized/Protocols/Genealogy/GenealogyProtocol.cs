using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols.Genealogies;

/// <summary>Traces a sample of lineages back through a simulated front, until they have one common ancestor.</summary>
internal sealed class GenealogyProtocol : ProtocolDefinition
{
    public const int LargestSample = 500;
    private const int DefaultSample = 20;

    /// <summary>In Kingman's coalescent one tree in twenty outlasts four pair times.</summary>
    private const double SegmentPairTimes = 4;

    /// <summary>
    /// A segment is at least this many lags, so that settling its front is a small share of the work.
    /// </summary>
    private const double SegmentLags = 20;

    private const double LongestSegment = 1e11;

    /// <summary>A front that is traced is stepped alone and recorded, which costs about twice as much.</summary>
    private const int TracingCost = 2;

    /// <summary>
    /// 1/T₂ is Λ only if lineages mix long before they meet. Below this Λτ they differ by less than about 2%.
    /// </summary>
    private const double MostLossPerLag = 0.1;

    // The domain search compares this many trees at least, of this sample. Each steps about three pair times.
    private const int FewestCheckedTrees = 100;
    private const int CheckedSample = 6;
    private const double PairTimesPerTree = 3;

    public override Protocol Id => Protocol.Genealogy;

    public override string Heading => "Genealogies";

    public override string RoughNote =>
        "~ marks a rough guide. For T₃/T₂ and a it is the limit for large N, which pulled and semi-pushed waves "
        + "approach slowly from above. A stated accuracy is that of T₂ alone.";

    public override string Advice => "A genealogy runs until its lineages have met. Give a number of replicates.";

    public override Type ScheduleType => typeof(GenealogySchedule);

    public override ReplicateTable Table { get; } = new TreeTable();

    public override IReadOnlyList<string> DistributionTables => [GenealogyFindings.Spectra, GenealogyFindings.Mergers];

    public override IReadOnlyList<ChartKind> Charts => GenealogyCharts.All;

    public override bool DrawsAtOnce => true;

    protected override IReadOnlyList<string> Options => ["sample", "lag_factor", "kernel"];

    protected override IReadOnlyList<string> UnusedSettings => ["genotypes", "release"];

    /// <summary>Lineages are traced through the densities alone.</summary>
    public override SweepPoint Simulated(SweepPoint point) => point with { Genotypes = 1 };

    /// <summary>They need the window of two genotypes, which has room for the ancestors.</summary>
    public override Habitat HabitatOf(SweepPoint point, int? behind = null) =>
        Habitat.Of(point with { Genotypes = 2 }, behind);

    public override Schedule Plan(Site site)
    {
        int sample = site.Options.Sample ?? DefaultSample;
        site.Habitat.RequireMixing("there is no genealogy");
        if (sample > site.Habitat.Window.Behind * site.Habitat.BulkCount / 2)
        {
            throw Text.BadInput(
                $"A sample of {sample} is more than half of the population in the window of {site.Point}. "
                    + $"Use a smaller sample, or a larger N."
            );
        }

        long lag = site.Lag();
        double pairTimes = site.LagFactor * SegmentPairTimes / site.ExpectedLoss() ?? 0;
        double segment = Text.Rounded(Math.Max(pairTimes, SegmentLags * lag), 2);
        if (!(segment <= LongestSegment))
        {
            throw Text.BadInput(
                $"One genealogy of {site.Point} would take {segment:0.0e+00} generations, and the limit is "
                    + $"{LongestSegment:0e+00}. Use a smaller N."
            );
        }

        return new GenealogySchedule((long)segment, sample, lag);
    }

    public override long GenerationCost(Habitat habitat, Schedule schedule, Kernel kernel) =>
        TracingCost * StepCost.Of(Habitat.Of(Simulated(habitat.Point)), kernel);

    public override IReplicate Start(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint) =>
        new TracedReplicate(plan, index, stepper, checkpoint);

    public override long Advance(IReadOnlyList<IReplicate> batch, long generations) =>
        ((TracedReplicate)batch.Single()).Advance(generations);

    public override IObservations Read(BinaryReader reader) => TracedTree.Read(reader);

    public override IEstimator CreateEstimator(PointPlan plan) => new GenealogyEstimator(plan);

    public override Findings Nothing(SweepPoint point, Expectation theory) => GenealogyFindings.Of(null, point, theory);

    /// <summary>With the front's C(ζ), for the chart of the mergers.</summary>
    public override Expectation Predict(PointPlan plan, Forecast forecast)
    {
        Expectation theory = forecast.Of(plan.Point);
        if (theory.Predicted is { } rates)
        {
            theory = theory with { Predicted = new(rates) { Doubts = DerivedPrediction.Doubts(rates, "T₂") } };
        }

        Expectation With(IReadOnlyList<double> positions, double origin, Func<double, double> mergers) =>
            theory with
            {
                Curves = new Dictionary<string, double[]>
                {
                    [GenealogyCharts.Zeta] = [.. positions.Select(zeta => Text.Rounded(zeta - origin, 6))],
                    [GenealogyCharts.Merging] = [.. positions.Select(zeta => Text.Rounded(mergers(zeta), 6))],
                },
            };

        if (theory.Predicted?.DiversityLoss is not null && forecast.Individuals?.Ancestors() is { } histogram)
        {
            return With(histogram.Positions, origin: 0, histogram.Mergers);
        }

        return forecast.Tuned(plan.Point, lineages: 2) is (TunedFront front, _)
            ? With(front.Positions, front.StepPosition, front.CoalescenceDistribution)
            : theory;
    }

    /// <summary>Λ as 1/T₂.</summary>
    public override Route? CrossCheck(ITrial trial)
    {
        if (
            trial.Reference.DiversityLoss is not { Value: > 0 and double loss }
            || loss * trial.Reference.Plan.Schedule.Lag > MostLossPerLag
        )
        {
            return null;
        }

        PointPlan plan;
        try
        {
            plan = trial.Plan(new RunOptions { Sample = CheckedSample });
        }
        catch (BadInputException)
        {
            return null;
        }

        // The plan knows the length of a tree only roughly, and the measured Λ knows it well.
        int replicates = (int)
            Math.Min(trial.Affordable(plan), trial.Budget * loss / (PairTimesPerTree * plan.GenerationCost));
        if (
            replicates < FewestCheckedTrees
            || trial.Simulate(plan, replicates) is not { Genealogies.PairTime: { } time } result
        )
        {
            return null;
        }

        return Route.Of("1/T₂", result) with
        {
            DiversityLoss = new(1 / time.Value, time.Error / (time.Value * time.Value)),
            Doubts =
            [
                .. result.Findings.Doubts.Select(doubt => doubt with { Quantities = [RateQuantities.DiversityLoss] }),
            ],
        };
    }
}
