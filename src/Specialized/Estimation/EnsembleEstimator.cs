using MathNet.Numerics.Statistics;
using Specialized.Sampling;
using Specialized.Simulation;

namespace Specialized.Estimation;

/// <summary>The fits of the paper's protocol: lines through ⟨X⟩, Var X and ln H against time.</summary>
internal sealed class EnsembleEstimator(SweepPoint point, FrontFacts facts, IReadOnlyList<long> sampleTimes) : IEstimator
{
    private readonly double[] _times = [.. sampleTimes.Select(time => (double)time)];
    private readonly GroupedSums _sums = new(4 * sampleTimes.Count);

    // Positions are summed relative to the first replicate's, or a small variance would drown in X².
    private double[] _reference = [];

    private int Samples => _times.Length;

    /// <summary>The paper discards a tenth of the run. A front that settles more slowly gets up to half.</summary>
    private int FirstFitted => Array.FindIndex(_times, time => time >= Math.Clamp(facts.SettlingTime, 0.1 * _times[^1], 0.5 * _times[^1]));

    public void Add(ReadOnlySpan<double> position, ReadOnlySpan<double> heterozygosity)
    {
        _reference = _sums.Replicates == 0 ? position.ToArray() : _reference;
        Span<double> row = _sums.NextReplicate();
        for (int i = 0; i < Samples; i++)
        {
            double offset = position[i] - _reference[i];
            row[i] += offset;
            row[Samples + i] += offset * offset;
            row[2 * Samples + i] += heterozygosity[i];
            row[3 * Samples + i] += heterozygosity[i] > 0 ? 1 : 0;
        }
    }

    public Rates Conclude(StreamKey key) => Pitfalls.Check(Fit(key), point, facts, _times[^1] - _times[FirstFitted], _sums.Replicates);

    public FitCurves Curves()
    {
        double[] totals = _sums.Totals();
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, Samples).Select(value)];
        double[] variance = Each(i => Variance(totals, i)), heterozygosity = Each(i => totals[2 * Samples + i] / totals[^1]);
        int first = FirstFitted;
        DecayFit decay = Decay(totals, FlushTime(Velocity(totals, first, Samples)));
        Range decaying = decay.From..(decay.To + 1);
        return new FitCurves(
            _times,
            Each(i => MeanPosition(totals, i)),
            variance,
            heterozygosity,
            FittedLine.Through(_times[first..], variance[first..], Spreading(totals, first)),
            FittedLine.Through(_times[decaying], [.. heterozygosity[decaying].Select(value => Math.Log(value))], -decay.Rate));
    }

    private Rates Fit(StreamKey key)
    {
        var warnings = new List<string>();
        double[] totals = _sums.Totals();
        int first = FirstFitted;
        double velocity = Velocity(totals, first, Samples), flushTime = FlushTime(velocity);
        Estimate?[] fits = _sums.Bootstrap(key, sums =>
        [
            Velocity(sums, first, Samples),
            Spreading(sums, first) / 2,
            point.Genotypes == 2 ? Decay(sums, flushTime).Rate : double.NaN,
        ]);

        if (fits[0] is null)
        {
            return new Rates(null, null, null, ["The run is too short to fit anything."]);
        }

        if (_times[first] < facts.SettlingTime)
        {
            warnings.Add(Text.Invariant($"The front was still settling during the fit, which biases the results. Use at least {Math.Ceiling(2 * facts.SettlingTime)} generations."));
        }

        if (point.Front == FrontRule.Deterministic)
        {
            // Every replicate has the same trajectory, so the speed's error is how much its two halves disagree.
            int middle = (first + Samples) / 2;
            double error = Math.Abs(Velocity(totals, first, middle) - Velocity(totals, middle, Samples)) / 2;
            (fits[0], fits[1]) = (new Estimate(velocity, double.IsFinite(error) ? error : null), new Estimate(0, 0));
            if (point.Genotypes == 1)
            {
                return new Rates(fits[0], fits[1], null, warnings);
            }
        }
        else if (fits[0]?.Error is double error)
        {
            fits[0] = new Estimate(velocity, Math.Sqrt(error * error + WobbleVariance(totals, first, error)));
        }

        warnings.AddRange(Pitfalls.FewReplicates(_sums.Replicates));
        if (_sums.Replicates == 1)
        {
            return new Rates(fits[0], fits[1], null, warnings);
        }

        if (point.Genotypes == 2 && DecayWarning(fits[2], Decay(totals, flushTime), flushTime) is string warning)
        {
            warnings.Add(warning);
        }

        return new Rates(fits[0], fits[1], fits[2], warnings);
    }

    private string? DecayWarning(Estimate? estimate, DecayFit fit, double flushTime)
    {
        bool fixedEarly = fit.To < Samples - 1;
        string remedy = fixedEarly ? "Use more replicates or a larger N." : Text.Invariant($"Use at least {Math.Ceiling(2 * flushTime + DecayFit.ShortestSpan)} generations.");
        return estimate is null && fixedEarly ? Text.Invariant($"No loss of diversity is fitted: nearly all replicates had fixed by generation {_times[fit.To + 1]}. {remedy}")
            : estimate is null ? $"No loss of diversity is fitted: the run is too short. {remedy}"
            : _times[fit.From] < flushTime - _times[1] ? $"The loss of diversity was fitted while patches from the start were still in the window, which biases it. {remedy}"
            : null;
    }

    /// <summary>H decays exponentially only once every patch in the window was settled by the moving front.</summary>
    private double FlushTime(double velocity) => facts.Behind / Math.Max(velocity, 1 / _times[^1]);

    /// <summary>
    /// A sharp front advances in surges, patch by patch. Replicates that keep in step share that wobble, so resampling
    /// cannot see it. It shows as scatter about the line, beyond that of a random walk, which is (error·span)²/18.
    /// </summary>
    private double WobbleVariance(double[] totals, int first, double error)
    {
        double[] times = _times[first..];
        double slope = Velocity(totals, first, Samples), middle = times.Average();
        double scatter = times.Select((time, i) => MeanPosition(totals, first + i) - slope * time).PopulationVariance();
        return Math.Max(scatter - Math.Pow(error * (times[^1] - times[0]), 2) / 4, 0) / times.Sum(time => Math.Pow(time - middle, 2));
    }

    private double MeanPosition(double[] sums, int i) => _reference[i] + sums[i] / sums[^1];

    private double Velocity(double[] sums, int from, int to) => RunningLine.SlopeOf(_times, from, to, i => MeanPosition(sums, i));

    private double Spreading(double[] sums, int from) => RunningLine.SlopeOf(_times, from, Samples, i => Variance(sums, i));

    private double Variance(double[] sums, int i) => (sums[Samples + i] - sums[i] * sums[i] / sums[^1]) / (sums[^1] - 1);

    /// <summary>The paper asks for 50 polymorphic replicates of its 1000. A larger ensemble keeps that share, and a small one a quarter.</summary>
    private DecayFit Decay(double[] sums, double flushTime) =>
        DecayFit.Of(_times, sums.AsSpan(2 * Samples, Samples), sums.AsSpan(3 * Samples, Samples), Math.Max(Math.Clamp(_sums.Replicates / 4, 2, 50), _sums.Replicates / 20), flushTime);
}
