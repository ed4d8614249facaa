using System.Globalization;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

public class RunCommandTests
{
    private const string Quick = " --replicates 20 --generations 4000 --seed 1";

    [Fact]
    public void Lists_make_a_sweep_whose_json_has_the_fixed_keys()
    {
        JsonNode json = Invocation.Of("run --model cooperative -p B=2,5 -N 1e4,1e5 --json" + Quick).Json;
        JsonArray points = json["points"]!.AsArray();
        Assert.Equal(
            [(2, 10_000), (2, 100_000), (5, 10_000), (5, 100_000)],
            points.Select(point => ((int)point!["parameters"]!["B"]!, (int)point["capacity"]!))
        );
        Assert.Equal(80_000, (int)points[0]!["total_generations"]!);
        Assert.All(
            [
                "model",
                "kernel",
                "seconds",
                "velocity",
                "velocity_shift",
                "front_diffusion",
                "diversity_loss",
                "warnings",
            ],
            key => Assert.True(points[0]!.AsObject().ContainsKey(key))
        );
        Assert.InRange((double)points[3]!["velocity"]!["value"]!, 0.078, 0.079);
        Assert.Equal([2, 5], json["exponents"]!.AsArray().Select(exponents => (int)exponents!["parameters"]!["B"]!));
        Assert.True((double)json["exponents"]![1]!["alpha_d"]!["value"]! < 0);
    }

    [Fact]
    public void The_table_has_a_column_for_what_varies_and_a_heading_for_the_rest()
    {
        string[] lines = Invocation.Of("run --model Cooperative -p b=2,5 -N 10_000" + Quick).Output.Split('\n');
        Assert.Matches("^cooperative, r0=0.01, .*N=10000.*seed=1", lines[0]);
        Assert.StartsWith("B ", lines[1]);
        Assert.Matches(@"^2 .* 0\.0\d+ ± 0\.0", lines[2]);
        Assert.StartsWith("5 ", lines[4]);
    }

    [Fact]
    public void One_genotype_measures_no_loss_of_diversity() =>
        Assert.Null(
            Invocation.Of("run --model logistic --genotypes 1 --json" + Quick).Json["points"]![0]!["diversity_loss"]
        );

    [Fact]
    public void A_seed_that_was_drawn_is_printed_and_repeats_the_run()
    {
        const string Line = "run --model logistic --replicates 3 --generations 500 --json";
        Invocation drawn = Invocation.Of(Line);
        Assert.Contains($"seed: {drawn.Json["seed"]}", drawn.Error);
        Assert.True(
            JsonNode.DeepEquals(
                drawn.Json["points"]![0]!["velocity"],
                Invocation.Of($"{Line} --seed {drawn.Json["seed"]}").Json["points"]![0]!["velocity"]
            )
        );
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    public void The_locale_changes_nothing(string locale)
    {
        const string Line = "run --model allee -p threshold=-0.5,-0.25 -N 1e4,2e4 --migration 0.3" + Quick;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string expected =
            Invocation.Of(Line).Output
            + Invocation.Of("models").Output
            + Invocation.Of("run --model allee --migration -0.5").Error;
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        Assert.Equal(
            expected,
            Invocation.Of(Line).Output
                + Invocation.Of("models").Output
                + Invocation.Of("run --model allee --migration -0.5").Error
        );
    }

    [Theory]
    [InlineData("run", "Name a model")]
    [InlineData("run missing.toml", "'missing.toml': there is no such file or folder.")]
    [InlineData("run logistic", "write --model logistic")]
    [InlineData("theory mine.cs", "write --model-file mine.cs")]
    [InlineData("run --model logistic -n 100", "Unknown option '-n' for run. Did you mean '-N'?")]
    [InlineData("run --model logistic -m 0.1", "Did you mean '--migration'?")]
    [InlineData("run --model cooperative -p B=1 r0=0.1", "its own -p")]
    [InlineData("run --model logistic -p m=0.1", "set with --migration")]
    [InlineData("phase --model cooperative -p B=0,3 -p m=0.1", "set with --migration")]
    [InlineData("run --model logistic -p N=100", "set with -N")]
    [InlineData("run --model logistic --kernel flaot32", "Did you mean 'float32-")]
    [InlineData("theory --growth r0*(1-rho/K)*(rho-a) -p K=10 -p a=2", "rho is the density n/N, which ends at 1")]
    [InlineData("theory --growth r0*(1-rho/K) -p K=10", "write n for their number")]
    [InlineData("runn", "Did you mean 'run'?")]
    [InlineData("run --model coperative", "Did you mean 'cooperative'?")]
    [InlineData("run --model allee -p treshold=0.1", "Did you mean 'threshold'?")]
    [InlineData("run --model cooperative -p B=1 -p b=2", "'B' is given twice")]
    [InlineData("run --model cooperative -p B", "NAME=VALUE")]
    [InlineData("run --model cooperative -p B=1,r0=2", "one -p for each")]
    [InlineData("run --model cooperative -p B=1,,2", "finite number, not ''")]
    [InlineData("run --model cooperative -p B=NaN", "finite number")]
    [InlineData("run --model cooperative -p B=1,1", "same value twice")]
    [InlineData("run --model cooperative -p B=1 2", "Unexpected argument '2'")]
    [InlineData("run --model cooperative -p B=150", "more than fill a patch")]
    [InlineData("run --model cooperative -p r0=0,01", "a comma separates values")]
    [InlineData("run --model logistic -N 10,000", "a comma separates values")]
    [InlineData("run --model logistic -N 1.5", "whole number")]
    [InlineData("run --model logistic -N 1e13", "between 1 and 1e12")]
    [InlineData("run --model logistic -N 1e40", "out of range")]
    [InlineData("run --model logistic -N 10 -N 20", "more than once")]
    [InlineData("run --model logistic --migration 1.1", "between 0 and 1")]
    [InlineData("run --model logistic --replicate 5", "Did you mean '--replicates'?")]
    [InlineData("run --model logistic --replicates 0", "replicates")]
    [InlineData("run --model logistic --replicates", "--replicates")]
    [InlineData("run --model logistic --seed -1", "out of range")]
    [InlineData("run --model logistic --genotypes 3", "1 or 2")]
    [InlineData("run --model logistic --front determinstic", "Did you mean 'deterministic'?")]
    [InlineData("run --model logistic --kernel float32-51", "Did you mean 'float32-512'?")]
    [InlineData("run --model logistic -N 1e9 --kernel float32-256", "float64")]
    public void Bad_input_gets_one_line_and_status_2(string line, string cause) => Invocation.Of(line).IsRefused(cause);
}
