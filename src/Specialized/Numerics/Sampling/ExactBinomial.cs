using static Specialized.Numerics.Sampling.SaddlePoint;

namespace Specialized.Numerics.Sampling;

/// <summary>Binomial draws that are exact up to float64 rounding, for any number of trials up to 2⁵³.</summary>
internal static class ExactBinomial
{
    /// <summary>This near the mode, a product of ratios is quicker than two logarithms of probabilities.</summary>
    private const int MostFactors = 64;

    /// <summary>A draw from Bin(n, p). The caller gives q = 1 − p too, since it may know more of its digits.</summary>
    public static double Draw(RandomStream random, double n, double p, double q)
    {
        if (q < p)
        {
            return n - Draw(random, n, q, p);
        }

        if (!(n > 0 && p > 0))
        {
            return 0;
        }

        return n * p < 10 ? ByInversion(random, n, p) : ByRejection(random, n, p);
    }

    /// <summary>ln P(k), in the saddle-point form of Loader (2000), which has no large terms that cancel.</summary>
    public static double LogProbability(double k, double n, double p)
    {
        if (k == 0 || k == n)
        {
            return n * (k == 0 ? MathNet.Numerics.SpecialFunctions.Log1p(-p) : Math.Log(p));
        }

        double excess = Math.FusedMultiplyAdd(-n, p, k);
        return StirlingError(n)
            - StirlingError(k)
            - StirlingError(n - k)
            - Deviance(k, excess)
            - Deviance(n - k, -excess)
            + 0.5 * Math.Log(n / (2 * Math.PI * k * (n - k)));
    }

    private static double ByInversion(RandomStream random, double n, double p)
    {
        double odds = p / (1 - p);
        double none = Math.Exp(LogProbability(0, n, p));
        while (true)
        {
            double u = random.NextUniform();
            double term = none;
            for (double k = 0; k <= n && term > 0; k++)
            {
                u -= term;
                if (u <= 0)
                {
                    return k;
                }

                term *= odds * (n - k) / (k + 1);
            }
        }
    }

    /// <summary>Transformed rejection with a squeeze: algorithm BTRS of Hörmann (1993), valid for np ≥ 10.</summary>
    private static double ByRejection(RandomStream random, double n, double p)
    {
        double sigma = Math.Sqrt(n * p * (1 - p));
        double mode = Math.Floor((n + 1) * p);
        double b = 1.15 + 2.53 * sigma;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double centre = Math.FusedMultiplyAdd(n, p, -mode) + 0.5;
        double squeeze = 0.92 - 4.2 / b;
        double height = (2.83 + 5.1 / b) * sigma;
        while (true)
        {
            double u = random.NextUniform() - 0.5;
            double v = random.NextUniform();
            double edge = 0.5 - Math.Abs(u);
            double k = mode + Math.Floor((2 * a / edge + b) * u + centre);
            if (k < 0 || k > n)
            {
                continue;
            }

            if ((edge >= 0.07 && v <= squeeze) || IsUnderLaw(v * height / (a / (edge * edge) + b), k, mode, n, p))
            {
                return k;
            }
        }
    }

    /// <summary>Whether a height is at most P(k)/P(mode).</summary>
    private static bool IsUnderLaw(double height, double k, double mode, double n, double p)
    {
        if (Math.Abs(k - mode) > MostFactors)
        {
            return Math.Log(height) <= LogProbability(k, n, p) - LogProbability(mode, n, p);
        }

        // P(j + 1)/P(j) = (n − j)·p/((j + 1)·q). Both sides are divided by mode·q, lest they overflow.
        double above = p / ((1 - p) * mode);
        double below = 1 / mode;
        double upper = 1;
        double lower = 1;
        for (double j = Math.Min(k, mode), end = Math.Max(k, mode); j < end; j++)
        {
            upper *= (n - j) * above;
            lower *= (j + 1) * below;
        }

        return k > mode ? height * lower <= upper : height * upper <= lower;
    }
}
