namespace Specialized.Protocols.Genealogies;

/// <summary>
/// Finds a from a spectrum, by matching one weighted sum of it. The weights are the relative change of each class with
/// a, midway between 1 and 2, where they are those of maximum likelihood for unlinked sites.
/// </summary>
internal sealed class BetaFit
{
    private const int Steps = 40;
    private const double Step = 2.0 / Steps;

    private readonly double[] _weights;
    private readonly double[] _sums;

    /// <param name="sample">At least 3.</param>
    public BetaFit(int sample)
    {
        double[][] spectra =
        [
            .. Enumerable.Range(1, Steps).Select(i => BetaCoalescent.Spectrum(sample, 2.0 * i / Steps)),
        ];
        const int Midway = 3 * Steps / 4 - 1;
        _weights = [.. spectra[Midway].Select((share, i) => (spectra[Midway + 1][i] - spectra[Midway - 1][i]) / share)];
        _sums = [.. spectra.Select(Sum)];
    }

    /// <summary>
    /// It continues in a straight line beyond 0 and 2, so that resampling sees the whole spread at either end.
    /// </summary>
    public double Of(double[] spectrum)
    {
        double sum = Sum(spectrum);
        int below = Math.Clamp(_sums.Count(known => known <= sum) - 1, 0, Steps - 2);
        return Step * (below + 1 + (sum - _sums[below]) / (_sums[below + 1] - _sums[below]));
    }

    private double Sum(double[] spectrum) => spectrum.Zip(_weights, (share, weight) => share * weight).Sum();
}
