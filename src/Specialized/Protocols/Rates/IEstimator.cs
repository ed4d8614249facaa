using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Rates;

/// <summary>What one replicate recorded, at each of its sample times.</summary>
/// <param name="Times">The generations.</param>
/// <param name="Position">X.</param>
/// <param name="Heterozygosity">H of the window in an ensemble, and of the front in the stationary protocol.</param>
/// <param name="FrontHeterozygosity">H of the front in an ensemble that records it. Otherwise empty.</param>
internal sealed record Samples(long[] Times, double[] Position, double[] Heterozygosity, double[] FrontHeterozygosity);

/// <summary>A protocol's fits.</summary>
internal interface IEstimator
{
    /// <summary>Takes the samples of the next replicate.</summary>
    void Add(Samples samples);

    /// <summary>The estimates from the replicates so far. <paramref name="key"/> seeds the resampling.</summary>
    RateEstimates Conclude(StreamKey key);

    /// <summary>The averages so far, with the windows and lines of <see cref="Conclude"/>.</summary>
    FitCurves Curves();
}
