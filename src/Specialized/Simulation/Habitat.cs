using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.Simulation;

/// <summary>
/// A sweep point that has passed every check, with the window and the bulk that its replicates start from.
/// </summary>
internal sealed class Habitat
{
    public const int MostPatches = 1_000_000;
    private const int UsualSide = 150;

    /// <summary>
    /// All but a thousandth of the ancestors live within this many ancestry lengths D/v of the front.
    /// </summary>
    private const double AncestryLengths = 7;

    /// <param name="point">The point.</param>
    /// <param name="plannedBehind">The window's length behind the front, if a plan has fixed it.</param>
    /// <exception cref="BadInputException">The point cannot be simulated.</exception>
    public Habitat(SweepPoint point, int? plannedBehind = null)
    {
        Limits.RequireCapacity(point.Capacity);
        Limits.RequireMigration(point.Migration);
        if (point.Genotypes is not (1 or 2))
        {
            throw Text.BadInput($"The number of genotypes must be 1 or 2, not {point.Genotypes}.").About("genotypes");
        }

        if (point.Patches is < 4 or > MostPatches)
        {
            throw Text.BadInput($"The number of patches must lie between 4 and {MostPatches}, not {point.Patches}.")
                .About("patches");
        }

        Point = point;
        Survey = new GrowthSurvey(point.Growth);
        Survey.RequireProbabilities(point.Migration);
        if (Survey.BulkRecovery >= 2 && Survey.Bulk < 1)
        {
            throw Text.BadInput(
                $"{point.Growth} overshoots its bulk density {Survey.Bulk:G6} in each generation and never "
                    + $"settles there. Use smaller rates."
            );
        }

        Scales = new FrontScales(Survey, point.Migration);
        double ancestry = AncestryRoom(Scales);
        double behind = Math.Max(2 * Scales.BackLength, ancestry);
        double ahead = Scales.TipLength(Capacity) + 4 / Scales.K;
        if (point.Patches is null && behind + ahead > MostPatches / 4)
        {
            throw Text.BadInput(
                $"The front of {point.Growth} is so wide or so nearly stalled that it needs {behind + ahead:G2} "
                    + $"patches. The limit is {MostPatches / 4}."
            );
        }

        Behind = point.Patches / 2 ?? plannedBehind ?? Math.Max(UsualSide, (int)Math.Ceiling(behind));
        Ahead = point.Patches - Behind ?? Math.Max(UsualSide, (int)Math.Ceiling(ahead));
        StartCount = Math.Max(Math.Round(Survey.Bulk * Capacity), 1);
        (BulkCount, LowestBulkCount) = point.Front == FrontRule.Deterministic ? FlooredBulk() : FluctuatingBulk();
    }

    public SweepPoint Point { get; }

    public GrowthSurvey Survey { get; }

    public FrontScales Scales { get; }

    public double Capacity => Point.Capacity;

    /// <summary>The patches' worth of population that the window keeps behind the front.</summary>
    public int Behind { get; }

    public int Ahead { get; }

    public bool MayWiden => Point.Patches is null;

    public double StartCount { get; }

    /// <summary>The mean count of a patch far behind the front.</summary>
    public double BulkCount { get; }

    /// <summary>With fewer than this in its last patch, the window's back wall touches the front.</summary>
    public double LowestBulkCount { get; }

    /// <summary>The standard deviation of a bulk patch's count, over its mean. A full bulk has none.</summary>
    public double BulkNoise =>
        Point.Front == FrontRule.Deterministic || Survey.Bulk == 1
            ? 0
            : Math.Sqrt(BulkAmplification() * (1 - Survey.Bulk) / BulkCount);

    /// <summary>The patches that the ancestors need behind a front of these scales.</summary>
    public double AncestryRoom(FrontScales scales) =>
        Point.Genotypes == 2 ? AncestryLengths * scales.AncestryLength : 0;

    /// <summary>How many leave a patch, half of them each way.</summary>
    public double Emigrants(double count) => Point.Migration * count * Point.Growth.Dispersal(count / Capacity);

    /// <summary>The expected gain of a patch among equal neighbours.</summary>
    private double Gain(double rho)
    {
        double rate = Point.Growth.Rate(rho);
        return Capacity * rho * rate / (1 - rate);
    }

    /// <summary>Under the floor rule a patch stops growing where it would gain less than one individual.</summary>
    private (double Mean, double Lowest) FlooredBulk()
    {
        double best = GrowthSurvey.Densities.MaxBy(Gain);
        if (Gain(best) < 1)
        {
            throw Text.BadInput(
                $"A deterministic front of {Point} cannot advance: no patch gains a whole individual in a "
                    + $"generation. It needs N of at least {Math.Ceiling(Capacity / Gain(best))}."
            );
        }

        double Stop(double gain) => Capacity * Bisection.Boundary(best, Survey.Bulk, rho => Gain(rho) >= gain).Inside;
        return (Math.Ceiling(Stop(1)), 0.99 * Math.Floor(Stop(2)));
    }

    /// <summary>
    /// How much a bulk patch's variance exceeds that of one draw, summed over the bulk's Fourier modes.
    /// </summary>
    private double BulkAmplification()
    {
        double m = Point.Migration * Point.Growth.EmigrantSlope(Survey.Bulk);
        return Enumerable
            .Range(0, 512)
            .Average(j =>
                1
                / Math.Max(1 - Math.Pow((1 - Survey.BulkRecovery) * (1 - m + m * Math.Cos(Math.PI * j / 511)), 2), 1e-9)
            );
    }

    /// <summary>Allows 1%, and eight standard deviations of the bulk's own fluctuations.</summary>
    private (double Mean, double Lowest) FluctuatingBulk()
    {
        double mean = Survey.Bulk * Capacity;
        if (Survey.Bulk == 1)
        {
            return (mean, 0.99 * mean);
        }

        // The reflecting wall doubles the variance.
        double amplification = 2 * BulkAmplification();
        return (mean, 0.99 * mean - 8 * Math.Sqrt(amplification * mean * (1 - Survey.Bulk)) - 4 * amplification);
    }
}
