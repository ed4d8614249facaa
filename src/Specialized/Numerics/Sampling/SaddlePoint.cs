using MathNet.Numerics;

namespace Specialized.Numerics.Sampling;

/// <summary>The parts of Loader's (2000) form of a probability, which has no large terms that cancel.</summary>
internal static class SaddlePoint
{
    /// <summary>ln k! less Stirling's approximation of it.</summary>
    public static double StirlingError(double k)
    {
        if (k < 32)
        {
            return (double.IsInteger(k) ? SpecialFunctions.FactorialLn((int)k) : SpecialFunctions.GammaLn(k + 1))
                - (k + 0.5) * Math.Log(k)
                + k
                - 0.5 * Math.Log(2 * Math.PI);
        }

        double k2 = k * k;
        return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - 1.0 / 1680 / k2) / k2) / k2) / k;
    }

    /// <summary>k·ln(k/mean) + mean − k, where k = mean + excess.</summary>
    public static double Deviance(double k, double excess)
    {
        double ratio = excess / (2 * k - excess);
        if (Math.Abs(ratio) > 0.1)
        {
            return k * Math.Log(k / (k - excess)) - excess;
        }

        double sum = excess * ratio;
        double power = 2 * k * ratio;
        for (int j = 3; j <= 19; j += 2)
        {
            power *= ratio * ratio;
            sum += power / j;
        }

        return sum;
    }
}
