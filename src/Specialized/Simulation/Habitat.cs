using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Simulation.Individuals;

namespace Specialized.Simulation;

/// <summary>A point that has passed every check, with all that its replicates start from.</summary>
internal abstract class Habitat
{
    private const string HasNoFront = "A release has no settled front.";

    protected Habitat(SweepPoint point)
    {
        point.Validate();
        Point = point;
        IsRelease = point.Release is not null;
    }

    public SweepPoint Point { get; }

    public double Capacity => Point.Capacity;

    /// <summary>Whether replicates start from a release, and keep all their patches. They then need no front.</summary>
    public bool IsRelease { get; }

    public abstract LifeCycle LifeCycle { get; }

    public FrontScales Scales
    {
        get => field ?? throw new InvalidOperationException(HasNoFront);
        protected init;
    }

    public WindowSize Window { get; protected init; } = WindowSize.OfRelease;

    /// <summary>The count of a patch far behind the front.</summary>
    public abstract double BulkCount { get; }

    /// <summary>What each patch in the back part of a new window holds.</summary>
    public abstract double StartCount { get; }

    /// <summary>The most patches that anyone moves in a generation.</summary>
    public virtual int Reach => 1;

    /// <param name="point">The point.</param>
    /// <param name="plannedBehind">The window's length behind the front, if a plan has fixed it.</param>
    /// <exception cref="BadInputException">The point cannot be simulated.</exception>
    public static Habitat Of(SweepPoint point, int? plannedBehind = null) =>
        point.IsIndividualBased
            ? new IndividualHabitat(point, plannedBehind)
            : new WrightFisherHabitat(point, plannedBehind);

    /// <summary>The front's position X in a row of counts, from its start.</summary>
    public abstract double PositionIn(ReadOnlySpan<double> counts);

    /// <summary>Steps any number of neutral labels, with exact draws.</summary>
    public abstract ILabelStepper CreateLabelStepper();

    /// <summary>Refuses a bulk whose even and odd patches are two populations, unless that has been done.</summary>
    /// <param name="consequence">What cannot be measured then.</param>
    public virtual void RequireMixing(string consequence) { }
}
