using Specialized.Protocols;
using Specialized.Protocols.Rates;

namespace Specialized.Reports.Figures;

/// <summary>Something that falls as a power of N, and where results keep it.</summary>
/// <param name="Name">A panel's title.</param>
/// <param name="Axis">The title of its axis.</param>
/// <param name="Alpha">The symbol of its exponent.</param>
/// <param name="Source">What is measured.</param>
/// <param name="Sign">What makes that positive.</param>
/// <param name="Exponent">Its fitted exponent.</param>
/// <param name="PredictedExponent">The predicted one, over the same range of N.</param>
internal sealed record ScalingQuantity(
    string Name,
    string Axis,
    string Alpha,
    Quantity Source,
    int Sign,
    Func<ScalingExponents, Estimate?> Exponent,
    Func<ScalingExponents, double?> PredictedExponent
)
{
    public static ScalingQuantity FrontDiffusion { get; } =
        new(
            "Front diffusion",
            "D_{f} (patches^{2} per generation)",
            "α_{D}",
            RateQuantities.FrontDiffusion,
            1,
            fit => fit.AlphaD,
            fit => fit.PredictedAlphaD
        );

    public static ScalingQuantity DiversityLoss { get; } =
        new(
            "Loss of diversity",
            "Λ (per generation)",
            "α_{H}",
            RateQuantities.DiversityLoss,
            1,
            fit => fit.AlphaH,
            fit => fit.PredictedAlphaH
        );

    public static ScalingQuantity VelocityShift { get; } =
        new(
            "Loss of speed",
            "−Δv (patches per generation)",
            "α_{V}",
            RateQuantities.VelocityShift,
            -1,
            fit => fit.AlphaV,
            fit => fit.PredictedAlphaV
        );

    public static IReadOnlyList<ScalingQuantity> All { get; } = [FrontDiffusion, DiversityLoss, VelocityShift];

    /// <summary>Against N, for the points that have an estimate.</summary>
    public Datum[] Measured(IEnumerable<PointResult> points) =>
        [
            .. from point in points
            let estimate = point.Findings.Of(Source)?.Estimate
            where estimate is not null
            select new Datum(point.Point.Capacity, Sign * estimate.Value, estimate.Error),
        ];

    /// <summary>Against N, for the points whose prediction is rough, or for the others.</summary>
    public IEnumerable<Datum> Predicted(IEnumerable<PointResult> points, bool rough) =>
        from point in points
        let measurement = point.Findings.Of(Source)
        where measurement?.Predicted is not null && measurement.IsRough == rough
        select new Datum(point.Point.Capacity, Sign * measurement.Predicted.GetValueOrDefault());
}
