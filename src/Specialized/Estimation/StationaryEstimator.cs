using Specialized.Sampling;
using Specialized.Simulation;

namespace Specialized.Estimation;

/// <summary>
/// The rates from a settled front's increments over τ, 2τ and 4τ. Differences between two lags cancel the offsets that
/// the front's shape and its local drift add to both. The middle lag checks that τ was long enough.
/// </summary>
internal sealed class StationaryEstimator(SweepPoint point, FrontFacts facts, long lag) : IEstimator
{
    /// <summary>A replicate's cycles. Enough to make its burn-in a small share, and few enough to stop close to the target.</summary>
    public const int Cycles = 16;

    /// <summary>The samples of a cycle, in units of τ.</summary>
    public static readonly int[] Lags = [1, 2, 4];

    // For each lag: the sums of ΔX, of ΔX², and of (2f − 1)².
    private readonly GroupedSums _sums = new(3 * Lags.Length);

    public void Add(ReadOnlySpan<double> position, ReadOnlySpan<double> heterozygosity)
    {
        Span<double> row = _sums.NextReplicate();
        for (int start = 0; start < Cycles * Lags.Length; start += Lags.Length)
        {
            for (int i = 0; i < Lags.Length; i++)
            {
                // Less the rough speed, so that a small variance keeps its digits.
                double moved = position[start + 1 + i] - position[start] - facts.Velocity * Lags[i] * lag;
                row[3 * i] += moved;
                row[3 * i + 1] += moved * moved;
                row[3 * i + 2] += 1 - 2 * heterozygosity[start + 1 + i];
            }
        }
    }

    public Rates Conclude(StreamKey key)
    {
        bool wanders = point.Front == FrontRule.Fluctuating, drifts = point.Genotypes == 2;
        Estimate?[] fits = _sums.Bootstrap(key, sums =>
        [
            facts.Velocity + sums[6] / (Cycles * sums[^1] * 4 * lag),
            Diffusion(sums, 0, 2),
            drifts ? Loss(sums, 0, 2) : double.NaN,
            wanders ? Diffusion(sums, 0, 1) - Diffusion(sums, 1, 2) : double.NaN,
            drifts ? Loss(sums, 0, 1) - Loss(sums, 1, 2) : double.NaN,
        ]);

        List<string> warnings = [.. Pitfalls.FewReplicates(_sums.Replicates)];
        if (drifts && fits[2] is null)
        {
            warnings.Add("No loss of diversity is fitted: nearly every cycle ended with one genotype. Use a larger N.");
        }

        // Noise slows a front, and a slower front takes longer to mix than the model's lag allowed for.
        double mixing = drifts ? 2 * point.Migration / Math.Pow(fits[0]?.Value ?? facts.Velocity, 2) : 0;
        if (mixing > lag / 2.0 || (_sums.Replicates >= 20 && fits[3..].Any(gap => gap is not null && Math.Abs(gap.Value) > 4.5 * gap.Error)))
        {
            warnings.Add("The lags were too short for this front, which biases D_f and Λ. Raise the lag factor until they stop changing, or use the ensemble protocol.");
        }

        var rates = new Rates(fits[0], !wanders ? new Estimate(0, 0) : fits[1], fits[2], warnings);
        return Pitfalls.Check(rates, point, facts, Cycles * 3.0 * lag, _sums.Replicates);
    }

    public FitCurves Curves()
    {
        double[] totals = _sums.Totals();
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, Lags.Length).Select(value)];
        double[] times = Each(i => Lags[i] * lag), variance = Each(i => Variance(totals, i)), heterozygosity = Each(i => (1 - Fixedness(totals, i)) / 2);
        return new FitCurves(
            times,
            Each(i => facts.Velocity * times[i] + totals[3 * i] / (Cycles * totals[^1])),
            variance,
            heterozygosity,
            FittedLine.Through([times[0], times[2]], [variance[0], variance[2]], 2 * Diffusion(totals, 0, 2)),
            FittedLine.Through([times[0], times[2]], [Math.Log(heterozygosity[0]), Math.Log(heterozygosity[2])], -Loss(totals, 0, 2)));
    }

    private static double Variance(double[] sums, int i) => (sums[3 * i + 1] - sums[3 * i] * sums[3 * i] / (Cycles * sums[^1])) / (Cycles * sums[^1] - 1);

    private static double Fixedness(double[] sums, int i) => sums[3 * i + 2] / (Cycles * sums[^1]);

    private double Diffusion(double[] sums, int from, int to) => (Variance(sums, to) - Variance(sums, from)) / (2.0 * (Lags[to] - Lags[from]) * lag);

    private double Loss(double[] sums, int from, int to) =>
        MathNet.Numerics.SpecialFunctions.Log1p((Fixedness(sums, to) - Fixedness(sums, from)) / (1 - Fixedness(sums, to))) / ((Lags[to] - Lags[from]) * lag);
}
