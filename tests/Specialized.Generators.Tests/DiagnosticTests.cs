using System.Globalization;
using Microsoft.CodeAnalysis;
using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

/// <summary>In each case, « and » mark where the diagnostic belongs.</summary>
public class DiagnosticTests
{
    [Theory]
    [InlineData("SPEC001", "double «M»(double rho) => rho;")]
    [InlineData("SPEC001", "static float «M»(double rho) => 1;")]
    [InlineData("SPEC001", "static double «M»() => 1;")]
    [InlineData("SPEC001", "static double «M»<T>(double rho) => rho;")]
    [InlineData("SPEC001", "static extern double «M»(double rho);")]
    [InlineData("SPEC001", "static double M(double rho, int «n» = 2) => rho;")]
    [InlineData("SPEC001", "static double M(ref double «rho») => rho;")]
    [InlineData("SPEC001", "static double M(double rho, double «a» = double.NaN) => rho;")]
    [InlineData("SPEC004", "static double M(double rho) { «while (rho > 1) rho /= 2;» return rho; }")]
    [InlineData("SPEC004", "static double M(double rho) { «rho++;» return rho; }")]
    [InlineData("SPEC004", "static double M(double rho) { «ref double x = ref rho;» x = 1; return rho; }")]
    [InlineData("SPEC004", "static double M(double rho) { if (rho < 0) «throw new Exception();» return rho; }")]
    [InlineData("SPEC005", "static double M(double rho) => 1 + «rho % 2»;")]
    [InlineData("SPEC005", "static double M(double rho) => rho + («rho = 2»);")]
    [InlineData("SPEC005", "static double M(double rho) => «rho is > 0.5» ? 1 : 0;")]
    [InlineData("SPEC005", "static double M(double rho) => rho > 0 ? rho : «throw new Exception()»;")]
    [InlineData("SPEC005", "static double M(double rho) => rho * «typo»;")]
    [InlineData("SPEC006", "static double M(double rho) => 1 + «Math.Sin(rho)»;")]
    [InlineData("SPEC006", "static double M(double rho) => «Math.Log(rho, 2)»;")]
    [InlineData("SPEC006", "static double M(double rho) => «new C().F(rho)»; double F(double x) => x;")]
    [InlineData(
        "SPEC006",
        "static double M(double rho) => «F(ref rho)» + rho; static double F(ref double x) => x = 1;"
    )]
    [InlineData("SPEC006", "static double M(double rho) => F(rho); static double F(double x) => «Math.Floor(x)»;")]
    [InlineData("SPEC007", "static double M(double rho) => rho > 1 ? «M(rho / 2)» : rho;")]
    [InlineData(
        "SPEC007",
        "static double M(double rho) => F(rho); static double F(double x) => G(x); static double G(double x) => «F(x)»;"
    )]
    [InlineData("SPEC008", "static double M(double rho) { int n = 1; return «n / 2» * rho; }")]
    [InlineData("SPEC008", "static double M(double rho) { int n = 1; «n /= 2»; return n * rho; }")]
    [InlineData("SPEC008", "static double M(double rho) => «(int)rho»;")]
    [InlineData("SPEC008", "static double M(double rho) => «(float)rho»;")]
    [InlineData("SPEC009", "static double M(double rho) => rho * «K»; static readonly double K = 2;")]
    [InlineData("SPEC009", "static double M(double rho) { «K» = rho; return rho; } static double K;")]
    [InlineData("SPEC009", "static double M(double rho) { double F() { «rho» = 1; return 0; } return F() + rho; }")]
    public void What_cannot_be_compiled_is_refused_at_the_offending_node(string id, string members) =>
        AssertReported(id, $"class C {{ [GrowthModel(\"m\")] {members} }}");

    [Theory]
    [InlineData("\"\"")]
    [InlineData("\" \"")]
    [InlineData("null")]
    public void A_model_needs_a_name(string name) =>
        AssertReported("SPEC002", $"class C {{ [«GrowthModel({name})»] static double M(double rho) => rho; }}");

    [Fact]
    public void A_duplicate_name_is_reported_at_both_models() =>
        AssertReported(
            "SPEC003",
            """
            class C { [«GrowthModel("m")»] static double A(double x) => x; [«GrowthModel("m")»]
                static double B(double x) => x; }
            """
        );

    [Fact]
    public void A_dispersal_factor_needs_a_model_of_its_name() =>
        AssertReported(
            "SPEC012",
            """
            class C { [GrowthModel("m")] static double A(double x) => x; [«Dispersal("n")»]
                static double B(double x) => x; }
            """
        );

    [Fact]
    public void A_dispersal_factor_is_held_to_the_same_rules() =>
        AssertReported(
            "SPEC006",
            """
            class C { [GrowthModel("m")] static double A(double x) => x; [Dispersal("m")]
                static double B(double x) => «Math.Sin(x)»; }
            """
        );

    [Fact]
    public void Helpers_that_multiply_each_other_are_refused_instead_of_hanging() =>
        AssertReported(
            "SPEC010",
            $$"""
            class C { [GrowthModel("m")] static double «M»(double x) => F40(x); static double F0(double x) =>
                x * x; {{Doublings(40)}} }
            """
        );

    [Fact]
    public void The_catalogue_needs_a_class_name() =>
        Assert.Equal("SPEC011", Assert.Single(new Build([], "My Lab.class").Diagnostics).Id);

    [Fact]
    public void A_message_says_what_to_write_instead() =>
        Assert.Equal(
            "A model cannot call 'Clamp(rho, 0, a)': write Math.Min(Math.Max(x, low), high)",
            Assert.Single(Build.OfBodies(["Clamp(rho, 0, a)"]).Diagnostics).GetMessage(CultureInfo.InvariantCulture)
        );

    private static string Doublings(int count) =>
        string.Concat(
            Enumerable.Range(1, count).Select(i => $"static double F{i}(double x) => F{i - 1}(F{i - 1}(x));")
        );

    private static void AssertReported(string id, string marked)
    {
        string[] parts = marked.Split('«', '»');
        var expected = Enumerable
            .Range(0, parts.Length / 2)
            .Select(i =>
                (id, parts.Take(2 * i + 1).Sum(part => part.Length), parts[2 * i + 1].Length, DiagnosticSeverity.Error)
            );
        Assert.Equal(
            expected,
            Build
                .Of(string.Concat(parts))
                .Diagnostics.Select(found =>
                    (found.Id, found.Location.SourceSpan.Start, found.Location.SourceSpan.Length, found.Severity)
                )
        );
    }
}
