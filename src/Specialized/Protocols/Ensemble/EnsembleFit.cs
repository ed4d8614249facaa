using MathNet.Numerics.Statistics;
using Specialized.Numerics.Fits;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Ensemble;

/// <summary>The fits of the paper's protocol: lines through ⟨X⟩, Var X and ln H against time.</summary>
internal sealed class EnsembleFit(SweepPoint point, FrontFacts facts, long[] sampleTimes) : IRateFit
{
    // The paper discards a tenth of the run (SI XIII). A front that settles more slowly gets up to half.
    private const double LeastDiscarded = 0.1;
    private const double MostDiscarded = 0.5;

    /// <summary>The scatter of a mean hardly ever exceeds its expectation by this factor.</summary>
    private const double ChanceMargin = 2;

    /// <summary>A bound counts as this many standard errors.</summary>
    private const double ErrorsInBound = 3;

    private readonly double[] _times = [.. sampleTimes.Select(time => (double)time)];
    private readonly int _first = FirstFitted(facts, sampleTimes);
    private readonly DeterministicSpeed? _speed = point.Front == FrontRule.Deterministic ? new() : null;

    // For each sample the sums of X and of X², and then those of the decay.
    private readonly GroupedSums _sums = new((2 + EnsembleDecay.SumsPerSample) * sampleTimes.Length);

    // Positions are summed relative to the first replicate's, or a small variance would drown in X².
    private double[] _reference = [];
    private bool _hasFrontHeterozygosity;

    private int Count => _times.Length;

    /// <summary>The increments between the samples that are fitted.</summary>
    public static IEnumerable<Increment> Increments(FrontFacts facts, Samples samples)
    {
        for (int i = FirstFitted(facts, samples.Times) + 1; i < samples.Times.Length; i++)
        {
            yield return new(samples.Position[i - 1], samples.Position[i], samples.Times[i] - samples.Times[i - 1]);
        }
    }

    public void Add(Samples samples)
    {
        _speed?.Add(samples);
        _reference = _sums.Replicates == 0 ? samples.Position : _reference;
        _hasFrontHeterozygosity = samples.Second.Length > 0;
        Span<double> row = _sums.NextReplicate();
        for (int i = 0; i < Count; i++)
        {
            double offset = samples.Position[i] - _reference[i];
            row[i] += offset;
            row[Count + i] += offset * offset;
        }

        EnsembleDecay.Add(row[(2 * Count)..], samples);
    }

    public RateEstimates Conclude(StreamKey key) =>
        Pitfalls.Check(Fit(key), point, facts, _times[^1] - _times[_first], _sums.Replicates);

    public FitCurves Curves()
    {
        double[] totals = _sums.Totals();
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, Count).Select(value)];
        EnsembleDecay decay = Decay(totals);
        double[] variance = Each(i => Variance(totals, i));
        double[] heterozygosity = Each(i => decay.Heterozygosity(totals)[i] / totals[^1]);
        DecayFit fit = decay.Fit(totals);
        return new FitCurves(
            _times,
            Each(i => MeanPosition(totals, i)),
            variance,
            heterozygosity,
            FittedLine.Through(_times[_first..], variance[_first..], 2 * Diffusion(totals)),
            decay.Line(fit, heterozygosity)
        );
    }

    private static int FirstFitted(FrontFacts facts, long[] times)
    {
        double settled = Math.Clamp(facts.SettlingTime, LeastDiscarded * times[^1], MostDiscarded * times[^1]);
        return Array.FindIndex(times, time => time >= settled);
    }

    private RateEstimates Fit(StreamKey key)
    {
        double[] totals = _sums.Totals();
        EnsembleDecay? decay = point.Genotypes == 2 && _sums.Replicates > 1 ? Decay(totals) : null;
        Estimate?[] fits = _sums.Bootstrap(key, sums =>
            [Velocity(sums), Diffusion(sums), decay is { Objection: null } ? decay.Fit(sums).Rate : double.NaN]
        );

        if (fits[0] is not { } velocity)
        {
            return RateEstimates.None.Explained("The run is too short to fit anything.");
        }

        RateEstimates rates = _speed is null
            ? new(WithSharedScatter(velocity, totals), fits[1], fits[2])
            : new(_speed.Conclude(), new Estimate(0, 0), fits[2]);
        if (_times[_first] < facts.SettlingTime)
        {
            double needed = Math.Ceiling(2 * facts.SettlingTime);
            string reason = Text.Invariant(
                $"The front was still settling during the fit. Use at least {needed} generations."
            );
            rates = rates.Doubted(new Doubt(RateQuantities.Fitted, reason));
        }

        if (_speed is null || point.Genotypes == 2)
        {
            rates = rates.Doubted(Pitfalls.FewReplicates(_sums.Replicates));
        }

        if (decay?.Doubt is string doubt && rates.DiversityLoss is not null)
        {
            rates = rates.Doubted(new Doubt([RateQuantities.DiversityLoss], doubt));
        }

        return decay is null || rates.DiversityLoss is not null
            ? rates
            : rates.WithoutLoss(
                decay.Objection ?? "too few replicates kept both genotypes. Use the stationary protocol."
            );
    }

    private EnsembleDecay Decay(double[] totals) =>
        new(point, facts, _times, 2 * Count, totals, (Velocity(totals), Diffusion(totals)), _hasFrontHeterozygosity);

    /// <summary>
    /// What is left of the wobble and of the start is shared by all replicates, so resampling cannot see it. It shows
    /// as scatter about the line, beyond what the replicates' own variance leaves in their mean. It does not average
    /// out, since a speed near a simple fraction makes a part of the wobble slow. At worst, all of it tilts the line.
    /// </summary>
    private Estimate WithSharedScatter(Estimate velocity, double[] totals)
    {
        if (velocity.Error is not double error)
        {
            return velocity;
        }

        double[] times = _times[_first..];

        double scatter = times
            .Select((time, i) => MeanPosition(totals, _first + i) - velocity.Value * time)
            .PopulationVariance();
        double independent = Enumerable.Range(_first, times.Length).Average(i => Variance(totals, i)) / totals[^1];
        double shared = Math.Max(scatter - ChanceMargin * independent, 0);
        double worstTilt = Math.Sqrt(shared / times.PopulationVariance());
        return velocity with { Error = double.Hypot(error, worstTilt / ErrorsInBound) };
    }

    private double MeanPosition(double[] sums, int i) => _reference[i] + sums[i] / sums[^1];

    private double Velocity(double[] sums) => RunningLine.SlopeOf(_times, _first, Count, i => MeanPosition(sums, i));

    private double Diffusion(double[] sums) => RunningLine.SlopeOf(_times, _first, Count, i => Variance(sums, i)) / 2;

    private double Variance(double[] sums, int i) => (sums[Count + i] - sums[i] * sums[i] / sums[^1]) / (sums[^1] - 1);
}
