using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Spread;

/// <summary>How a release is watched.</summary>
/// <param name="Length">The generations.</param>
/// <param name="DetectionLimit">The individuals that make a patch occupied.</param>
/// <param name="BothWays">Whether the line is open behind patch 0.</param>
/// <param name="Censuses">The replicates that store every census, or 0 if that was not asked for.</param>
/// <param name="PictureStride">Without those, a few replicates store a census every so many generations.</param>
internal sealed record SpreadSchedule(int Length, long DetectionLimit, bool BothWays, int Censuses, int PictureStride)
    : Schedule
{
    /// <summary>A few, since the first may die out.</summary>
    private const int PicturedReplicates = 4;

    /// <summary>Whether replicates record a population that lives below the detection limit in every patch.</summary>
    public bool TellsUndetected { get; init; }

    public override long? FixedGenerations => Length;

    /// <summary>With a limit of 1, nobody is undetected.</summary>
    public bool KnowsUndetected => TellsUndetected || DetectionLimit == 1;

    /// <summary>The replicates that store any census.</summary>
    public int Censused => Censuses > 0 ? Censuses : PicturedReplicates;

    public static SpreadSchedule Of(PointPlan plan) => (SpreadSchedule)plan.Schedule;

    public bool TakesCensus(int replicate, int generation) =>
        replicate < Censused && (Censuses > 0 || generation % PictureStride == 0);

    public override IEnumerable<Cell> Keys() =>
        [new("detection_limit", DetectionLimit), new("both_ways", BothWays), new("censuses", Censuses)];

    public override IEnumerable<Cell> ShownKeys() => Keys().Where(key => key.Value is not (1L or false or 0));

    public override long Generations(FrontFacts facts) => Length;

    /// <summary>What is watched does not enter, so every detection limit sees the same populations.</summary>
    public override StreamKey Streams(StreamKey point) => point.With(BothWays ? "released both ways" : "released");

    public override double[] Layout() => TellsUndetected ? [Length, PictureStride, 1] : [Length, PictureStride];

    public override bool IsSound() =>
        Length is > 0 and <= SpreadProtocol.MostGenerations && DetectionLimit > 0 && Censuses >= 0 && PictureStride > 0;

    /// <summary>The generations are the experiment's own, so tables always show them.</summary>
    public override bool HasUsualLength(Simulation.Habitat habitat) => false;
}
