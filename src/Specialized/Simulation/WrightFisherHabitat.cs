using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation;

/// <summary>A point of the paper's life cycle.</summary>
internal sealed class WrightFisherHabitat : Habitat
{
    /// <summary>
    /// A disturbance of the bulk is multiplied by 1 − recovery in each generation, so from here on it lasts.
    /// </summary>
    private const double OvershootingRecovery = 2;

    /// <summary>The paper's window has 300 patches (SI XIII).</summary>
    private const int UsualSide = 150;

    /// <inheritdoc cref="Habitat.Of"/>
    public WrightFisherHabitat(SweepPoint point, int? plannedBehind = null)
        : base(point with { Growth = DensityFloor.Under(point.Growth, point.Capacity, point.Migration) })
    {
        Survey = new GrowthSurvey(Point.Growth);
        LifeCycle = new WrightFisher(Point.Growth, Survey, point.Migration);
        if (point.Release > point.Capacity)
        {
            throw Text.BadInput(
                    $"With wright-fisher offspring a patch has N = {point.Capacity} places, so {point.Release} "
                        + $"adults cannot be released."
                )
                .About("release");
        }

        if (IsRelease)
        {
            return;
        }

        if (Survey.RequireBulk() < 1 && Survey.BulkRecovery >= OvershootingRecovery)
        {
            throw Text.BadInput(
                $"{point.Growth} overshoots its bulk density {Survey.BulkDensity:G6} in each generation and "
                    + $"never settles there. Use smaller rates, or --offspring poisson."
            );
        }

        Scales = new ContinuumScales(Survey, point.Migration);
        Window = WindowSize.Of(point, Scales, plannedBehind, 2 * Scales.BackLength, UsualSide);
        Bulk = new Bulk(Point, Survey, LifeCycle);
    }

    public GrowthSurvey Survey { get; }

    public override WrightFisher LifeCycle { get; }

    public Bulk Bulk
    {
        get => field ?? throw new InvalidOperationException("A release has no bulk.");
        private init;
    }

    public override double BulkCount => Bulk.Count;

    public override double StartCount => Bulk.StartCount;

    /// <summary>The population, in bulk patches.</summary>
    public override double PositionIn(ReadOnlySpan<double> counts)
    {
        double population = 0;
        foreach (double count in counts)
        {
            population += count;
        }

        return population / BulkCount;
    }

    public override ILabelStepper CreateLabelStepper() => new WrightFisherLabels(this);

    /// <inheritdoc cref="WrightFisher.Movers"/>
    public double Movers(double count) => LifeCycle.Movers(count, Capacity);

    /// <summary>A patch's next count, by the point's front rule.</summary>
    public double NextCount(RandomStream random, double count, double inflow) =>
        Point.Front == FrontRule.Fluctuating
            ? LifeCycle.DrawCount(random, Capacity, count, inflow)
            : LifeCycle.FloorCount(Capacity, count, inflow);

    public override void RequireMixing(string consequence)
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
