namespace Specialized;

/// <summary>How a prediction was worked out.</summary>
public enum PredictionMethod
{
    /// <summary>The paper's scaling with N, from a front that is cut off.</summary>
    Scaling,

    /// <summary>The limit for large N, to order 1/N.</summary>
    LargeN,

    /// <summary>From tuned fronts, at this N.</summary>
    FiniteN,

    /// <summary>The recursion of a deterministic front, which is exact at any N.</summary>
    Exact,
}
