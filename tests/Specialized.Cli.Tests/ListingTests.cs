using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

public class ListingTests
{
    [Fact]
    public void Models_lists_parameters_defaults_and_formulas()
    {
        Assert.Contains("cooperative (r0=0.01, B=0)", Invocation.Of("models").Output);
        JsonNode satiation = Invocation.Of("models --json").Json["models"]!
            .AsArray()
            .Single(model => (string)model!["name"]! == "satiation")!;
        Assert.Equal(0.005, (double)satiation["parameters"]!["d"]!);
        Assert.Contains("nstar", (string)satiation["formula"]!);
    }

    [Fact]
    public void Kernels_lists_all_nine_and_times_those_that_can_serve_the_point()
    {
        JsonNode json = Invocation.Of("kernels -N 1e9 --json").Json;
        Assert.StartsWith("float64", (string)json["chosen"]!);
        Assert.Equal(9, json["kernels"]!.AsArray().Count);
        Assert.All(json["kernels"]!.AsArray(), kernel =>
            Assert.Equal((bool)kernel!["native"]! && (bool)kernel["accurate"]!, kernel["ns_per_generation"] is not null)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("--help")]
    public void Help_names_the_verbs(string line) => Assert.Contains("kernels", Invocation.Of(line).Output);
}
