using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Planning;

/// <summary>The schedule of a point that cannot be simulated. It keeps the point's row in a sweep.</summary>
/// <param name="Failure">Why not.</param>
internal sealed record Unplanned(string Failure) : Schedule
{
    public override long Generations(FrontFacts facts) => 0;

    public override StreamKey Streams(StreamKey point) => point;

    public override double[] Layout() => [];

    public override bool IsSound() => Failure.Length > 0;
}
