using Specialized.Numerics.Fits;
using Specialized.Protocols;
using Specialized.Protocols.Rates;

namespace Specialized;

/// <summary>How the fluctuations scale with N, over points that differ in nothing else.</summary>
public sealed class ScalingExponents
{
    /// <summary>The power laws are asymptotic, and the paper leaves out smaller N.</summary>
    private const long SmallestCapacity = 10_000;

    private ScalingExponents(PointResult[] series)
    {
        PointResult[] large = [.. series.Where(result => result.Point.Capacity >= SmallestCapacity)];
        bool asymptotic = large.DistinctBy(result => result.Point.Capacity).Count() >= 2;
        Points = asymptotic ? large : series;
        AlphaD = PowerLaw.Exponent(Points.Select(result => (result.Point.Capacity, result.FrontDiffusion)));
        AlphaH = PowerLaw.Exponent(Points.Select(result => (result.Point.Capacity, result.DiversityLoss)));
        AlphaV = PowerLaw.Exponent(
            Points.Select(result =>
                (result.Point.Capacity, result.VelocityShift is { } shift ? shift with { Value = -shift.Value } : null)
            )
        );
        (FittedVelocity, FittedAlphaV) = LimitingSpeedFit.Of([
            .. from result in Points
            let velocity = result.Velocity
            where velocity is not null
            select (result.Point.Capacity, velocity),
        ]);

        // A model that has N in it is another wave at each N.
        Predicted = series[0].Plan.Choices.CapacityIsParameter ? null : series[0].Expectation.Exponent;
        PredictedAlphaD = PredictedSlope(RateQuantities.FrontDiffusion);
        PredictedAlphaH = PredictedSlope(RateQuantities.DiversityLoss);
        PredictedAlphaV = PredictedSlope(RateQuantities.VelocityShift);
        List<string> warnings = asymptotic
            ? []
            :
            [
                "Distrust the exponents as limits. They were fitted to N below 1e4, where the power laws do "
                    + "not hold yet.",
            ];
        if (Points.Any(result => result.IsSuspect))
        {
            warnings.Add(
                "The exponents rest on points that have warnings, so distrust those of the quantities named there. "
                    + "A point without a positive estimate is left out."
            );
        }

        Warnings = warnings;
    }

    /// <summary>The points that were fitted: those with N of at least 1e4, if there are two.</summary>
    public IReadOnlyList<PointResult> Points { get; }

    /// <summary>α_D, in D_f ∝ N^α.</summary>
    public Estimate? AlphaD { get; }

    /// <summary>α_H, in Λ ∝ N^α.</summary>
    public Estimate? AlphaH { get; }

    /// <summary>α_V, in −Δv ∝ N^α, from the points whose shift is resolved.</summary>
    public Estimate? AlphaV { get; }

    /// <summary>
    /// The speed at infinite N as the paper fits it, from the measured speeds alone. It needs three capacities.
    /// </summary>
    public Estimate? FittedVelocity { get; }

    /// <summary>α_V with Δv taken from <see cref="FittedVelocity"/>.</summary>
    public Estimate? FittedAlphaV { get; }

    /// <summary>The theory's exponent for large N. For a deterministic front it is that of Λ.</summary>
    public double? Predicted { get; }

    /// <summary>
    /// The slope that the predicted D_f has over the fitted points. Null if a prediction is only a rough guide.
    /// </summary>
    public double? PredictedAlphaD { get; }

    /// <summary>The same for Λ.</summary>
    public double? PredictedAlphaH { get; }

    /// <summary>The same for −Δv.</summary>
    public double? PredictedAlphaV { get; }

    /// <summary>Why the exponents should not be trusted.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Those of α_D, α_H and α_V.</summary>
    internal static IReadOnlyList<Quantity> Quantities { get; } =
    [RateQuantities.FrontDiffusion, RateQuantities.DiversityLoss, RateQuantities.VelocityShift];

    /// <summary>
    /// The N that a quantity's exponent rests on. None if too few have an estimate of the right sign.
    /// </summary>
    internal long[] CapacitiesOf(Quantity quantity)
    {
        int sign = quantity == RateQuantities.VelocityShift ? -1 : 1;
        long[] capacities =
        [
            .. Points
                .Where(point => sign * point.Findings.Of(quantity)?.Estimate?.Value > 0)
                .Select(point => point.Point.Capacity),
        ];
        return capacities.Length >= 2 ? capacities : [];
    }

    internal static IReadOnlyList<ScalingExponents> Of(IEnumerable<PointResult> results) =>
        [.. SeriesInCapacity.Of(results).Select(series => new ScalingExponents(series))];

    /// <summary>
    /// Over the points that have an estimate, as the measured slope is, or over all if fewer than two do.
    /// </summary>
    private double? PredictedSlope(Quantity quantity)
    {
        PointResult[] measured = [.. Points.Where(point => point.Findings.Of(quantity)?.Estimate is not null)];
        (long Capacity, Measurement? Theory)[] points =
        [
            .. (measured.Length >= 2 ? measured : Points).Select(point =>
                (point.Point.Capacity, point.Findings.Of(quantity))
            ),
        ];
        if (points.Any(point => point.Theory is not { IsRough: false, Predicted: not null }))
        {
            return null;
        }

        return PowerLaw
            .Exponent(
                points.Select(point =>
                    (point.Capacity, (Estimate?)new Estimate(Math.Abs(point.Theory?.Predicted ?? 0), null))
                )
            )
            ?.Value;
    }
}
