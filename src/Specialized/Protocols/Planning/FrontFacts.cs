using System.Text.Json.Serialization;
using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The few numbers about a front that the fits need. Being plain data, they let stored replicates be fitted without the
/// model.
/// </summary>
/// <param name="Behind">The window's planned length behind the front.</param>
/// <param name="Velocity">The rough speed.</param>
/// <param name="K">The rough decay rate of the leading edge.</param>
/// <param name="Q">Its other root.</param>
/// <param name="MaxRate">The largest growth rate.</param>
/// <param name="SettlingTime">The time until a start from a step is forgotten.</param>
internal sealed record FrontFacts(int Behind, double Velocity, double K, double Q, double MaxRate, double SettlingTime)
{
    /// <summary>The time in which lineages forget where they started. It is 0 in plans of format 1.</summary>
    public double MixingLag { get; init; }

    /// <summary>
    /// Whether the plan was made with the lattice's or a pilot's help wherever that matters, as none of format 1 was.
    /// </summary>
    public bool IsPaced { get; init; }

    /// <inheritdoc cref="FrontScales.IsTipDriven"/>
    [JsonIgnore]
    public bool IsTipDriven => K < 2 * Q;

    /// <summary>The generations that a front gets to settle: at least one lag.</summary>
    public long BurnIn(long lag) => Math.Max(lag, (long)SettlingTime);

    /// <summary>
    /// When a front is first looked at. Each has a time of its own, so that they meet the lattice in every phase.
    /// </summary>
    public long Start(long lag, StreamKey front) => BurnIn(lag) + (long)(front.With("start").Value % (ulong)lag);
}
