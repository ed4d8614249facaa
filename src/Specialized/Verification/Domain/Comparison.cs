using Specialized.Protocols;
using Specialized.Protocols.Rates;

namespace Specialized.Verification.Domain;

/// <summary>One quantity by two routes.</summary>
/// <param name="Quantity">The quantity.</param>
/// <param name="First">One route's name.</param>
/// <param name="Second">The other's.</param>
/// <param name="FirstEstimate">What the first gave.</param>
/// <param name="SecondEstimate">What the second gave.</param>
/// <param name="IsStatistical">
/// False if an error is a bound and no standard deviation, as for the speed of a deterministic front.
/// </param>
internal sealed record Comparison(
    Quantity Quantity,
    string First,
    string Second,
    Estimate FirstEstimate,
    Estimate SecondEstimate,
    bool IsStatistical
)
{
    /// <summary>Whether one of the two routes warned of this very quantity.</summary>
    public bool IsExcused { get; init; }

    /// <summary>
    /// The difference in combined errors. A rate's error is proportional to the rate, so two rates are compared by the
    /// logarithm of their ratio.
    /// </summary>
    public double Errors
    {
        get
        {
            double a = FirstEstimate.Value;
            double b = SecondEstimate.Value;
            double errorA = FirstEstimate.Error ?? double.NaN;
            double errorB = SecondEstimate.Error ?? double.NaN;
            if (Quantity != RateQuantities.Velocity && a > 0 && b > 0)
            {
                return Math.Log(a / b) / double.Hypot(errorA / a, errorB / b);
            }

            return a == b ? 0 : (a - b) / double.Hypot(errorA, errorB);
        }
    }

    /// <summary>
    /// Every pair of routes, in every quantity that both give. A deterministic front has D_f = 0 by definition.
    /// </summary>
    public static IReadOnlyList<Comparison> Among(IReadOnlyList<Route> routes, FrontRule front)
    {
        IEnumerable<Comparison> Pairs(Quantity quantity, Func<Route, Estimate?> of, bool isStatistical)
        {
            Route[] giving = [.. routes.Where(route => of(route) is not null)];
            return giving.SelectMany(
                (first, i) =>
                    giving
                        .Skip(i + 1)
                        .Select(second => new Comparison(
                            quantity,
                            first.Name,
                            second.Name,
                            of(first)!,
                            of(second)!,
                            isStatistical && first.IsStatistical && second.IsStatistical
                        )
                        {
                            IsExcused = first.Distrusts(quantity) || second.Distrusts(quantity),
                        })
            );
        }

        bool fluctuates = front == FrontRule.Fluctuating;
        return
        [
            .. Pairs(RateQuantities.Velocity, route => route.Velocity, fluctuates),
            .. fluctuates ? Pairs(RateQuantities.FrontDiffusion, route => route.FrontDiffusion, true) : [],
            .. Pairs(RateQuantities.DiversityLoss, route => route.DiversityLoss, true),
        ];
    }
}
