using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>Gets a point's theory from the store, or works it out.</summary>
internal static class TheoryCache
{
    /// <summary>The stored theory if this build worked it out. Otherwise it is worked out now, and stored.</summary>
    public static Expectation Of(PointPlan plan, Forecast forecast, IReplicateStore? store)
    {
        if (store?.LoadExpectation(plan) is { } stored && stored.Edition == Expectation.CurrentEdition)
        {
            return stored;
        }

        Expectation theory = plan.Protocol.Predict(plan, forecast);
        store?.SaveExpectation(
            plan,
            theory with
            {
                Profile = plan.Point.Release is null ? Sketch(plan.Point, forecast) : null,
            }
        );
        return theory;
    }

    /// <summary>The tuned front, or else the continuum's. A picture is not worth a run, so nothing is thrown.</summary>
    private static ProfileSketch? Sketch(SweepPoint point, Forecast forecast)
    {
        try
        {
            return ProfileSketch.OfTuned(point, forecast) ?? forecast.Sketch(point);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return forecast.Sketch(point);
        }
    }
}
