using System.Runtime.CompilerServices;

namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// The position X of a front whose bulk need not be steady. It is the mean place of the foremost individuals, whose
/// weights fall exponentially with their rank. So whatever the bulk does is not seen, and X is a smooth function of the
/// counts. Each patch adds 1 − e^{−C/W}, where C is the population at or ahead of it, in bulk patches.
/// </summary>
/// <param name="width">W, in patches.</param>
internal readonly struct FrontPlace(double width)
{
    private const double UsualShare = 0.5;

    /// <summary>
    /// A patch that overshoots crashes afterwards. If X saw that, it would go backward, and its place between two
    /// patches would not tell the front's phase.
    /// </summary>
    private const double OvershootShare = 0.04;

    /// <summary>So far behind the front the weights have fallen by e⁻²⁴, below the noise at N = 1e12.</summary>
    private const double DepthInLengths = 12;

    /// <summary>Beyond this, e^{−C/W} is lost in rounding.</summary>
    private const double Saturation = 37;

    public double Width { get; } = width;

    /// <summary>
    /// W is a share of a patch, or of the length √(D/r) of a wide front. X then weights the front's middle most, or its
    /// foot if patches overshoot.
    /// </summary>
    public static FrontPlace Of(IndividualBased cycle)
    {
        double share = cycle.Survey.Overshoots ? OvershootShare : UsualShare;
        return new(Text.Rounded(share * LengthOf(cycle), 2));
    }

    /// <summary>The length √(D/r) over which the front falls, but at least one patch.</summary>
    public static double LengthOf(IndividualBased cycle)
    {
        double diffusion = cycle.Survey.MostLeaving * cycle.Moves.Variance / 2;
        return Math.Max(Math.Sqrt(diffusion / Math.Log(cycle.Survey.MostFecundity)), 1);
    }

    /// <summary>The patches behind X that a window needs, for X and for the front's own back.</summary>
    public static double Room(IndividualBased cycle) => DepthInLengths * LengthOf(cycle);

    /// <summary>X, counted from the row's start. A row of x bulk patches has X = x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double In(ReadOnlySpan<double> counts, double bulk)
    {
        double position = 1 / (Math.Exp(1 / Width) - 1);
        double rank = 0;
        for (int x = counts.Length - 1; x >= 0; x--)
        {
            rank += counts[x] / (bulk * Width);
            if (rank > Saturation)
            {
                return position + (x + 1);
            }

            position += 1 - Math.Exp(-rank);
        }

        return position;
    }

    /// <summary>Adds a multiple of ∂X/∂count to a row.</summary>
    public void AddGradient(ReadOnlySpan<double> counts, double bulk, double factor, Span<double> row)
    {
        double[] weights = new double[counts.Length];
        double rank = 0;
        for (int x = counts.Length - 1; x >= 0; x--)
        {
            rank += counts[x] / (bulk * Width);
            weights[x] = Math.Exp(-rank) / (bulk * Width);
        }

        double behind = 0;
        for (int x = 0; x < counts.Length; x++)
        {
            behind += weights[x];
            row[x] += factor * behind;
        }
    }
}
