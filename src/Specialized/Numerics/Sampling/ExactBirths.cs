using MathNet.Numerics.Distributions;

namespace Specialized.Numerics.Sampling;

/// <summary>Poisson and negative-binomial draws that are exact up to float64 rounding.</summary>
internal static class ExactBirths
{
    /// <summary>From this mean on, rejection serves.</summary>
    private const double LargeMean = 10;

    /// <summary>The negative binomial is a Poisson number whose mean has a gamma distribution.</summary>
    /// <param name="random">The stream.</param>
    /// <param name="mean">μ.</param>
    /// <param name="excess">c, in the variance μ·(1 + c).</param>
    public static double Draw(RandomStream random, double mean, double excess)
    {
        if (!(mean > 0))
        {
            return 0;
        }

        double intensity = excess > 0 ? excess * Gamma.Sample(Source.Of(random), mean / excess, rate: 1) : mean;
        return intensity < LargeMean ? ByInversion(random, intensity) : ByRejection(random, intensity);
    }

    /// <summary>ln P(k), in Loader's saddle-point form for Poisson draws.</summary>
    public static double LogProbability(double k, double mean, double excess = 0)
    {
        if (excess > 0)
        {
            // The last of k + size trials is the one that ends the count.
            double size = mean / excess;
            return Math.Log(size / (size + k)) + ExactBinomial.LogProbability(k, size + k, excess / (1 + excess));
        }

        return k == 0
            ? -mean
            : -SaddlePoint.StirlingError(k) - SaddlePoint.Deviance(k, k - mean) - 0.5 * Math.Log(2 * Math.PI * k);
    }

    private static double ByInversion(RandomStream random, double mean)
    {
        double none = Math.Exp(-mean);
        while (true)
        {
            double u = random.NextUniform();
            double term = none;
            for (double k = 0; term > 0; k++)
            {
                u -= term;
                if (u <= 0)
                {
                    return k;
                }

                term *= mean / (k + 1);
            }
        }
    }

    /// <summary>Transformed rejection with a squeeze: algorithm PTRS of Hörmann (1993), with his constants.</summary>
    private static double ByRejection(RandomStream random, double mean)
    {
        double whole = Math.Floor(mean);
        double b = 0.931 + 2.53 * Math.Sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        double centre = mean - whole + 0.43;
        double squeeze = 0.9277 - 3.6224 / (b - 2);
        double height = 1.1239 + 1.1328 / (b - 3.4);
        while (true)
        {
            double u = random.NextUniform() - 0.5;
            double v = random.NextUniform();
            double edge = 0.5 - Math.Abs(u);
            double k = whole + Math.Floor((2 * a / edge + b) * u + centre);
            bool isSqueezed = edge >= 0.07 && v <= squeeze;
            if (isSqueezed || (k >= 0 && Math.Log(v * height / (a / (edge * edge) + b)) <= LogProbability(k, mean)))
            {
                return k;
            }
        }
    }

    /// <summary>A replicate's stream, as Math.NET takes it. A thread keeps one, since it is costly to make.</summary>
    private sealed class Source : Random
    {
        [ThreadStatic]
        private static Source? _own;

        private RandomStream? _stream;

        public static Source Of(RandomStream stream)
        {
            _own ??= new Source();
            _own._stream = stream;
            return _own;
        }

        public override double NextDouble() => _stream!.NextUniform();
    }
}
