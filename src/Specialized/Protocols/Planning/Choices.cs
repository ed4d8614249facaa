namespace Specialized.Protocols.Planning;

/// <summary>
/// Which of a point's settings were chosen, and which follow from N. It tells what belongs to one series in N.
/// </summary>
/// <param name="LagFactor">What multiplies the lags. It is 1 in a protocol that has none.</param>
/// <param name="UsualLength">
/// Whether the generations are those that the point gets by default. True if they cannot be set.
/// </param>
/// <param name="UsualPrecision">Whether the precision is the one that the point gets by default.</param>
internal sealed record Choices(double LagFactor, bool UsualLength, bool UsualPrecision)
{
    /// <summary>Whether the model's parameter N was given no value, and so is the capacity.</summary>
    public bool CapacityIsParameter { get; init; }
}
