using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Specialized.Numerics.Fits;
using Specialized.Numerics.Sampling;
using Specialized.Numerics.Solvers;

namespace Specialized.Protocols.Rates;

/// <summary>
/// The paper's way to the speed v_d at infinite N: the value that makes ln(v_d − v) straightest against ln N.
/// </summary>
internal static class LimitingSpeedFit
{
    private const int Resamples = 200;

    /// <summary>Errors come from refitting with each speed moved by its own error.</summary>
    /// <returns>Nulls with fewer than three capacities, or if the speeds do not bend towards a limit.</returns>
    public static (Estimate? Velocity, Estimate? Exponent) Of(
        IReadOnlyList<(long Capacity, Estimate Velocity)> measured
    )
    {
        double[] logs = [.. measured.Select(point => Math.Log(point.Capacity))];
        if (
            logs.Length < 3
            || Fit(logs, [.. measured.Select(point => point.Velocity.Value)]) is not (double limit, double exponent)
        )
        {
            return (null, null);
        }

        if (measured.Any(point => point.Velocity.Error is null))
        {
            return (new(limit, null), new(exponent, null));
        }

        var random = new RandomStream(StreamKey.FromSeed(0).With("limiting speed"));
        (double Limit, double Exponent)[] refits =
        [
            .. Enumerable
                .Range(0, Resamples)
                .Select(_ =>
                    Fit(
                        logs,
                        [
                            .. measured.Select(point =>
                                point.Velocity.Value
                                + point.Velocity.Error.GetValueOrDefault() * Normal.InvCDF(0, 1, random.NextUniform())
                            ),
                        ]
                    )
                )
                .OfType<(double, double)>(),
        ];
        return refits.Length < 0.9 * Resamples
            ? (null, null)
            : (
                new(limit, refits.Select(fit => fit.Limit).StandardDeviation()),
                new(exponent, refits.Select(fit => fit.Exponent).StandardDeviation())
            );
    }

    private static (double Limit, double Exponent)? Fit(double[] logs, double[] speeds)
    {
        double fastest = speeds.Max();
        double range = fastest - speeds.Min();
        double Limit(double log) => fastest + range * Math.Exp(log);
        RunningLine Line(double log)
        {
            RunningLine line = default;
            for (int i = 0; i < logs.Length; i++)
            {
                line.Add(logs[i], Math.Log(Limit(log) - speeds[i]));
            }

            return line;
        }

        const int Steps = 100;
        const double Lowest = -20;
        const double Step = 0.25;
        int best = Enumerable.Range(0, Steps + 1).MaxBy(i => Line(Lowest + i * Step).RSquared);
        if (best is 0 or Steps || range == 0)
        {
            return null;
        }

        double peak = Bisection
            .Boundary(
                Lowest + (best - 1) * Step,
                Lowest + (best + 1) * Step,
                log => Line(log + 1e-4).RSquared > Line(log - 1e-4).RSquared,
                24
            )
            .Inside;
        return Line(peak).Slope < 0 ? (Limit(peak), Line(peak).Slope) : null;
    }
}
