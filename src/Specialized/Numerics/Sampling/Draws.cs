namespace Specialized.Numerics.Sampling;

/// <summary>
/// A row of binomial draws, as parallel buffers. The caller gives q = 1 − p, and the mean np as a whole number plus a
/// small remainder, because it knows them to more digits than a subtraction or a product here would keep.
/// </summary>
internal unsafe struct Draws<T>
    where T : unmanaged
{
    public T* Trials;
    public T* P;
    public T* Q;
    public T* Whole;
    public T* Remainder;

    /// <summary>One random number on [1, 2) for each draw.</summary>
    public T* Units;

    /// <summary>Their normal quantiles.</summary>
    public T* Normals;

    /// <summary>Where the counts go. May be <see cref="Whole"/>.</summary>
    public T* Counts;
    public nint Length;
}
