using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Rates;

/// <summary>A protocol's fits of v, D_f and Λ.</summary>
internal interface IRateFit
{
    /// <summary>Takes the samples of the next replicate.</summary>
    void Add(Samples samples);

    /// <summary>The estimates from the replicates so far. <paramref name="key"/> seeds the resampling.</summary>
    RateEstimates Conclude(StreamKey key);

    /// <summary>The averages so far, with the windows and lines of <see cref="Conclude"/>.</summary>
    FitCurves Curves();
}

/// <summary>A <see cref="SampledSeries"/> with the generations at which it was sampled.</summary>
internal sealed record Samples(long[] Times, double[] Position, double[] Heterozygosity, double[] Second)
{
    /// <inheritdoc cref="SampledSeries.Advance"/>
    public double[] Advance { get; init; } = [];
}
