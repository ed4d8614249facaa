using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>The verb spread, and the options of the individual-based life cycle.</summary>
public sealed class SpreadCommandTests : IDisposable
{
    private const string Release =
        "spread --model ricker -p R=2 -N 50 --release 2 --generations 12 --censuses 20 --seed 1 --replicates";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Shards_and_an_extension_give_the_files_of_one_run()
    {
        Run("60", "whole");
        Run("12 --threads 1", "extended");
        Run("60", "extended");
        Run("60 --shard 0/2", "first");
        Run("60 --shard 1/2", "second");
        Assert.Equal(
            0,
            Invocation.Of("merge", _folder / "first", _folder / "second", "--out", _folder / "merged").Status
        );
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "extended"));
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "merged"));
    }

    [Fact]
    public void A_report_draws_the_same_figures_without_the_work()
    {
        Run("60", "a");
        string[] names = ["extent", "space-time", "release-diversity"];
        string[] Figures() => [.. names.Select(name => File.ReadAllText(_folder / $"a/figures/{name}.csv"))];
        string[] figures = Figures();
        Directory.Delete(_folder / "a/work", recursive: true);
        Directory.Delete(_folder / "a/figures", recursive: true);
        Assert.Equal(0, Invocation.Of("report", _folder / "a").Status);
        Assert.Equal(figures, Figures());
    }

    /// <summary>Dahirel and others (2021), doi:10.1111/oik.08278, give the speed 0.859 for this model.</summary>
    [Fact]
    public void Dispersal_that_rises_with_density_gives_the_published_speed()
    {
        JsonNode point = Invocation
            .Of(
                "spread --fecundity 5^(1-n/N) --dispersal 1/(1+4*exp(-rho)) --migration 1 -N 225 --replicates "
                    + "500 --seed 1 --json"
            )
            .Json["points"][0];
        Assert.Equal(0.859, (double)point["extent"]["value"] / 100, 0.015);
        Assert.Equal(101, point["by_generation"].AsArray().Count);
    }

    [Fact]
    public void A_study_file_says_what_the_options_do()
    {
        File.WriteAllText(
            _folder / "s.toml",
            """
            protocol = "spread"
            fecundity = "R/(1+(R-1)*rho)"
            dispersal = "1/(1+rho)"
            offspring = "negative-binomial:2"
            dispersal_kernel = [0.25, 0.5, 0.25]
            release = [3, 5]
            detection_limit = 2
            both_ways = true
            generations = 8
            replicates = 50
            seed = 1
            N = 40
            parameters.R = 3
            """
        );
        Invocation typed = Invocation.Of(
            "spread --fecundity R/(1+(R-1)*rho) --dispersal 1/(1+rho) --offspring negative-binomial:2 "
                + "--dispersal-kernel 0.25,0.5,0.25 "
                + "--release 3,5 --detection-limit 2 --both-ways --generations 8 --replicates 50 --seed 1 -N 40 -p R=3"
        );
        Assert.Equal(0, typed.Status);
        Assert.Equal(typed.Output, Invocation.Of("run", _folder / "s.toml").Output);
    }

    [Fact]
    public void A_parameter_may_still_have_the_name_of_a_new_key_or_of_the_count()
    {
        File.WriteAllText(
            _folder / "s.toml",
            """
            growth = "r0*(1-rho^n)*(release+dispersal+offspring+fecundity)/4"
            parameters = { n = 2, release = 1, dispersal = 1, offspring = 1, fecundity = 1 }
            """
        );
        JsonNode point = Invocation.Of("theory --no-lattice --json", _folder / "s.toml").Json["points"][0];
        Expect.Close(2 * Math.Sqrt(0.125 * 0.01), (double)point["velocity"], 1e-9);
    }

    [Fact]
    public void A_growth_rate_means_the_fecundity_of_its_exponential()
    {
        double Speed(string model) => (double)Invocation.Of($"theory {model} --json").Json["points"][0]["velocity"];
        Expect.Close(
            Speed("--fecundity exp(0.2*(1-rho)*(1+6*rho))"),
            Speed("--model cooperative -p r0=0.2 -p B=6 --offspring poisson"),
            1e-9
        );
    }

    [Fact]
    public void The_count_cannot_be_mistaken_for_the_density_or_a_parameter()
    {
        File.WriteAllText(
            _folder / "m.cs",
            """
            static class M
            {
                [Fecundity("x")] static double W(double n, double N) => 4 / (1 + 3 * n / N);
                [Dispersal("x")] static double D(double n) => n / (n + 10);
            }
            """
        );
        Invocation.Of("spread --model-file", _folder / "m.cs").IsRefused("write [Count] double n");
        Assert.Contains("give it a value", Invocation.Of("theory --no-lattice --growth r0*(1-rho^n)").Error);
    }

    [Fact]
    public void A_class_that_cannot_show_is_not_printed_without_a_word() =>
        Assert.Contains(
            "too small for the class to show",
            Invocation.Of("spread --model ricker-allee -p R=5 -p a=0.01 -N 225 --generations 2").Error
        );

    [Theory]
    [InlineData("spread --fecundity 2-3*rho -N 20", "is negative")]
    [InlineData("spread --fecundity 1/(n-1)", "is infinite")]
    [InlineData("spread --fecundity 4^(1-n/N) -p N=100", "has to be the carrying capacity")]
    [InlineData("theory --fecundity 4^(1-n/N) -p N=100", "has to be the carrying capacity")]
    [InlineData("spread --fecundity 2", "without bound")]
    [InlineData("spread --model ricker -p R=5 --dispersal 1+9*rho", "probability of leaving")]
    [InlineData("spread --model ricker -p R=5 --dispersal-kernel 0.5,0.4", "must sum to 1")]
    [InlineData("spread --model ricker -p R=5 --dispersal-kernel gaussian:99", "between 0.1 and 50")]
    [InlineData("spread --model ricker -p R=5 --offspring negative-binomial", "needs its k")]
    [InlineData("spread --model ricker -p R=5 --generations 1e4 --censuses all", "censuses")]
    [InlineData("spread --model logistic --dispersal-kernel gaussian:2", "With wright-fisher offspring")]
    [InlineData("spread --model logistic -N 10 --release 11", "cannot be released")]
    [InlineData("run --model logistic -p r0=1.6", "--offspring poisson")]
    [InlineData("run --model ricker -p R=5 --release 3", "takes no release")]
    [InlineData("run --model ricker -p R=5 --front deterministic", "needs wright-fisher")]
    [InlineData("run --model ricker -p R=0.9", "without bound")]
    [InlineData("run --fecundity 0.9/(1+rho)", "no travelling front")]
    public void Bad_input_is_one_line(string line, string cause) => Invocation.Of(line).IsRefused(cause);

    private void Run(string replicates, string folder) =>
        Assert.Equal(0, Invocation.Of($"{Release} {replicates} --out", _folder / folder).Status);
}
