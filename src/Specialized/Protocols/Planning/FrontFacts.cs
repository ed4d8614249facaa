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

    /// <summary>The diffusion constant of a lineage in the bulk. If null, it is m/2.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Diffusion { get; init; }

    /// <summary>
    /// The rate at which two lineages change between an even and an odd distance. If null, it is that of the nearest
    /// patches, 4(1 − m). It is slow only below 2.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ParityRate { get; init; }

    /// <summary>
    /// Whether the vector kernels draw from <see cref="NoiseFormat.Integer"/> words. A point that was begun without
    /// them keeps its trajectories, which a genealogy's checkpoint has to replay.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IntegerNoise { get; init; }

    /// <inheritdoc cref="FrontScales.IsTipDriven"/>
    [JsonIgnore]
    public bool IsTipDriven => K < 2 * Q;

    /// <summary>A population that hardly grows is planned as if it spread by this much.</summary>
    private const double LeastSpeed = 0.01;

    public static FrontFacts OfRelease(double fastestSpeed) =>
        new(Behind: 0, Text.Rounded(Math.Max(fastestSpeed, LeastSpeed), 2), K: 0, Q: 0, MaxRate: 0, SettlingTime: 0);

    /// <summary>The generations that a front gets to settle: at least one lag.</summary>
    public long BurnIn(long lag) => Math.Max(lag, (long)SettlingTime);

    /// <summary>
    /// When a front is first looked at. Each has a time of its own, so that they meet the lattice in every phase.
    /// </summary>
    public long Start(long lag, StreamKey front) => BurnIn(lag) + (long)(front.With("start").Value % (ulong)lag);
}
