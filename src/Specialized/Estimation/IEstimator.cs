using Specialized.Sampling;

namespace Specialized.Estimation;

/// <summary>A protocol's fits.</summary>
internal interface IEstimator
{
    /// <summary>Takes the samples of the next replicate.</summary>
    void Add(ReadOnlySpan<double> position, ReadOnlySpan<double> heterozygosity);

    /// <summary>The estimates from the replicates so far. <paramref name="key"/> seeds the resampling.</summary>
    Rates Conclude(StreamKey key);

    /// <summary>The averages so far, with the windows and lines of <see cref="Conclude"/>.</summary>
    FitCurves Curves();
}
