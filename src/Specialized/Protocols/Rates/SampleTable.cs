using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Protocols.Rates;

/// <summary>
/// Every sample of every replicate. The protocols share its columns, so that a folder's series load as one table.
/// </summary>
internal sealed class SampleTable : ReplicateTable
{
    public override string Folder => "series";

    public override bool IsLong => true;

    public override IReadOnlyList<TableColumn> Columns { get; } =
    [
        new("generation", IsWhole: true),
        new("lag", IsWhole: true),
        new("position"),
        new("heterozygosity"),
        new("front_heterozygosity"),
        new("front_frequency"),
        new("expected_advance"),
    ];

    public override IEnumerable<double[][]> Values(PointPlan plan, IEnumerable<IObservations> replicates)
    {
        SampleSchedule schedule = SampleSchedule.Of(plan);
        foreach ((int index, SampledSeries series) in replicates.Cast<SampledSeries>().Index())
        {
            long[] times = schedule.Times(plan, index);
            int samples = series.Position.Length;
            double[] generation = new double[samples];
            double[] lag = new double[samples];
            long labelled = 0;
            for (int sample = 0; sample < samples; sample++)
            {
                generation[sample] = times[sample];
                lag[sample] = times[sample] - labelled;
                labelled = schedule.RelabelsAfter(sample) ? times[sample] : labelled;
            }

            double[] front = schedule.FrontHeterozygosity(series);
            double[] missing = [.. Enumerable.Repeat(double.NaN, samples)];
            yield return
            [
                generation,
                lag,
                series.Position,
                series.Heterozygosity,
                front.Length > 0 ? front : missing,
                schedule.Second == SecondSeries.FrontFrequency ? series.Second : missing,
                schedule.HasAdvances ? series.Advance : missing,
            ];
        }
    }

    public override IEnumerable<ReplicateRecord> ReadBack(
        PointPlan plan,
        IEnumerable<(int Index, double[][] Values)> replicates,
        PublishedPoint point
    )
    {
        SampleSchedule schedule = SampleSchedule.Of(plan);

        // A replicate that failed leaves a short series or none, and the survivors alone would be a biased sample.
        bool hasFailure = point.WasWarned(PublishedPoint.Voided);
        foreach ((int expected, (int index, double[][] values)) in replicates.Index())
        {
            long[] times = schedule.Times(plan, index);
            if (
                values
                    is not [var generation, _, var position, var heterozygosity, var front, var frequency, var advance]
                || !times.Take(generation.Length).Select(time => (double)time).SequenceEqual(generation)
            )
            {
                // This series is of another plan, or is damaged.
                yield break;
            }

            hasFailure |= index != expected || generation.Length != times.Length;
            if (hasFailure)
            {
                break;
            }

            double[] second = schedule.Second switch
            {
                SecondSeries.FrontHeterozygosity => front,
                SecondSeries.FrontFrequency => frequency,
                _ => [],
            };
            var series = new SampledSeries(position, heterozygosity, second)
            {
                Advance = schedule.HasAdvances ? advance : [],
            };
            yield return point.Record(series) with
            {
                Generations = times[^1],
            };
        }

        if (hasFailure)
        {
            yield return point.Record(new SampledSeries([], [], [])) with
            {
                Fate = Fate.Unknown,
                Generations = 0,
            };
        }
    }

    public override double? DiversityLoss(Func<Quantity, double?> predicted) => predicted(RateQuantities.DiversityLoss);
}
