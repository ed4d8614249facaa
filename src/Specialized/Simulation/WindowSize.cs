using Specialized.Models;

namespace Specialized.Simulation;

/// <summary>The patches that a window starts with.</summary>
/// <param name="Behind">The patches' worth of population that it keeps behind the front.</param>
/// <param name="Ahead">The patches ahead of the front.</param>
/// <param name="MayWiden">
/// Whether it grows when the front touches a wall, as it does unless its width was given.
/// </param>
internal sealed record WindowSize(int Behind, int Ahead, bool MayWiden)
{
    /// <summary>A planned window leaves room to widen fourfold.</summary>
    public const int MostPlanned = SweepPoint.MostPatches / 4;

    /// <summary>
    /// All but a thousandth of the ancestors live within this many ancestry lengths D/v of the front.
    /// </summary>
    private const double AncestryLengths = 7;

    /// <summary>The decay lengths 1/k that are kept free beyond the tip's usual excursions.</summary>
    private const double SpareDecayLengths = 4;

    /// <summary>It grows with the population.</summary>
    public static WindowSize OfRelease { get; } = new(Behind: 0, Ahead: 128, MayWiden: true);

    public int Patches => Behind + Ahead;

    /// <exception cref="BadInputException">The front needs too many patches.</exception>
    /// <param name="point">The point.</param>
    /// <param name="scales">Its front.</param>
    /// <param name="plannedBehind">The length behind the front, if a plan has fixed it.</param>
    /// <param name="back">The patches that the front's own back needs.</param>
    /// <param name="usualSide">The least on either side.</param>
    public static WindowSize Of(SweepPoint point, FrontScales scales, int? plannedBehind, double back, int usualSide)
    {
        if (point.Patches is int patches)
        {
            return new(patches / 2, patches - patches / 2, MayWiden: false);
        }

        double behind = Math.Max(back, AncestryRoom(point, scales));
        double ahead = scales.TipLength(point.Capacity) + SpareDecayLengths / scales.K;
        if (behind + ahead > MostPlanned)
        {
            throw Text.BadInput(
                $"The front of {point.Growth} is so wide or so nearly stalled that it needs {behind + ahead:F0} "
                    + $"patches. The limit is {MostPlanned}."
            );
        }

        int Side(double needed) => Math.Max(usualSide, (int)Math.Ceiling(needed));
        return new(plannedBehind ?? Side(behind), Side(ahead), MayWiden: true);
    }

    /// <summary>The patches that the ancestors need behind a front. With one genotype nobody asks for them.</summary>
    public static double AncestryRoom(SweepPoint point, FrontScales scales) =>
        point.Genotypes == 2 ? AncestryLengths * scales.AncestryLength : 0;
}
