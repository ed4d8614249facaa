using Specialized.Simulation;
using Specialized.Theory;
using Specialized.Theory.FiniteN;

namespace Specialized.Protocols.Planning;

/// <summary>What a protocol plans a point from.</summary>
/// <param name="Point">The point as it is simulated.</param>
/// <param name="Options">The run's options, which have passed their checks.</param>
/// <param name="Habitat">The point's front.</param>
/// <param name="Forecast">Its theory, which is solved only when it is asked for.</param>
internal sealed record Site(SweepPoint Point, RunOptions Options, Habitat Habitat, Forecast Forecast)
{
    public Pace Pace => field ??= Pace.Of(Habitat, Forecast);

    public double LagFactor => Options.LagFactor ?? 1;

    /// <summary>A release has no front, and is planned with the most that it can spread.</summary>
    public FrontFacts Facts() =>
        Habitat.IsRelease ? FrontFacts.OfRelease(Habitat.LifeCycle.FastestSpeed) : Pace.Facts();

    /// <summary>τ: the time after which the front has forgotten its state.</summary>
    public long Lag() => Pace.Lag(Forecast.Continuum, LagFactor);

    /// <summary>
    /// D_f and Λ of a fluctuating front, from its tuned fronts. Null if they cannot be had or trusted.
    /// </summary>
    public RateValues? TunedRates() =>
        Point.Front == FrontRule.Fluctuating ? Forecast.Plan(Point.Capacity, Pace.LeavesContinuum) : null;

    /// <summary>
    /// Λ to plan with: that of the tuned fronts, or else the continuum's. An individual-based front has its 1/N value,
    /// or a pilot's. Null if there is none.
    /// </summary>
    public double? ExpectedLoss()
    {
        if (Point.IsIndividualBased)
        {
            return Forecast.Individuals?.LossToPlanWith(Point.Capacity)
                ?? Pilot.DiversityLoss(Habitat, Pace.SettlingTime, Pace.Lag(null, 1));
        }

        double? loss =
            Point.Front == FrontRule.Fluctuating
                ? TunedRates()?.DiversityLoss ?? Forecast.Continuum?.PredictWithoutShift(Point.Capacity).DiversityLoss
                : Forecast.Continuum?.Predict(Point.Capacity, Point.Front).DiversityLoss;
        return loss > 0 ? loss : null;
    }
}
