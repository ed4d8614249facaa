using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Rates;

/// <summary>Feeds a protocol's fit, and sets its estimates beside the theory.</summary>
internal class RateEstimator(PointPlan plan) : IEstimator
{
    /// <summary>Δv is given only if it is this many errors from zero.</summary>
    private const double ResolvingErrors = 3;

    /// <summary>The lattice speed's own relative error, which matters at the largest N.</summary>
    private const double LatticeAccuracy = 1e-9;

    /// <summary>Above this exponent a wave is semi-pushed beyond doubt.</summary>
    private const double ClearlySemiPushed = -0.85;

    /// <summary>A predicted speed is never held to less than this share, which is the floor rule's accuracy.</summary>
    private const double LeastSpeedTolerance = 1e-6;

    private readonly IRateFit _fit = SampleSchedule.Of(plan).CreateEvenFit(plan);
    private RateEstimates? _rates;

    protected PointPlan Plan { get; } = plan;

    protected int Replicates { get; private set; }

    public void Add(IObservations observed)
    {
        _fit.Add(((SampledSeries)observed).Timed(Plan, Replicates));
        Replicates++;
        _rates = null;
    }

    public Findings Conclude(Expectation theory)
    {
        RateEstimates rates = Fit();
        if (rates.FrontDiffusion is not null && WasPlannedForAnotherClass(theory))
        {
            rates = rates.Doubted(
                new Doubt(
                    RateQuantities.Fluctuations,
                    "These replicates were planned for a fully-pushed wave, but on the lattice rare leaps of the "
                        + "tip drive it. Their lags may be too short, and their errors too small. "
                        + "Run the point into a new folder."
                )
            );
        }

        static double? Relative(Estimate? rate) =>
            rate is { Error: > 0, Value: not 0 } ? rate.Error / Math.Abs(rate.Value) : null;
        Measurement[] measurements = Measurements(rates, theory);

        // Δv is v less a constant.
        bool hasShift = measurements.Any(each =>
            each.Quantity == RateQuantities.VelocityShift && each.Estimate is not null
        );
        Doubt WithShift(Doubt doubt) =>
            hasShift && doubt.Quantities is [var first, ..] && first == RateQuantities.Velocity
                ? doubt with
                {
                    Quantities = [first, RateQuantities.VelocityShift, .. doubt.Quantities.Skip(1)],
                }
                : doubt;
        return new Findings([.. measurements, .. rates.Others])
        {
            Warnings = rates.Warnings,
            Doubts = [.. rates.Tidied().Doubts.Select(WithShift)],
            Notes = [.. rates.Locked is string locked ? [locked] : Array.Empty<string>(), .. Remarks(rates)],
            HasBounds = rates.Locked is not null,
            RelativeError = new[] { rates.FrontDiffusion, rates.DiversityLoss }.Max(Relative),
        };
    }

    /// <inheritdoc cref="IRateFit.Curves"/>
    public FitCurves Curves() => _fit.Curves();

    public bool NeedsLongerLag() => Fit().Tidied().Doubts.Any(doubt => doubt.NeedsLongerLag);

    protected RateEstimates Fit() => _rates ??= Replicates == 0 ? RateEstimates.None : _fit.Conclude(Plan.Key);

    /// <summary>What else is worth a note.</summary>
    protected virtual IEnumerable<string> Remarks(RateEstimates rates) => [];

    public static Measurement[] Measurements(RateEstimates rates, Expectation theory)
    {
        Prediction? predicted = theory.Predicted;
        bool isRough = predicted?.IsScaling == true;
        Estimate? shift = Shift(rates.Velocity, theory.LatticeVelocity);
        bool isUnresolved = shift is not null && !(Math.Abs(shift.Value) >= ResolvingErrors * shift.Error);
        bool isPrecise = predicted is { IsScaling: false, Doubts: [] };
        double? Tolerance(double? value, double? accuracy) => isPrecise ? Math.Abs(value ?? 0) * accuracy : null;
        return
        [
            new(
                RateQuantities.Velocity,
                rates.Velocity,
                isRough ? null : theory.LatticeVelocity + predicted?.VelocityShift
            )
            {
                Tolerance =
                    Tolerance(predicted?.VelocityShift, predicted?.ShiftAccuracy)
                    + LeastSpeedTolerance * theory.LatticeVelocity,
            },
            new(RateQuantities.VelocityShift, isUnresolved ? null : shift, predicted?.VelocityShift)
            {
                IsRough = isRough,
                IsUnresolved = isUnresolved,
                Accuracy = predicted?.ShiftAccuracy,
            },
            new(RateQuantities.FrontDiffusion, rates.FrontDiffusion, predicted?.FrontDiffusion)
            {
                Tolerance = Tolerance(predicted?.FrontDiffusion, predicted?.Accuracy),
                IsRough = isRough,
                Accuracy = predicted?.Accuracy,
            },
            new(RateQuantities.DiversityLoss, rates.DiversityLoss, predicted?.DiversityLoss)
            {
                Tolerance = Tolerance(predicted?.DiversityLoss, predicted?.Accuracy),
                IsRough = isRough,
                Accuracy = predicted?.Accuracy,
            },
        ];
    }

    private static Estimate? Shift(Estimate? velocity, double? latticeVelocity) =>
        velocity is { Error: double error } && latticeVelocity is double lattice
            ? new(velocity.Value - lattice, double.Hypot(error, LatticeAccuracy * lattice))
            : null;

    /// <summary>Plans of format 1 took k and q from the continuum, however sharp the front.</summary>
    private bool WasPlannedForAnotherClass(Expectation theory) =>
        Plan.Point is { Front: FrontRule.Fluctuating, IsIndividualBased: false }
        && !Plan.Facts.IsTipDriven
        && theory.Exponent > ClearlySemiPushed;
}
