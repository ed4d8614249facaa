using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;

namespace Specialized.Protocols.Spread;

/// <summary>
/// How many replicates had each extent in one generation. Its memory does not grow with their number.
/// </summary>
internal sealed class ExtentCounts
{
    private int[] _counts = [];
    private int _least;

    public int Replicates { get; private set; }

    [MethodImpl(Jit.Inline)]
    public void Add(int extent)
    {
        if ((uint)(extent - _least) >= _counts.Length)
        {
            Include(extent);
        }

        _counts[extent - _least]++;
        Replicates++;
    }

    /// <summary>
    /// The mean and the standard deviation, each with its standard error. Null where there are too few.
    /// </summary>
    /// <param name="isCertain">Whether all replicates have to be alike, as they do at the release.</param>
    public (Estimate? Mean, Estimate? Deviation) Moments(bool isCertain)
    {
        double n = Replicates;
        double Average(Func<double, double> of) => _counts.Select((count, i) => count * of(_least + i)).Sum() / n;
        if (n < 2)
        {
            return (n == 0 ? null : new(Average(extent => extent), null), null);
        }

        double mean = Average(extent => extent);
        double variance = Average(extent => Math.Pow(extent - mean, 2)) * n / (n - 1);
        if (variance == 0)
        {
            // One more replicate might have been a patch apart.
            return (new(mean, isCertain ? 0 : 1 / n), new(0, isCertain ? 0 : 1 / Math.Sqrt(n)));
        }

        // Var s² = [μ₄ − s⁴·(n − 3)/(n − 1)]/n, for any distribution.
        double fourth = Average(extent => Math.Pow(extent - mean, 4));
        double ofVariance = Math.Max(fourth - variance * variance * (n - 3) / (n - 1), 0) / n;
        return (new(mean, Math.Sqrt(variance / n)), new(Math.Sqrt(variance), Math.Sqrt(ofVariance / (4 * variance))));
    }

    /// <summary>
    /// The least extent that this share of the replicates did not pass. Its error is half the way between the quantiles
    /// one binomial standard error to either side, so it is 0 once the whole number is settled.
    /// </summary>
    public ExtentQuantile Quantile(double probability)
    {
        double error = Math.Sqrt(probability * (1 - probability) / Replicates);
        return new(
            probability,
            At(probability),
            Replicates > 1 ? (At(probability + error) - At(probability - error)) / 2.0 : null
        );
    }

    private int At(double probability)
    {
        // A product such as 0.025 × 1000 must not be rounded up past the whole number.
        const double Rounding = 1e-9;
        double rank = Math.Clamp(Math.Ceiling(probability * Replicates - Rounding), 1, Replicates);
        int i = 0;
        for (double passed = _counts[0]; passed < rank; passed += _counts[i])
        {
            i++;
        }

        return _least + i;
    }

    private void Include(int extent)
    {
        _least = _counts.Length == 0 ? extent : _least;
        int spare = _counts.Length / 2;
        int least = extent < _least ? extent - spare : _least;
        int end = extent < _least ? _least + _counts.Length : extent + 1 + spare;
        int[] counts = new int[end - least];
        _counts.CopyTo(counts, _least - least);
        _counts = counts;
        _least = least;
    }
}
