using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation;

/// <summary>A point that has passed every check, with all that its replicates start from.</summary>
internal sealed class Habitat
{
    /// <summary>
    /// A disturbance of the bulk is multiplied by 1 − recovery in each generation, so from here on it lasts.
    /// </summary>
    private const double OvershootingRecovery = 2;

    /// <param name="point">The point.</param>
    /// <param name="plannedBehind">The window's length behind the front, if a plan has fixed it.</param>
    /// <exception cref="BadInputException">The point cannot be simulated.</exception>
    public Habitat(SweepPoint point, int? plannedBehind = null)
    {
        point.Validate();
        Point = point;
        Survey = new GrowthSurvey(point.Growth);
        LifeCycle = LifeCycle.Of(point.Growth, Survey, point.Migration);
        if (Survey.BulkRecovery >= OvershootingRecovery && Survey.BulkDensity < 1)
        {
            throw Text.BadInput(
                $"{point.Growth} overshoots its bulk density {Survey.BulkDensity:G6} in each generation and "
                    + $"never settles there. Use smaller rates."
            );
        }

        Scales = new FrontScales(Survey, point.Migration);
        Window = WindowSize.Of(point, Scales, plannedBehind);
        Bulk = new Bulk(point, Survey, LifeCycle);
    }

    public SweepPoint Point { get; }

    public double Capacity => Point.Capacity;

    public GrowthSurvey Survey { get; }

    public LifeCycle LifeCycle { get; }

    public FrontScales Scales { get; }

    public WindowSize Window { get; }

    public Bulk Bulk { get; }

    /// <inheritdoc cref="LifeCycle.Movers"/>
    public double Movers(double count) => LifeCycle.Movers(count, Capacity);

    /// <summary>A patch's next count, by the point's front rule.</summary>
    public double NextCount(RandomStream random, double count, double inflow) =>
        Point.Front == FrontRule.Fluctuating
            ? LifeCycle.DrawCount(random, Capacity, count, inflow)
            : LifeCycle.FloorCount(Capacity, count, inflow);

    /// <summary>
    /// Refuses a bulk in which everyone migrates, since its even and odd patches are two populations.
    /// </summary>
    /// <param name="consequence">What cannot be measured then.</param>
    public void RequireMixing(string consequence)
    {
        if (Point.Migration * Movers(Bulk.Count) >= Bulk.Count)
        {
            throw Text.BadInput(
                $"If everyone migrates, lineages on even and odd patches never meet, so {consequence}. "
                    + $"Use a migration rate below 1."
            );
        }
    }
}
