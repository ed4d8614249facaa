using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class SemanticsTests
{
    private static readonly string[] Bodies =
    [
        "1/2*rho",
        "-rho*-rho",
        "- -rho - -a",
        "Math.Pow(-0.3, 3) * rho",
        "rho > 0.5 ? Math.Log(rho - 0.5) : a",
        "0*Math.Log(rho-0.5)",
        "Log(rho) - Log(rho)",
        "rho / rho",
        "1 / (-rho + 0)",
        "1 / (-rho - 0)",
        "1 / (rho * -0.0)",
        "a",
        "3",
        "rho",
        "a > 0 ? b : -b",
        "a > 0 && rho < 0.5 || !(b == 3) ? rho : 1",
        "rho - (a - rho) / (b / (rho + 1))",
        "!(Sqrt(rho - 0.5) < 0.3) ? 1 : 2",
        "Sqrt(rho - 0.5) != 0 ? 1 : 2",
        "Min(Sqrt(rho - 0.5), a) + Max(rho, a)",
        "double.Exp(rho) * Math.PI + double.Tanh(-rho) + 0.1f + 7 % 4 + 5L",
        "Math.Pow(y: 2, x: rho - a)",
        "Pow(rho, -3) + Pow(rho - 1, 7)",
        "Pow(Log(rho - 0.5), 0)",
        "Pow(rho - 0.5, b) + Pow(rho, a)",
        "Pow(rho - 0.5, a)",
        "Pow(a, rho) + Pow(rho, rho)",
        "rho / 4 + rho / 3",
        "rho < 0.5 ? double.NaN : double.NegativeInfinity",
        "(rho < 0.5 ? -1 : 1) * a",
        "(rho < 0.5 ? a < 1 : rho > 0.75) ? 1 : 0",
        "{ const double K = 2; double x = rho, y; x *= K; x -= a; y = x; x /= b; rho += 1; return x + y * rho; }",
        "{ if (rho < 0.25) return 1; rho *= 2; if (rho > 1.5) { if (a > 1) return 2; a = 5; } else if (rho == "
            + "1) return 3; else b = 0; return a + b; }",
        "{ double x; if (rho < 0.5) { x = 1; } else { if (rho > 0.75) { a = 9; return a; } x = 2; } return x * a; }",
        "{ bool low = rho < 0.25; low |= rho > 0.75; if (!low) { return 0; } return rho; }",
        "{ if (true) return rho; return a; }",
        "{ double F(double x) => x * a; double first = F(rho); a = 2; return first + F(rho); }",
        "{ return F(F(rho), k: 2) + F(k: rho, x: "
            + "a); static double F(double x, double k = 5) { if (x > 0.5) return k; x += 1; return x / k; } }",
        "{ int n = 3; return Low(rho) ? Hill(rho, n) : "
            + "Hill(rho, 2); double Hill(double x, int k) => Pow(x, k) / k; bool Low(double x) => x < 0.5; }",
    ];

    private static readonly Build Shared = Build.OfBodies(Bodies);

    public static TheoryData<string> Cases => [.. Bodies];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_model_computes_what_CSharp_computes(string body) =>
        Compare.SameAsCSharp(Shared, Shared.Catalogue[$"{Array.IndexOf(Bodies, body)}"].With());

    [Fact]
    public void Helpers_are_inlined_from_other_files_even_if_named_like_Math()
    {
        Build build = Build.Of(
            """
            static class A { [GrowthModel("m")] static double M(double rho) =>
                Math.Exp(rho).Scaled(offset: Math.K) + System.Math.Exp(rho); }
            """,
            """
            static partial class Math
            {
                public const double K = 0.25;
                public static partial double Exp(double x);
                public static partial double Exp(double x) => 1 + x;
                public static double Scaled(this double x, double factor = 3, double offset = 0) => factor * x + offset;
            }
            """
        );
        Compare.SameAsCSharp(build, build.Catalogue["m"].With());
    }

    [Fact]
    public void Shared_subexpressions_keep_the_output_small()
    {
        string helpers = string.Concat(
            Enumerable.Range(1, 20).Select(i => $"static double F{i}(double x) => F{i - 1}(x) * F{i - 1}(x) - 0.125;")
        );
        Build build = Build.OfBodies([
            $"{{ {string.Concat(Enumerable.Repeat("if (rho > a) rho *= 0.5; rho = rho * (1 - rho);", 40))} "
                + $"return rho; }}",
            $"{{ static double F0(double x) => x; {helpers} return F20(rho); }}",
        ]);
        Compare.SameAsCSharp(build, build.Catalogue["0"].With());
        Assert.Equal(build.Original(build.Catalogue["1"].With())(0.5), build.Catalogue["1"].With().Rate(0.5));
        Assert.InRange(build.Generated.Length, 0, 150_000);
    }

    [Fact]
    public void Functions_are_inlined_only_as_far_as_the_JIT_follows()
    {
        Assert.DoesNotContain("Outlined", Build.OfBodies(["a * Exp(rho) * Log(1 + rho) * Tanh(rho)"]).Generated);
        Build large = Build.OfBodies(["Exp(rho) * Log(1 + rho) * Tanh(rho) + Pow(rho, a) + Pow(b, rho)"]);
        Assert.Contains("Outlined", large.Generated);
        Compare.SameAsCSharp(large, large.Catalogue["0"].With());
    }

    [Fact]
    public void The_loop_holds_no_whole_power_and_no_parameter_only_term()
    {
        string generated = Build.OfBodies(["Exp(a / b) * Pow(rho, 4)"]).Generated;
        string loop = generated[
            generated.IndexOf("for (nint", StringComparison.Ordinal)..generated.IndexOf(
                "Registration",
                StringComparison.Ordinal
            )
        ];
        Assert.Contains("pass.Grow(patch, vTerm0 * (t0 * t0));", loop);
        Assert.DoesNotContain("Math", loop);
    }
}
