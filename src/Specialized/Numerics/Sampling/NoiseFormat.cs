namespace Specialized.Numerics.Sampling;

/// <summary>The random word that a draw takes from its stream. Each format gives a seed other trajectories.</summary>
internal enum NoiseFormat
{
    /// <summary>A float64 on [1, 2).</summary>
    DoubleUnit,

    /// <summary>A float32 on [1, 2). Result folders whose points were begun with these go on with them.</summary>
    SingleUnit,

    /// <summary>A signed integer of 32 bits, which takes a quarter fewer operations to make and to use.</summary>
    Integer,
}
