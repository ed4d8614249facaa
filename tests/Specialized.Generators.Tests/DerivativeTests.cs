using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class DerivativeTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly (string Body, double Rho, double B, double First, double Second)[] Edges =
    [
        ("Pow(rho, b)", 0, 0, 0, 0),
        ("Pow(rho, b)", 0, 1, 1, 0),
        ("Pow(rho, b)", 0, 1.5, 0, Infinity),
        ("Pow(rho, b)", 0, 2, 0, 2),
        ("Pow(rho, b)", 0, 3, 0, 0),
        ("Pow(rho - 1, b)", 0, 3, 3, -6),
        ("Pow(rho * rho, b)", 0, 1.5, 0, 0),
        ("Pow(rho * rho, b)", 0, 1, 0, 2),
        ("Pow(rho, b + rho)", 0, 2, 0, 2),
        ("Pow(b, rho)", 0.5, 0, 0, 0),
        ("Pow(rho - 1, rho < 0.5 ? b : 2)", 0, 3, 3, -6),
        ("rho * Pow(rho, b)", 0, 1, 0, 2),
        ("rho * Pow(rho, b)", 0, 1.5, 0, 0),
        ("Pow(rho, b) / (1 + Pow(rho, b))", 0, 2, 0, 2),
        ("Sqrt(rho)", 0, 0, Infinity, -Infinity),
        ("rho * Sqrt(rho)", 0, 0, 0, Infinity),
        ("rho * rho * Sqrt(rho)", 0, 0, 0, 0),
        ("rho / (1 + Sqrt(rho))", 0, 0, 1, -Infinity),
        ("rho + b * Sqrt(rho)", 0, 0, 1, 0),
        ("rho + Sqrt(b * rho)", 0.5, 0, 1, 0),
        ("Sqrt(Max(0, rho - 0.5))", 0.25, 0, 0, 0),
        ("Exp(-b / rho)", 0, 1, 0, 0),
        ("rho > 0.5 ? Log(rho - 0.5) : rho * rho", 0.25, 0, 0.5, 2),
        ("Max(0, rho)", 0, 0, 1, 0),
        ("Max(rho * rho, 0)", 0, 0, 0, 2),
        ("Min(b, rho)", 0, 0, 0, 0),
        ("Abs(-rho)", 0, 0, 1, 0),
        ("Abs(1 - rho)", 1, 0, -1, 0),
        ("Max(0, 1 - rho)", 1, 0, -1, 0),
        // The limit takes more than the rules know. No number is better than a wrong one.
        ("Sqrt(rho) * Sqrt(rho)", 0, 0, double.NaN, double.NaN),
        ("Exp(Log(rho))", 0, 0, double.NaN, double.NaN),
        ("1 / (1 + b / rho)", 0, 1, double.NaN, double.NaN),
    ];

    private static readonly Build Shared = Build.OfBodies(Edges.Select(edge => edge.Body));

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Edges.Length)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Derivatives_are_right_at_zeros_and_kinks(int index)
    {
        (string body, double rho, double b, double first, double second) = Edges[index];
        GrowthFunction growth = Shared.Catalogue[$"{index}"].With(("b", b));
        Compare.Close(first, growth.FirstDerivative(rho), 1e-15, $"r′ of {body}");
        Compare.Close(second, growth.SecondDerivative(rho), 1e-15, $"r″ of {body}");
    }
}
