using System.Runtime.Intrinsics;
using Specialized.Numerics.Lanes;

namespace Specialized.Tests.Numerics;

/// <summary>The reference is the processor's own instruction, or else the C library.</summary>
public class SoftwareFmaTests
{
    private const int Cases = 1_000_000;

    [Fact]
    public void Special_values_give_the_same_bits()
    {
        double[] sizes = [0, 1, 3, 1e-45, 1e-38, 3e38, 5e-324, 1e-300, 1e-160, 1e149, 1e308, double.PositiveInfinity];
        double[] values = [.. sizes, .. sizes.Select(size => -size), double.NaN];
        foreach ((double a, double b, double c) in from a in values from b in values from c in values select (a, b, c))
        {
            Agree(a, b, c);
            Agree((float)a, (float)b, (float)c);
        }
    }

    /// <summary>The product falls just short of half of c's last place, so rounding twice goes wrong.</summary>
    [Fact]
    public void A_sum_next_to_a_tie_is_rounded_once()
    {
        foreach (int sign in new[] { 1, -1 })
        {
            float step = MathF.ScaleB(1, -23);
            Agree(sign * (1 + step), (1 - step) * step / 2, 1 + step);
            double fine = Math.ScaleB(1, -52);
            Agree(sign * (1 + fine), (1 - fine) * fine / 2, 1 + fine);
        }
    }

    /// <summary>Numbers with few bits set make ties, and c = −a·b leaves only the product's error.</summary>
    [Fact]
    public void Random_values_give_the_same_bits()
    {
        var random = new Random(1);
        double Draw(int digits, int range)
        {
            double Bit() => Math.ScaleB(random.Next(-1, 2), -random.Next(1, digits));
            double mantissa = 1 + (random.Next(2) == 0 ? random.NextDouble() : Bit() + Bit());
            return Math.ScaleB(random.Next(2) == 0 ? mantissa : -mantissa, random.Next(-range, range));
        }

        for (int i = 0; i < Cases; i++)
        {
            bool isWide = i % 4 == 0;
            bool cancels = i % 7 == 0;
            double a = Draw(53, isWide ? 540 : 30);
            double b = Draw(53, isWide ? 540 : 30);
            Agree(a, b, cancels ? -a * b : a * b * Draw(53, 60));
            Agree(a, b, Draw(53, isWide ? 1070 : 60));
            float x = (float)Draw(24, isWide ? 75 : 15);
            float y = (float)Draw(24, isWide ? 75 : 15);
            Agree(x, y, cancels ? -x * y : (float)Draw(24, isWide ? 150 : 30));
        }
    }

    private static void Agree(float a, float b, float c) =>
        Same(
            MathF.FusedMultiplyAdd(a, b, c),
            SoftwareFma.Of(Vector128.Create(a), Vector128.Create(b), Vector128.Create(c))[3],
            (a, b, c)
        );

    private static void Agree(double a, double b, double c) =>
        Same(
            Math.FusedMultiplyAdd(a, b, c),
            SoftwareFma.Of(Vector128.Create(a), Vector128.Create(b), Vector128.Create(c))[1],
            (a, b, c)
        );

    private static void Same(double expected, double actual, (double, double, double) operands)
    {
        if (!expected.Equals(actual) || (expected == 0 && double.IsNegative(expected) != double.IsNegative(actual)))
        {
            Assert.Fail($"{operands} gives {actual:R}, and not {expected:R}.");
        }
    }
}
