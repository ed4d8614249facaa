using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Spread;

/// <summary>
/// Averages each generation over the replicates. They are independent, so the errors are the plain ones.
/// </summary>
internal sealed class SpreadEstimator(PointPlan plan) : IEstimator
{
    /// <summary>The median, and the ends of the middle half and of the middle 95%.</summary>
    private static readonly double[] Probabilities = [0.025, 0.25, 0.5, 0.75, 0.975];

    private readonly Tally[] _generations =
    [
        .. Enumerable.Range(0, SpreadSchedule.Of(plan).Length + 1).Select(_ => new Tally()),
    ];
    private int _replicates;

    [MethodImpl(Jit.Pass)]
    public void Add(IObservations observed)
    {
        Sighting[] sightings = ((ReleaseHistory)observed).Sightings;
        for (int t = 0; t < sightings.Length; t++)
        {
            if (sightings[t].Extent >= 0)
            {
                _generations[t].Add(sightings[t]);
            }
            else if (sightings[t].IsUndetected)
            {
                _generations[t].Undetected++;
            }
        }

        _replicates++;
    }

    public Findings Conclude(Expectation theory)
    {
        bool hasLimit = SpreadSchedule.Of(plan).DetectionLimit > 1;
        if (_replicates == 0)
        {
            return SpreadFindings.Of(null, 0, hasLimit);
        }

        var result = new SpreadResult([.. _generations.Select(Summarize)]);
        SpreadFindings findings = SpreadFindings.Of(result, _replicates, hasLimit);
        int survivors = result.Generations[^1].Survivors;
        if (survivors == 0)
        {
            int undetected = _generations[^1].Undetected;
            string cause =
                undetected == 0
                    ? ""
                    : Text.Invariant($" {undetected} are alive, but below the detection limit in every patch.");
            return findings with
            {
                Warnings =
                [
                    "No replicate has an occupied patch in the last generation, so there is only the probability "
                        + $"of extinction.{cause}",
                ],
            };
        }

        string[] reasons =
            survivors < Math.Min(Doubts.EnoughReplicates, _replicates)
                ?
                [
                    Text.Invariant(
                        $"Only {survivors} of the {_replicates} replicates survived, so the error bars of all but "
                            + $"extinction are rough or missing."
                    ),
                ]
                : Doubts.OfFewReplicates(survivors, "One replicate has no spread, so it gives no error bars.");
        return findings with { Doubts = [.. reasons.Select(reason => new Doubt(findings.OfSurvivors, reason))] };
    }

    private Estimate Share(int count, bool isCertain)
    {
        // Half a replicate each way keeps a probability of 0 or 1 from having no error.
        double guarded = (_replicates - count + 0.5) / (_replicates + 1);
        return new((double)count / _replicates, isCertain ? 0 : Math.Sqrt(guarded * (1 - guarded) / _replicates));
    }

    private SpreadGeneration Summarize(Tally tally, int generation)
    {
        int survivors = tally.Extents.Replicates;
        bool isCertain = generation == 0;
        (Estimate? extent, Estimate? deviation) = tally.Extents.Moments(isCertain);
        bool hasDiversity = plan.Point.Genotypes == 2;
        SpreadSchedule schedule = SpreadSchedule.Of(plan);
        return new SpreadGeneration
        {
            Generation = generation,
            Survivors = survivors,
            Extent = extent,
            ExtentSd = deviation,
            ExtentQuantiles = survivors > 0 ? [.. Probabilities.Select(tally.Extents.Quantile)] : [],
            EdgeHeterozygosity = hasDiversity ? tally.Edge.Mean() : null,
            CoreHeterozygosity = hasDiversity ? tally.Core.Mean() : null,
            Extinction = Share(_replicates - survivors, isCertain),
            Undetected = schedule.KnowsUndetected
                ? Share(tally.Undetected, isCertain || !schedule.TellsUndetected)
                : null,
        };
    }

    private sealed class Tally
    {
        private Heterozygosities _edge;
        private Heterozygosities _core;

        public ExtentCounts Extents { get; } = new();

        public int Undetected { get; set; }

        public Heterozygosities Edge => _edge;

        public Heterozygosities Core => _core;

        [MethodImpl(Jit.Inline)]
        public void Add(Sighting sighting)
        {
            Extents.Add(sighting.Extent);
            _edge.Add(sighting.Edge);
            _core.Add(sighting.Core);
        }
    }

    private struct Heterozygosities
    {
        /// <summary>The usual value of a patch that has both genotypes. If none had, one might have.</summary>
        private const double Polymorphic = 0.25;

        /// <summary>
        /// Values are kept in float32. Where they hardly differ, its relative rounding does not average out.
        /// </summary>
        private const double Rounding = 3e-8;

        private int _count;
        private double _sum;
        private double _squares;

        [MethodImpl(Jit.Inline)]
        public void Add(double value)
        {
            if (!double.IsNaN(value))
            {
                _count++;
                _sum += value;
                _squares += value * value;
            }
        }

        public readonly Estimate? Mean()
        {
            if (_count < 2)
            {
                return _count == 0 ? null : new(_sum, null);
            }

            double mean = _sum / _count;
            double variance = Math.Max(_squares - _sum * mean, 0) / (_count - 1);
            double error = double.Hypot(Math.Sqrt(variance / _count), Rounding * mean);
            return new(mean, _sum == 0 ? Polymorphic / _count : error);
        }
    }
}
