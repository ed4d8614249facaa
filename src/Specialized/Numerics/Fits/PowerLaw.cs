namespace Specialized.Numerics.Fits;

/// <summary>The exponent α of a quantity that scales as N^α.</summary>
internal static class PowerLaw
{
    /// <summary>
    /// The unweighted log-log slope, as in the paper: weights would tilt it towards one end wherever the power law is
    /// only approximate. Its error is propagated from the points' errors.
    /// </summary>
    /// <returns>Null unless at least two capacities have a positive value.</returns>
    public static Estimate? Exponent(IEnumerable<(long Capacity, Estimate? Estimate)> measured)
    {
        (double X, double Y, double? Error)[] points =
        [
            .. from point in measured
            let estimate = point.Estimate
            where estimate is { Value: > 0 }
            select (Math.Log(point.Capacity), Math.Log(estimate.Value), estimate.Error / estimate.Value),
        ];
        if (points.DistinctBy(point => point.X).Count() < 2)
        {
            return null;
        }

        double mean = points.Average(point => point.X);
        double spread = points.Sum(point => Math.Pow(point.X - mean, 2));
        double? error = points.All(point => point.Error is not null)
            ? Math.Sqrt(points.Sum(point => Math.Pow((point.X - mean) * point.Error.GetValueOrDefault(), 2))) / spread
            : null;
        return new Estimate(points.Sum(point => (point.X - mean) * point.Y) / spread, error);
    }
}
