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

    private readonly IRateFit _fit = SampleSchedule.Of(plan).CreateEvenFit(plan);

    protected PointPlan Plan { get; } = plan;

    protected int Replicates { get; private set; }

    public void Add(IObservations observed)
    {
        _fit.Add(((SampledSeries)observed).Timed(Plan, Replicates));
        Replicates++;
    }

    public Findings Conclude(Expectation theory)
    {
        RateEstimates rates = Fit();
        if (rates.FrontDiffusion is not null && WasPlannedForAnotherClass(theory))
        {
            rates = rates.Doubted(
                "These replicates were planned for a fully-pushed wave, but on the lattice rare leaps of the "
                    + "tip drive it. Their lags may be too short, and their errors too small. "
                    + "Run the point into a new folder."
            );
        }

        static double? Relative(Estimate? rate) =>
            rate is { Error: > 0, Value: not 0 } ? rate.Error / Math.Abs(rate.Value) : null;
        return new Findings([.. Measurements(rates, theory), .. rates.Others])
        {
            Warnings = rates.Warnings,
            IsDoubted = rates.IsDoubted,
            Notes = rates.Locked is string locked ? [locked] : [],
            HasBounds = rates.Locked is not null,
            RelativeError = new[] { rates.FrontDiffusion, rates.DiversityLoss }.Max(Relative),
        };
    }

    /// <inheritdoc cref="IRateFit.Curves"/>
    public FitCurves Curves() => _fit.Curves();

    protected RateEstimates Fit() => Replicates == 0 ? RateEstimates.None : _fit.Conclude(Plan.Key);

    private static Measurement[] Measurements(RateEstimates rates, Expectation theory)
    {
        Prediction? predicted = theory.Predicted;
        bool isRough = predicted?.IsScaling == true;
        Estimate? shift = Shift(rates.Velocity, theory.LatticeVelocity);
        bool isUnresolved = shift is not null && !(Math.Abs(shift.Value) >= ResolvingErrors * shift.Error);
        return
        [
            new(
                RateQuantities.Velocity,
                rates.Velocity,
                isRough ? null : theory.LatticeVelocity + predicted?.VelocityShift
            ),
            new(RateQuantities.VelocityShift, isUnresolved ? null : shift, predicted?.VelocityShift)
            {
                IsRough = isRough,
                IsUnresolved = isUnresolved,
                Accuracy = predicted?.ShiftAccuracy,
            },
            new(RateQuantities.FrontDiffusion, rates.FrontDiffusion, predicted?.FrontDiffusion)
            {
                IsRough = isRough,
                Accuracy = predicted?.Accuracy,
            },
            new(RateQuantities.DiversityLoss, rates.DiversityLoss, predicted?.DiversityLoss)
            {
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
