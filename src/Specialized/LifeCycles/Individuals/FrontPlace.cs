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
    /// <summary>So far behind the front, in units of W, the weights have fallen below the noise at N = 1e12.</summary>
    public const double Depth = 24;

    /// <summary>Beyond this, e^{−C/W} is lost in rounding.</summary>
    private const double Saturation = 37;

    public double Width { get; } = width;

    /// <summary>W is half a patch, or half the length √(D/r) of a wide front. It then weights the front's middle most.</summary>
    public static FrontPlace Of(IndividualBased cycle)
    {
        double diffusion = cycle.Survey.MostLeaving * cycle.Moves.Variance / 2;
        return new(Text.Rounded(Math.Max(Math.Sqrt(diffusion / Math.Log(cycle.Survey.MostFecundity)), 1) / 2, 2));
    }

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
