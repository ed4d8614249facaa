using System.Globalization;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

public class GenealogyCommandTests
{
    private const string Small = "genealogy --model cooperative -p B=3 -p r0=0.05 -N 100 --sample 6 --seed 1";

    [Fact]
    public void The_json_has_each_estimate_beside_its_prediction()
    {
        JsonNode point = Invocation.Of($"{Small} --replicates 20 --json").Json["points"][0];
        Assert.All(["pair_time", "triple_to_pair_ratio", "merger_position", "merger_density", "beta_alpha"], key =>
            Assert.True((double)point[key]["error"] > 0)
        );
        Assert.Equal(5, point["site_frequency_spectrum"].AsArray().Count);
        Assert.Equal(1, point["site_frequency_spectrum"].AsArray().Sum(share => (double)share["value"]), 1e-12);
        Assert.Equal(1, point["merger_histogram"].AsArray().Sum(bin => (double)bin["share"]["value"]), 1e-12);

        // k/q is the lattice's. The continuum has 1.5.
        var lattice = new LatticeWave(
            BuiltInModels
                .Catalogue["cooperative"]
                .With(point["parameters"].AsObject().Select(pair => (pair.Key, (double)pair.Value))),
            0.25
        );
        double a = lattice.K / lattice.Q;
        Assert.Equal(a, (double)point["predicted"]["beta_alpha"], 1e-6);
        Assert.Equal((1 + 1.5 * a) / (1 + a), (double)point["predicted"]["triple_to_pair_ratio"], 1e-6);
    }

    [Fact]
    public void A_sample_of_two_has_only_a_pair_time()
    {
        JsonNode point = Invocation
            .Of("genealogy --model logistic -p r0=0.05 -N 100 --sample 2 --replicates 3 --seed 1 --json")
            .Json["points"][0];
        Assert.True((double)point["pair_time"]["value"] >= 1);
        Assert.Null(point["triple_to_pair_ratio"]);
        Assert.Null(point["beta_alpha"]);
    }

    [Fact]
    public void Shards_extensions_and_threads_give_the_files_of_one_run()
    {
        using var folder = new TemporaryFolder();
        string[] Files(string name) =>
            [
                .. Directory
                    .GetFiles(folder / name, "*.csv")
                    .Concat(Directory.GetFiles(folder / $"{name}/trees"))
                    .Order()
                    .Select(File.ReadAllText),
            ];
        void Run(string line, params string[] more) => Assert.NotNull(Invocation.Of($"{line} --json", more).Json);
        Run($"{Small} --replicates 12 --threads 1", "--out", folder / "whole");
        foreach (int replicates in new[] { 5, 12, 3 })
        {
            Run($"{Small} --replicates {replicates} --threads 3", "--out", folder / "extended");
        }

        Run($"{Small} --replicates 12 --shard 0/2", "--out", folder / "a");
        Run($"{Small} --replicates 12 --shard 1/2", "--out", folder / "b");
        Run("merge", folder / "a", folder / "b");
        Assert.Equal(8, Files("whole").Length);
        Assert.Equal(Files("whole"), Files("extended"));
        Assert.Equal(Files("whole"), Files("a"));
    }

    [Fact]
    public void The_tskit_tables_meet_its_requirements_and_hold_the_trees_of_the_other_files()
    {
        using var folder = new TemporaryFolder();
        string id = (string)
            Invocation.Of($"{Small} --replicates 9 --json --out", folder.Path).Json["points"][0]["point"];
        long[][] Table(string name, string header)
        {
            string[] lines = File.ReadAllLines(folder / $"trees/{id}.{name}.txt");
            Assert.Equal(header, lines[0]);
            return
            [
                .. lines
                    .Skip(1)
                    .Select(line =>
                        line.Split('\t').Select(cell => long.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                    ),
            ];
        }

        long[][] nodes = Table("nodes", "is_sample\ttime");
        long[][] edges = Table("edges", "left\tright\tparent\tchild");
        Assert.Equal(nodes.Select((_, node) => node < 6 ? 1L : 0), nodes.Select(node => node[0]));
        Assert.All(edges, edge => Assert.True(edge[1] == edge[0] + 1 && nodes[edge[2]][1] > nodes[edge[3]][1]));
        Assert.Equal(edges.OrderBy(edge => (nodes[edge[2]][1], edge[2], edge[3], edge[0])), edges);
        Assert.Distinct(edges.Select(edge => (edge[0], edge[3])));
        string Clade(long[][] tree, long node) =>
            node < 6
                ? $"n{node}"
                : "("
                    + string.Join(
                        ',',
                        tree.Where(edge => edge[2] == node)
                            .Select(edge => $"{Clade(tree, edge[3])}:{nodes[node][1] - nodes[edge[3]][1]}")
                    )
                    + ")";
        Assert.Equal(
            File.ReadAllLines(folder / $"trees/{id}.nwk"),
            edges
                .GroupBy(edge => edge[0])
                .OrderBy(tree => tree.Key)
                .Select(tree => Clade([.. tree], tree.Last()[2]) + ";")
        );
        Assert.Equal(1 + edges.Length + 9, File.ReadAllLines(folder / $"trees/{id}.csv").Length);
        Assert.True(File.Exists(folder / "figures/spectrum.svg"));
    }

    [Fact]
    public void A_study_can_mix_genealogies_with_rates_and_its_report_shows_both()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(
            folder / "study.toml",
            """
            model = "logistic"
            parameters.r0 = 0.05
            N = [100, 200]
            target_error = 0.3
            seed = 1
            out = "results"
            [[sweep]]
            [[sweep]]
            protocol = "genealogy"
            replicates = 4
            [[sweep]]
            sample = 3
            replicates = 4
            """
        );
        JsonNode run = Invocation.Of("run --json", folder / "study.toml").Json;
        Assert.Equal([null, null, 20, 20, 3, 3], run["points"].AsArray().Select(point => (int?)point["sample"]));
        Assert.Single(run["exponents"].AsArray());
        string[] figures =
        [
            .. Invocation
                .Of("report --json", folder / "results")
                .Json["figures"]
                .AsArray()
                .Select(figure => (string)figure["name"]),
        ];
        Assert.Empty(((string[])["variance", "spectrum", "mergers", "tree"]).Except(figures));
        Assert.Contains("T₃/T₂", File.ReadAllText(folder / "results/report.html"));
    }

    [Theory]
    [InlineData("genealogy --sample 1", "between 2 and 500")]
    [InlineData("genealogy --migration 1", "never meet")]
    [InlineData("genealogy -N 1 --sample 200", "more than half")]
    [InlineData("genealogy -p B=10 -N 1e12", "Use a smaller N")]
    [InlineData("genealogy --target-error 0.1", "takes no target error")]
    [InlineData("run --protocol genealogy --generations 100", "no number of generations")]
    [InlineData("run --protocol ensemble --sample 5", "belongs to the genealogy protocol")]
    public void Bad_input_is_one_line(string line, string cause) =>
        Invocation.Of($"{line} --model cooperative").IsRefused(cause);
}
