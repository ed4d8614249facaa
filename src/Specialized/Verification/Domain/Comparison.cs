namespace Specialized.Verification.Domain;

/// <summary>The quantities that the routes have in common.</summary>
internal enum Compared
{
    Velocity,
    FrontDiffusion,
    DiversityLoss,
}

/// <summary>What one route to a point's numbers gave. A quantity that it does not give is null.</summary>
/// <param name="Name">The route.</param>
/// <param name="Estimates">By <see cref="Compared"/>.</param>
/// <param name="Doubts">Its warnings about the numbers that it gave.</param>
internal sealed record Route(string Name, IReadOnlyList<Estimate?> Estimates, IReadOnlyList<string> Doubts);

/// <summary>One quantity by two routes.</summary>
/// <param name="Quantity">The quantity.</param>
/// <param name="First">One route's name.</param>
/// <param name="Second">The other's.</param>
/// <param name="FirstEstimate">What the first gave.</param>
/// <param name="SecondEstimate">What the second gave.</param>
/// <param name="IsStatistical">
/// False for the speed of a deterministic front, whose error is a bound and no standard deviation.
/// </param>
internal sealed record Comparison(
    Compared Quantity,
    string First,
    string Second,
    Estimate FirstEstimate,
    Estimate SecondEstimate,
    bool IsStatistical
)
{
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
            if (Quantity != Compared.Velocity && a > 0 && b > 0)
            {
                return Math.Log(a / b) / double.Hypot(errorA / a, errorB / b);
            }

            return a == b ? 0 : (a - b) / double.Hypot(errorA, errorB);
        }
    }

    /// <summary>Every pair of routes, in every quantity that both give.</summary>
    public static IReadOnlyList<Comparison> Among(IReadOnlyList<Route> routes, FrontRule front)
    {
        List<Comparison> comparisons = [];
        foreach (Compared quantity in Enum.GetValues<Compared>())
        {
            // A deterministic front has D_f = 0 by definition.
            bool isStatistical = front == FrontRule.Fluctuating || quantity == Compared.DiversityLoss;
            if (!isStatistical && quantity == Compared.FrontDiffusion)
            {
                continue;
            }

            for (int i = 0; i < routes.Count; i++)
            {
                foreach (Route second in routes.Skip(i + 1))
                {
                    if (routes[i].Estimates[(int)quantity] is { } a && second.Estimates[(int)quantity] is { } b)
                    {
                        comparisons.Add(new(quantity, routes[i].Name, second.Name, a, b, isStatistical));
                    }
                }
            }
        }

        return comparisons;
    }
}
