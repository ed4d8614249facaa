using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Protocols.Planning;

/// <summary>What a protocol plans a point from.</summary>
/// <param name="Point">The point as it is simulated.</param>
/// <param name="Options">The run's options, which have passed their checks.</param>
/// <param name="Habitat">The point's front.</param>
/// <param name="Forecast">Its theory, which is solved only when it is asked for.</param>
internal sealed record Site(SweepPoint Point, RunOptions Options, Habitat Habitat, Forecast Forecast)
{
    public Pace Pace { get; } = new(Habitat, Forecast);

    public double LagFactor => Options.LagFactor ?? 1;

    /// <summary>τ: the time after which the front has forgotten its state.</summary>
    public long Lag() => Pace.Lag(Forecast.Continuum, LagFactor);

    /// <summary>The continuum's Λ, to plan with. Null if it has none.</summary>
    public double? ExpectedLoss()
    {
        Prediction? predicted =
            Point.Front == FrontRule.Fluctuating
                ? Forecast.Continuum?.PredictWithoutShift(Point.Capacity)
                : Forecast.Continuum?.Predict(Point.Capacity, Point.Front);
        return predicted?.DiversityLoss > 0 ? predicted.DiversityLoss : null;
    }
}
