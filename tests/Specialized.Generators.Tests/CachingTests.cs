using Microsoft.CodeAnalysis;
using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class CachingTests
{
    private const string Models = """
        class C
        {
            [GrowthModel("a")] static double A(double rho, double k = 2) => k * Helpers.F(rho);
            [GrowthModel("b")] static double B(double rho) => 1 - rho;
        }
        """;

    private const string Helpers = "static class Helpers { public static double F(double x) => x + 0.125; }";

    [Fact]
    public void An_unrelated_edit_regenerates_nothing() =>
        Assert.Equal(0, Regenerated(Edit(Helpers, Helpers + " class Other;")));

    [Fact]
    public void Moving_a_model_regenerates_nothing() => Assert.Equal(0, Regenerated(Edit(Models, "\n\n" + Models)));

    [Fact]
    public void Editing_a_helper_in_another_file_regenerates_its_model_and_the_catalogue_only()
    {
        GeneratorRunResult result = Edit(Helpers, Helpers.Replace("0.125", "0.375"));
        Assert.Equal(2, Regenerated(result));
        Assert.Equal(
            ["AKernel.g.cs", "Catalogue.g.cs"],
            result
                .GeneratedSources.Where(file => file.SourceText.ToString().Contains("0.375"))
                .Select(file => file.HintName)
        );
    }

    private static GeneratorRunResult Edit(string before, string after)
    {
        Build build = Build.Of(Models, Helpers);
        SyntaxTree file = build.Input.SyntaxTrees.Single(tree => tree.ToString() == before);
        return build
            .Driver.RunGenerators(build.Input.ReplaceSyntaxTree(file, Build.Parse(after)))
            .GetRunResult()
            .Results.Single();
    }

    private static int Regenerated(GeneratorRunResult result)
    {
        IncrementalStepRunReason[] reasons =
        [
            .. result
                .TrackedOutputSteps.SelectMany(steps => steps.Value)
                .SelectMany(step => step.Outputs)
                .Select(output => output.Reason),
        ];
        Assert.Equal(3, reasons.Length);
        return reasons.Count(reason => reason != IncrementalStepRunReason.Cached);
    }
}
