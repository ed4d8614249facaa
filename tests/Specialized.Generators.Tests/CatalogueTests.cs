using System.Globalization;
using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class CatalogueTests
{
    [Fact]
    public void Any_names_and_any_nesting_build_and_run()
    {
        Build build = Build.Of(
            """
            class LaneMath { [GrowthModel("a-b")] static double Rate(double n, double rho = 1,
                double rho2 = 2, double lambda = 3, double @in = 4, double θ = 5) =>
                n * rho + rho2 / lambda - System.Math.Pow(n, @in) * θ; }
            class Math { class Inner { [GrowthModel("AB")] private static double Rate(double @double,
                double pass = 1, double patch = 2, double t0 = 3, double values = 4, double Term0 = 5,
                double TLanes = 6, double _ = 7) =>
                @double * pass + patch * t0 - values / (Term0 + @double) + TLanes * _; } }
            """,
            """
            namespace Lab.Deep; struct S { [GrowthModel("θ")] static double Rate(double x) => x;
                [GrowthModel("catalogue")] static double Rate(double x, double y = default) => x + y; }
            """
        );
        Assert.Equal(["AB", "a-b", "catalogue", "θ"], build.Catalogue.Models.Select(model => model.Name));
        Assert.Equal(
            ["rho", "rho2", "lambda", "in", "θ"],
            build.Catalogue["a-b"].Parameters.Select(parameter => parameter.Name)
        );
        Assert.All(build.Catalogue.Models, model => Compare.SameAsCSharp(build, model.With()));
    }

    [Fact]
    public void An_entry_has_the_users_names_and_defaults()
    {
        GrowthModel model = Build
            .Of(
                """
                class C { [GrowthModel("m")] static double M(double n, double k,
                    double r = -0.5) { double free = 1 - n / k; return r * free; } }
                """
            )
            .Catalogue["m"];
        Assert.Equal("r * (1 - n / k)", model.Formula);
        Assert.Equal(
            [("k", null), ("r", -0.5)],
            model.Parameters.Select(parameter => (parameter.Name, parameter.Default))
        );
        Assert.Equal("", model.Summary);
    }

    [Theory]
    [InlineData(
        "/// <summary>\n/// Two\r\n///   lines.\n/// </summary>\n/// <param name=\"rho\">No.</param>",
        "Two lines."
    )]
    [InlineData("/// <summary>For <paramref name=\"rho\"/> < 1 &amp; <c>a</c> > 0.</summary>", "For rho < 1 & a > 0.")]
    [InlineData("// Not this.\n/// No tags.", "No tags.")]
    [InlineData("/// <summary>\"); } */ \\n {x} $class$&#10;#error</summary>", "\"); } */ \\n {x} $class$ #error")]
    public void The_summary_is_the_comments_text(string comment, string summary) =>
        Assert.Equal(
            summary,
            Build
                .Of($"class C {{\n{comment}\n[GrowthModel(\"m\")] static double M(double rho) => rho; }}")
                .Catalogue["m"]
                .Summary
        );

    [Fact]
    public void A_model_name_stays_text() =>
        Assert.Equal(
            "a\"\n#error\u2028#error */ \\ $class$",
            Build
                .Of(
                    """
                    class C { [GrowthModel("a\"\n#error\u2028#error */ \\ $class$")]
                        static double M(double rho) => rho; }
                    """
                )
                .Catalogue.Models.Single()
                .Name
        );

    [Fact]
    public void The_catalogue_is_internal_unless_the_project_names_it()
    {
        const string Source = """class C { [GrowthModel("m")] static double M(double rho) => rho; }""";
        Assert.False(Build.Of(Source).CatalogueClass.IsPublic);
        Assert.True(new Build([Source], "Lab.Shared.Models").CatalogueClass.IsPublic);
        Assert.True(new Build([Source], "Models").CatalogueClass.IsPublic);
        Assert.Empty(Build.Of("class C;").Generated);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_output_does_not_depend_on_the_culture(string culture)
    {
        static string Generate(CultureInfo culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return Build
                    .Of(
                        """
                        class C { [GrowthModel("island")] static double M(double rho, double a = -0.5) =>
                            a * -1.5e-7 + Math.Pow(rho, -2.5); }
                        """
                    )
                    .Generated;
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal(Generate(CultureInfo.InvariantCulture), Generate(new CultureInfo(culture)));
    }
}
