namespace Specialized;

/// <summary>A measured value.</summary>
/// <param name="Value">The value.</param>
/// <param name="Error">One standard error, or null if the run cannot tell, as with a single replicate.</param>
public sealed record Estimate(double Value, double? Error);
