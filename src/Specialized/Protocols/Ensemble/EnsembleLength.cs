using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Protocols.Ensemble;

/// <summary>
/// The generations that an ensemble gets by default. They are part of a point's id, so the rule must stay as it is.
/// </summary>
internal static class EnsembleLength
{
    /// <summary>A length that the front needs is rounded up to a multiple of this.</summary>
    private const double Step = 1000;

    public static long Usual(Habitat habitat)
    {
        double needed = Math.Max(
            habitat.Scales.SettlingTime(habitat.Capacity),
            habitat.Window.Behind / habitat.Scales.Velocity
        );
        return (long)Math.Max(Papers(habitat.Capacity, habitat.Scales.IsPushed), WithRoom(needed));
    }

    /// <summary>Whether a stored length is the default, as far as the rounded facts of format 1 tell.</summary>
    public static bool IsUsual(long length, long capacity, FrontFacts facts)
    {
        long papers = (long)Papers(capacity, isPushed: facts.K != facts.Q);
        double flush = facts.Behind / facts.Velocity;
        bool isNeeded =
            length > papers
            && length % Step == 0
            && length >= WithRoom(flush) - Step
            && length <= WithRoom(Math.Max(facts.SettlingTime, flush)) + Step;
        return length == papers || isNeeded;
    }

    /// <summary>The paper's lengths (SI XIII).</summary>
    private static double Papers(double capacity, bool isPushed) =>
        Math.Clamp(isPushed ? capacity : 2 * Math.Sqrt(capacity), 1e4, 1e6);

    /// <summary>Twice a time, with a margin of a fifth and the shortest span of a fit.</summary>
    private static double WithRoom(double time) => Step * Math.Ceiling(1 + 1.2 * (2 * time) / Step);
}
