using Specialized.CompilerServices;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// Binomial draws by inversion, one uniform each, within 2e-5 of the exact distribution function. Call
/// <see cref="Begin"/> for any number of rows, then <see cref="Finish"/>: only then are all counts in place.
/// </summary>
internal unsafe interface IBinomialSampler<TSelf, V, T>
    where TSelf : struct, IBinomialSampler<TSelf, V, T>
    where V : struct, ILanes<V>
    where T : unmanaged
{
    /// <summary>The size of a random word, and of its normal quantile.</summary>
    static abstract int WordBytes { get; }

    /// <param name="mostDraws">How many can be begun before they are finished.</param>
    /// <param name="format">That of the random words.</param>
    static abstract TSelf Create(int mostDraws, NoiseFormat format);

    /// <inheritdoc cref="Noise.NormalQuantiles"/>
    static abstract void NormalQuantiles(NoiseFormat format, void* words, void* normals, nint length);

    /// <summary>Makes the large draws and sets the small ones aside.</summary>
    void Begin<TRow>(in TRow row, void* words, void* normals)
        where TRow : struct, IDrawRow<V, T>;

    void Finish();
}
