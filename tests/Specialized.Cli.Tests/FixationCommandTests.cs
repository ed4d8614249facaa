using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

public sealed class FixationCommandTests : IDisposable
{
    private const string Wave = "fixation --model cooperative -p r0=0.04 -p B=10 -N 100 --seed 1 --replicates";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Shards_and_an_extension_give_the_files_of_one_run()
    {
        Run("30", "whole");
        Run("12 --threads 1", "extended");
        Run("30", "extended");
        Run("30 --shard 0/2", "first");
        Run("30 --shard 1/2", "second");
        Assert.Equal(
            0,
            Invocation.Of("merge", _folder / "first", _folder / "second", "--out", _folder / "merged").Status
        );

        Assert.Contains("theory S(ζ)", File.ReadAllText(_folder / "whole/figures/fixation.csv"));
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "extended"));
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "merged"));
    }

    [Fact]
    public void A_report_draws_the_same_figure_without_the_work()
    {
        Run("30", "a");
        string figure = File.ReadAllText(_folder / "a/figures/fixation.csv");
        Directory.Delete(_folder / "a/work", recursive: true);
        Directory.Delete(_folder / "a/figures", recursive: true);
        Assert.Equal(0, Invocation.Of("report", _folder / "a").Status);
        Assert.Equal(figure, File.ReadAllText(_folder / "a/figures/fixation.csv"));
    }

    [Fact]
    public void A_model_without_any_theory_is_measured_all_the_same()
    {
        JsonNode point = Invocation
            .Of(
                "fixation --model cooperative-dispersal -p r0=0.04 -p B=5 -p A=-0.5 -N 1000 --front "
                    + "deterministic --seed 1 "
                    + "--replicates 20 --json"
            )
            .Json["points"][0];
        JsonArray bins = point["fixation_probability"].AsArray();
        Expect.Close(1, bins.Sum(bin => (double)bin["probability"]["value"]), 1e-12);
        Assert.All(bins, bin => Assert.Null(bin["predicted"]));
    }

    [Fact]
    public void Individuals_run_on_the_exact_kernel_whichever_is_given_and_are_told_so()
    {
        const string Individuals = "run --model ricker -N 50 --protocol fixation --replicates 5 --seed 1 --json";
        JsonNode point = Invocation.Of($"{Individuals} --kernel float64-128").Json["points"][0];
        Assert.Equal("exact", (string)point["kernel"]);
        Assert.Contains("not on float64-128", point["warnings"].ToJsonString());
    }

    [Theory]
    [InlineData("fixation --model logistic --migration 1", "even and odd patches never meet")]
    [InlineData("run --model logistic --protocol fixation --patches 100", "chooses its own window")]
    [InlineData("fixation --model logistic --target-error 0.1", "belongs to the stationary protocol")]
    public void Bad_input_is_one_line(string line, string cause) => Invocation.Of(line).IsRefused(cause);

    private void Run(string replicates, string folder) =>
        Assert.Equal(0, Invocation.Of($"{Wave} {replicates} --out", _folder / folder).Status);
}
