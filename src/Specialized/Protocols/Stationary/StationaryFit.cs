using Specialized.Numerics.Fits;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// The rates from a settled front's increments over τ, 2τ and 4τ. Differences between two lags cancel the offsets that
/// the front's shape and its local drift add to both. The other lags check that τ was long enough.
/// </summary>
internal sealed class StationaryFit(SweepPoint point, FrontFacts facts, Cycle cycle) : IRateFit
{
    /// <summary>
    /// Λ is fitted while this share of the heterozygosity is left. Later, too few cycles still have any.
    /// </summary>
    private const double LeastLeft = 0.02;

    // For each lag there are three sums: of ΔX, of ΔX², and of F = (2f − 1)².
    private const int Advance = 0;
    private const int Square = 1;
    private const int Fixedness = 2;
    private const int SumsPerLag = 3;

    private readonly GroupedSums _sums = new(SumsPerLag * cycle.Samples);
    private readonly LagCheck? _wandering = point.Front == FrontRule.Fluctuating ? new(cycle, facts.Velocity) : null;
    private readonly DeterministicSpeed? _speed = point.Front == FrontRule.Deterministic ? new() : null;
    private readonly ProjectedSpeed _projected = new();

    /// <summary>What is resampled: the rates, and the gap between the Λ of earlier and of later lags.</summary>
    private enum Statistic
    {
        Velocity,
        Diffusion,
        Loss,
        LossGap,
    }

    private int LabelStarts => cycle.KeepsLabels ? cycle.Starts : Cycle.PerReplicate;

    private int LabelStride => cycle.KeepsLabels ? cycle.Stride : cycle.Samples;

    /// <summary>The two samples that give Λ if diversity lasts.</summary>
    private (int From, int To) WholeDecay => (cycle.First, cycle.KeepsLabels ? cycle.Longer : cycle.Last);

    public void Add(Samples samples)
    {
        _speed?.Add(samples);
        _projected.Add(samples);
        _wandering?.Add(samples);
        Span<double> row = _sums.NextReplicate();
        for (int start = 0; start < cycle.Starts * cycle.Stride; start += cycle.Stride)
        {
            for (int i = 0; i < cycle.Samples; i++)
            {
                // Less the rough speed, so that a small variance keeps its digits.
                double moved =
                    samples.Position[start + 1 + i] - samples.Position[start] - facts.Velocity * cycle.LagOf(i);
                row[SumsPerLag * i + Advance] += moved;
                row[SumsPerLag * i + Square] += moved * moved;
            }
        }

        for (int start = 0; start < LabelStarts * LabelStride; start += LabelStride)
        {
            for (int i = 0; i < cycle.Samples; i++)
            {
                row[SumsPerLag * i + Fixedness] += FixednessAfter(samples, start, i);
            }
        }
    }

    public RateEstimates Conclude(StreamKey key)
    {
        (int From, int To)? decay = DecayRange(_sums.Totals());
        Estimate?[] fits = _sums.Bootstrap(key, sums => Statistics(sums, decay));
        Estimate? Fitted(Statistic statistic) => fits[(int)statistic];

        RateEstimates rates = _speed is null
            ? new(Fitted(Statistic.Velocity), Fitted(Statistic.Diffusion), Fitted(Statistic.Loss))
            : new(_speed.Conclude(), new Estimate(0, 0), Fitted(Statistic.Loss));
        rates = _projected.Sharpen(rates).Doubted(Pitfalls.FewReplicates(_sums.Replicates));
        rates = rates.Doubted(LagDoubts(rates, Fitted(Statistic.LossGap), fixesEarly: decay != WholeDecay, key));
        if (point.Genotypes == 2 && rates.DiversityLoss is null)
        {
            rates = rates.WithoutLoss(
                "one genotype had taken over in nearly every cycle before it was sampled twice. "
                    + "If an earlier version began this point, run it into a new folder, which samples sooner. "
                    + "Otherwise lower the lag factor."
            );
        }

        return Pitfalls.Check(
            rates,
            point,
            facts,
            (double)Cycle.PerReplicate * cycle.FittedLags * cycle.Lag,
            _sums.Replicates
        );
    }

    public FitCurves Curves()
    {
        double[] totals = _sums.Totals();
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, cycle.Samples).Select(value)];
        double[] times = Each(i => cycle.LagOf(i));
        double[] variance = Each(i => Variance(totals, i));
        double[] heterozygosity = Each(i => (1 - MeanFixedness(totals, i)) / 2);
        FittedLine? wandering = FittedLine.Through(
            [times[cycle.First], times[cycle.Longer]],
            [variance[cycle.First], variance[cycle.Longer]],
            2 * Diffusion(totals, cycle.First, cycle.Longer)
        );
        FittedLine? decay = DecayRange(totals) is not var (from, to)
            ? null
            : FittedLine.Through(
                [times[from], times[to]],
                [Math.Log(heterozygosity[from]), Math.Log(heterozygosity[to])],
                -Loss(totals, from, to)
            );
        double[] advance = Each(i => facts.Velocity * times[i] + MeanAdvance(totals, i));
        return new FitCurves(times, advance, variance, heterozygosity, wandering, decay);
    }

    /// <summary>
    /// F at a lag after a start. With labels that last, F has the noise of all the drift before that start. But beyond
    /// τ the expected f no longer changes, so the square of its change since the start grows just as F/4 does.
    /// </summary>
    private double FixednessAfter(Samples samples, int start, int sample)
    {
        if (!cycle.KeepsLabels)
        {
            return 1 - 2 * samples.Heterozygosity[start + 1 + sample];
        }

        double[] f = samples.Second;
        double Squared(int lag) => Math.Pow(f[start + 1 + lag] - f[start], 2);
        return Math.Pow(2 * f[start + 1] - 1, 2) + 4 * (Squared(sample) - Squared(cycle.First));
    }

    private double MeanAdvance(double[] sums, int sample) =>
        sums[SumsPerLag * sample + Advance] / (cycle.Starts * sums[^1]);

    private double MeanFixedness(double[] sums, int sample) =>
        sums[SumsPerLag * sample + Fixedness] / (LabelStarts * sums[^1]);

    private double Variance(double[] sums, int sample)
    {
        double increments = cycle.Starts * sums[^1];

        // The mean takes one degree of freedom, or one for each increment that overlaps another.
        int overlapping = cycle.Overlaps ? sample + 1 : 1;
        double advance = sums[SumsPerLag * sample + Advance];
        return (sums[SumsPerLag * sample + Square] - advance * advance / increments) / (increments - overlapping);
    }

    /// <summary>Each <see cref="Statistic"/>, or NaN where it does not apply.</summary>
    private double[] Statistics(double[] sums, (int From, int To)? decay)
    {
        double[] values = [.. Enum.GetValues<Statistic>().Select(_ => double.NaN)];
        values[(int)Statistic.Velocity] = facts.Velocity + MeanAdvance(sums, cycle.Last) / cycle.Length;
        if (_speed is null)
        {
            values[(int)Statistic.Diffusion] = Diffusion(sums, cycle.First, cycle.Longer);
        }

        if (decay is var (from, to))
        {
            values[(int)Statistic.Loss] = Loss(sums, from, to);
            (int early, int middle, int late) =
                decay == WholeDecay ? (cycle.First, cycle.Middle, cycle.Last) : (to - 2, to - 1, to);
            values[(int)Statistic.LossGap] =
                early >= 0 ? Loss(sums, early, middle) - Loss(sums, middle, late) : double.NaN;
        }

        return values;
    }

    private IEnumerable<Doubt> LagDoubts(RateEstimates rates, Estimate? lossGap, bool fixesEarly, StreamKey key)
    {
        static Doubt TooShort(params IReadOnlyList<Quantity> quantities) =>
            new(
                quantities,
                "The lags were too short for this front. A run to a target error goes on to longer ones, as far as "
                    + "its limit on generations allows. With a number of replicates, raise the lag factor."
            )
            {
                NeedsLongerLag = true,
            };

        // Noise slows a front, and a slower front takes longer to mix than the planned lag allowed for.
        double velocity = rates.Velocity?.Value ?? facts.Velocity;
        double mixing = 4 * (facts.Diffusion ?? point.Migration / 2) / (velocity * velocity);
        if (point.Genotypes == 2 && mixing > cycle.Lag / 2.0)
        {
            yield return TooShort(RateQuantities.Fluctuations);
            yield break;
        }

        if (_sums.Replicates < Doubts.EnoughReplicates)
        {
            yield break;
        }

        if (_wandering?.Fails(key) == true)
        {
            yield return TooShort(RateQuantities.FrontDiffusion);
        }

        if (lossGap is not null && Math.Abs(lossGap.Value) > LagCheck.MostErrors * lossGap.Error)
        {
            yield return fixesEarly
                ? new(
                    [RateQuantities.DiversityLoss],
                    "Diversity is lost faster than lineages mix behind this front, so H may have no single rate "
                        + "of decay. Λ is its rate between the last two lags at which any was left."
                )
                : TooShort(RateQuantities.DiversityLoss);
        }
    }

    /// <summary>
    /// The two samples that give Λ: <see cref="WholeDecay"/>. If diversity does not last that long, they are the last
    /// two that have any, since the start is best forgotten there.
    /// </summary>
    private (int From, int To)? DecayRange(double[] totals)
    {
        int to = cycle.Last;
        while (to > 0 && 1 - MeanFixedness(totals, to) < LeastLeft)
        {
            to--;
        }

        if (point.Genotypes == 1 || to == 0)
        {
            return null;
        }

        return to == cycle.Last ? WholeDecay : (to - 1, to);
    }

    private double Diffusion(double[] sums, int from, int to) =>
        (Variance(sums, to) - Variance(sums, from)) / (2.0 * (cycle.LagOf(to) - cycle.LagOf(from)));

    /// <summary>ln[(1 − F(from))/(1 − F(to))] per generation, in a form that keeps the digits of a tiny F.</summary>
    private double Loss(double[] sums, int from, int to)
    {
        double before = MeanFixedness(sums, from);
        double after = MeanFixedness(sums, to);
        return MathNet.Numerics.SpecialFunctions.Log1p((after - before) / (1 - after))
            / (cycle.LagOf(to) - cycle.LagOf(from));
    }
}
