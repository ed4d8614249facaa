using Specialized.LifeCycles.Individuals;

namespace Specialized.Simulation.Individuals;

/// <summary>A point of the individual-based life cycle, with its dispersal kernel cut where nobody goes.</summary>
internal sealed class IndividualHabitat : Habitat
{
    /// <summary>
    /// The kernel ends where the fullest patch sends this many individuals beyond it in a generation. So a thousand
    /// patches together send fewer than 1e-6. They go to the last distance instead.
    /// </summary>
    private const double CutIndividuals = 1e-9;

    /// <summary>Rows are short, since X and the ancestors see only the front.</summary>
    private const int UsualSide = 40;

    // Planning asks for one point several times in a row, and its scales take a run of the map.
    private static Known? _last;

    public IndividualHabitat(SweepPoint point, int? plannedBehind)
        : base(point)
    {
        SweepPoint wave = point with { Genotypes = 2, Patches = null };
        Known known = _last is { } last && last.Wave == wave ? last : Known.Of(wave);
        _last = known;
        LifeCycle = known.Cycle;

        DispersalKernel kernel = point.DispersalKernel;
        Reach = kernel.Reach(CutIndividuals / (LifeCycle.Survey.MostDensity * Capacity));
        double Exactly(int distance) => kernel.Tail(distance) - (distance < Reach ? kernel.Tail(distance + 1) : 0);
        double Arriving(int distance) =>
            distance == 0 ? 1 - point.Migration * Moving : point.Migration * Exactly(distance) / 2;

        Moving = kernel.Tail(1);
        Stopping = [.. Enumerable.Range(0, Reach + 1).Select(distance => Exactly(distance) / kernel.Tail(distance))];
        Arrivals = [.. Enumerable.Range(0, Reach + 1).Select(Arriving)];
        if (known.Scales is { } scales)
        {
            Scales = scales;
            Place = FrontPlace.Of(LifeCycle);
            double behind = Math.Max(scales.BackLength, FrontPlace.Room(LifeCycle));
            Window = WindowSize.Of(point, scales, plannedBehind, behind, UsualSide);
        }
    }

    public override IndividualBased LifeCycle { get; }

    public FrontPlace Place { get; }

    public override double BulkCount => (LifeCycle.Survey.BulkDensity ?? 1) * Capacity;

    public override double StartCount => Math.Max(Math.Round(BulkCount), 1);

    public override int Reach { get; }

    /// <summary>The share of the leavers whose displacement is not 0.</summary>
    public double Moving { get; }

    /// <summary>For each distance, the share of those who go at least so far that go no further.</summary>
    public double[] Stopping { get; }

    /// <summary>For each distance, the share of a patch's offspring that ends up there on one side, at d = 1.</summary>
    public double[] Arrivals { get; }

    public override double PositionIn(ReadOnlySpan<double> counts) => Place.In(counts, BulkCount);

    public override ILabelStepper CreateLabelStepper() =>
        new ExactGeneration(this, convolves: LifeCycle.HasPoissonArrivals);

    private sealed record Known(SweepPoint Wave, IndividualBased Cycle, IndividualScales? Scales)
    {
        public static Known Of(SweepPoint wave)
        {
            var cycle = new IndividualBased(
                wave.Growth,
                wave.Migration,
                wave.Offspring,
                wave.DispersalKernel,
                wave.Capacity,
                wave.Release ?? 0
            );
            return new(wave, cycle, wave.Release is null ? new IndividualScales(cycle) : null);
        }
    }
}
