using Specialized.Protocols.Planning;

namespace Specialized.Protocols;

/// <summary>A point of the domain search, as a protocol sees it when it is asked for a route of its own.</summary>
internal interface ITrial
{
    /// <summary>What the default protocol measured there.</summary>
    PointResult Reference { get; }

    /// <summary>What a route may be planned to cost, in the units of <see cref="PointPlan.Cost"/>.</summary>
    double Budget { get; }

    /// <summary>
    /// Plans the point, with random numbers that no other route has, and the lag that the reference found.
    /// </summary>
    PointPlan Plan(RunOptions options);

    /// <summary>How many replicates of a plan this many budgets pay for.</summary>
    int Affordable(PointPlan plan, double budgets = 1);

    PointResult Simulate(PointPlan plan, int replicates);
}

/// <summary>What one route to a point's numbers gave. A quantity that it does not give is null.</summary>
internal sealed record Route(string Name, Estimate? Velocity, Estimate? FrontDiffusion, Estimate? DiversityLoss)
{
    /// <summary>Its warnings about the numbers that it gave.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Whether its errors are standard deviations, and not the bounds of an approximate theory.</summary>
    public bool IsStatistical { get; init; } = true;

    public bool Distrusts(Quantity quantity) => Doubts.Any(doubt => doubt.Quantities.Contains(quantity));

    public static Route Of(string name, PointResult result) =>
        new(name, result.Velocity, result.FrontDiffusion, result.DiversityLoss)
        {
            Doubts = result.Findings.Doubts,
            IsStatistical = !result.Findings.HasBounds,
        };
}
