using CsCheck;
using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class RandomExpressionTests
{
    private static readonly Gen<string> Leaf = Gen.OneOfConst(
        "rho",
        "rho",
        "rho",
        "rho",
        "a",
        "b",
        "2.0",
        "0.5",
        "(-1.25)",
        "(3/2*1.0)"
    );

    // Anything goes here: NaN, infinities and signed zeros must come out as in C#.
    private static readonly string[] Wild =
    [
        "(# + @)",
        "(# - @)",
        "(# * @)",
        "(# / @)",
        "(- #)",
        "(0 * #)",
        "Sqrt(#)",
        "Abs(#)",
        "Min(#, @)",
        "Max(#, @)",
        "Pow(#, 0)",
        "(# < @ ? $ : rho)",
        "(# >= @ || !($ != rho) ? a : $)",
        "(# <= @ && $ > 0.5 ? # : @)",
    ];

    // Finite and well conditioned, so that a tolerance means something.
    private static readonly string[] Tame =
    [
        "(# + @)",
        "(# - @)",
        "(# * @)",
        "(# / (1 + Pow(@, 2)))",
        "(- #)",
        "Exp(Tanh(#))",
        "Log(1 + Pow(#, 2))",
        "Sqrt(1 + Pow(#, 2))",
        "Tanh(#)",
        "Pow(Tanh(#), b)",
        "Pow(1.5 + Tanh(#), a)",
        "Pow(1.5 + Tanh(#), -2)",
        "Pow(1 + rho, Tanh(#))",
        "(rho < 0.5 ? # : @)",
        "(Abs(rho - 0.25) * #)",
        "(Min(rho * rho, 0.25) + #)",
        "(Max(1 - rho, rho) * #)",
    ];

    // Exact in float32, and away from the kinks at multiples of a quarter.
    private static readonly double[] Inner = [3 / 32.0, 13 / 32.0, 19 / 32.0, 29 / 32.0];

    private static readonly Lazy<Build> TameBuild = new(() => Build.OfBodies(Draw(Tame, depth: 3, count: 100)));

    private static IEnumerable<GrowthFunction> TameFunctions =>
        TameBuild.Value.Catalogue.Models.Select(model => model.With());

    [Fact]
    public void Exactly_rounded_operations_give_the_bits_that_CSharp_gives()
    {
        Build build = Build.OfBodies(Draw(Wild, depth: 4, count: 150));
        foreach (
            GrowthFunction growth in build.Catalogue.Models.SelectMany(model =>
                new[] { model.With(), model.With(("a", 0), ("b", -0.5)) }
            )
        )
        {
            long[] expected = [.. Compare.Densities.Select(build.Original(growth)).Select(Probe.Bits)];
            Assert.True(
                expected.SequenceEqual(Compare.Densities.Select(growth.Rate).Select(Probe.Bits)),
                growth.Model.Formula
            );
            Assert.True(
                expected.SequenceEqual(Probe.Doubles(growth, Compare.Densities).Select(Probe.Bits)),
                growth.Model.Formula
            );
        }
    }

    [Fact]
    public void Elementary_functions_agree_with_CSharp() =>
        Assert.All(TameFunctions, growth => Compare.SameAsCSharp(TameBuild.Value, growth));

    [Fact]
    public void Every_width_gives_the_same_bits() =>
        Assert.All(TameFunctions.Take(20), growth => Probe.AssertSameBitsAtEveryWidth(growth, Compare.Densities));

    [Fact]
    public void Derivatives_agree_with_finite_differences() => Assert.All(TameFunctions, growth =>
        {
            // Five-point stencils: truncation is of order h⁴ = 4e-15 times a high derivative, and rounding of order
            // ε/h² = 4e-9.
            const double H = 1.0 / 4096;
            Func<double, double> f = TameBuild.Value.Original(growth);
            foreach (double x in Inner)
            {
                double first = (8 * (f(x + H) - f(x - H)) - (f(x + 2 * H) - f(x - 2 * H))) / (12 * H);
                double second = (16 * (f(x + H) + f(x - H)) - (f(x + 2 * H) + f(x - 2 * H)) - 30 * f(x)) / (12 * H * H);
                Compare.Close(first, growth.FirstDerivative(x), 1e-9, $"r′ of {growth.Model.Formula} at {x}");
                Compare.Close(second, growth.SecondDerivative(x), 1e-6, $"r″ of {growth.Model.Formula} at {x}");
            }
        });

    // Check.Sample seeds only its first iteration, so the draws come from a generator of our own.
    private static string[] Draw(string[] shapes, int depth, int count)
    {
        Gen<string> expression = Leaf;
        for (int level = 0; level < depth; level++)
        {
            Gen<string> operand = Gen.Frequency((1, Leaf), (3, expression));
            expression = Gen.Select(Gen.OneOfConst(shapes), operand, operand, operand, (shape, x, y, z) =>
                shape.Replace("#", x).Replace("@", y).Replace("$", z)
            );
        }

        string[] Sample(PCG random) =>
            [.. Enumerable.Range(0, count).Select(i => expression.Generate(random, null, out _))];
        string[] drawn = Sample(new PCG(1, 1));
        Assert.Equal(drawn, Sample(new PCG(1, 1)));
        return drawn;
    }
}
