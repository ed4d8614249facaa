using Specialized.Generators.Tests.Support;
using Xunit.Abstractions;

namespace Specialized.Generators.Tests;

public class LaneMathTests(ITestOutputHelper output)
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly string[] Bodies =
    [
        "Exp(rho)",
        "Log(rho)",
        "Tanh(rho)",
        "Pow(rho, b)",
        "Pow(rho, rho < a ? b : b + 0)",
    ];
    private static readonly Build Shared = Build.OfBodies(Bodies);
    private static readonly double[] Specials =
    [
        0,
        -0.0,
        1,
        -1,
        0.5,
        -0.5,
        2,
        -2,
        3,
        -3,
        9,
        -9,
        2.5,
        1 << 30,
        -(1 << 30),
        Infinity,
        -Infinity,
        double.NaN,
    ];

    // Parameters must be finite, so these get their infinite or NaN exponent as b / 0.
    private static readonly Build Unbounded = Build.OfBodies(Bodies.Select(body => $"{{ b /= a; return {body}; }}"));

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void Exp_Log_and_Tanh_are_within_four_ulp_over_the_whole_range(int function, bool inFloat32)
    {
        double worst = Worst(Shared.Catalogue[$"{function}"].With(), inFloat32, 200_000, _ => 1);
        output.WriteLine($"{Bodies[function]}, {(inFloat32 ? "float32" : "float64")}: {worst:F2} ulp");
        Assert.InRange(worst, 0, 4);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    [InlineData(4, true)]
    public void Pow_is_within_five_ulp_times_the_size_of_its_logarithm(int function, bool inFloat32)
    {
        double worst = new[] { 0.125, 0.5, 1, 1.75, 2, 3, 8, 9, 40, -1, -2.5 }.Max(y =>
            Worst(Shared.Catalogue[$"{function}"].With(("b", y)), inFloat32, 20_000, x =>
                Math.Max(1, Math.Abs(y * Math.Log(Math.Abs(x))))
            )
        );
        output.WriteLine($"{Bodies[function]}, {(inFloat32 ? "float32" : "float64")}: {worst:F2} ulp");
        Assert.InRange(worst, 0, 5);
    }

    [Fact]
    public void Special_cases_are_those_of_Math_at_every_width()
    {
        foreach (GrowthModel model in Shared.Catalogue.Models)
        {
            foreach (double y in Specials)
            {
                GrowthFunction growth = WithExponent(model, y);
                Probe.AssertSameBitsAtEveryWidth(growth, Specials);
                foreach (
                    (double x, double wide, double narrow) in Specials.Zip(
                        Probe.Doubles(growth, Specials),
                        Probe.Singles(growth, Specials)
                    )
                )
                {
                    double expected = growth.Rate(x);
                    bool special = !double.IsFinite(expected) || Math.Abs(expected) is 0 or 1;
                    string context = $"{model.Formula} at {x}, b = {y}: {wide} and {narrow}, not {expected}";
                    Assert.True(
                        special ? Probe.Bits(expected) == Probe.Bits(wide) : Math.Abs(wide / expected - 1) < 1e-12,
                        context
                    );
                    Assert.True(!special || Probe.Bits(expected) == Probe.Bits(narrow), context);
                }
            }
        }
    }

    private static GrowthFunction WithExponent(GrowthModel model, double y) =>
        double.IsFinite(y)
            ? model.With(("b", y))
            : Unbounded.Catalogue[model.Name].With(("a", 0), ("b", double.IsNaN(y) ? 0 : Math.Sign(y)));

    private static double Worst(GrowthFunction growth, bool single, int count, Func<double, double> allowance)
    {
        // Every binade, and more densely the ranges where the functions turn, overflow and underflow.
        var random = new Random(1);
        double[] scales = [1, 2, 20, single ? 110 : 750];
        double[] xs =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    (2 * random.NextDouble() - 1)
                    * (
                        i % 5 < 4
                            ? scales[i % 5]
                            : Math.ScaleB(1, single ? random.Next(-148, 128) : random.Next(-1073, 1024))
                    )
                )
                .Select(x => single ? (float)x : x),
        ];
        return xs.Zip(single ? Probe.Singles(growth, xs) : Probe.Doubles(growth, xs), (x, actual) =>
            {
                double expected = growth.Rate(x);
                double rounded = single ? (float)expected : expected;
                double size = Math.Abs(rounded);
                double ulp = single ? MathF.BitIncrement((float)size) - size : Math.BitIncrement(size) - size;
                double error = rounded.Equals(actual) ? 0 : Math.Abs(actual - expected) / ulp / allowance(x);
                return double.IsNaN(error) ? Infinity : error;
            })
            .Max();
    }
}
