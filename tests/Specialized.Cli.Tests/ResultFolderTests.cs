using System.Text.Json.Nodes;
using Specialized.Files;

namespace Specialized.Cli.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private const string Ensemble = "run --model cooperative -p r0=0.05 -N 1000,2000 --generations 2500 --seed 1";
    private const string Stationary = "run --model cooperative -p r0=0.05 -p B=8,10 -N 1000 --seed 1";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_manifest_says_where_the_results_came_from()
    {
        Succeed(Ensemble + " --replicates 3", "a");
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(_folder / "a/manifest.json"))!;
        Assert.Equal((2, 1, 2), ((int)manifest["format"]!, (int)manifest["seed"]!, manifest["study"]!.AsArray().Count));
        Assert.Contains("[GrowthModel(\"cooperative\")]", (string)manifest["models"]![0]!["source"]!);
        Assert.All(["program_version", "cpu", "kernel"], key => Assert.NotEmpty((string)manifest["runs"]![0]![key]!));
        Assert.Equal(1 + 2 * 4, File.ReadAllLines(_folder / "a/estimates.csv").Length);
    }

    [Theory]
    [InlineData(Ensemble + " --replicates 10", Ensemble + " --replicates 25")]
    [InlineData(Stationary + " --target-error 0.1", Stationary + " --target-error 0.05")]
    [InlineData(Ensemble + " --replicates 10 -p B=3", Ensemble + " --replicates 10 -p B=3,5")]
    public void Asking_for_more_gives_what_a_fresh_run_would_without_redoing_work(string first, string second)
    {
        Succeed(first, "a");
        string[] before = Stored.Files(_folder / "a", "*.unit");
        Assert.Equal(Succeed(second, "b").Output, Succeed(second, "a").Output);
        Assert.Equal(Stored.Results(_folder / "b"), Stored.Results(_folder / "a"));

        // A unit's name starts with its first replicate, so doing one again would repeat a name's start.
        string[] after = Stored.Files(_folder / "a", "*.unit");
        Assert.Subset(after.ToHashSet(), before.ToHashSet());
        Assert.Distinct(after.Select(path => path[..path.LastIndexOf('-')]));
    }

    [Fact]
    public void Asking_for_less_or_for_other_points_loses_nothing()
    {
        Succeed(Ensemble + " --replicates 25", "a");
        string[] results = Stored.Results(_folder / "a");
        string[] rows = File.ReadAllLines(_folder / "a/estimates.csv");
        Assert.Equal(10, (int)Succeed(Ensemble + " --replicates 10 --json", "a").Json["points"]![0]!["replicates"]!);
        Assert.Equal(results, Stored.Results(_folder / "a"));
        Succeed(Ensemble + " --replicates 10 -p B=3", "a");
        Assert.Subset(File.ReadAllLines(_folder / "a/estimates.csv").ToHashSet(), rows.ToHashSet());
    }

    [Fact]
    public void A_folder_keeps_its_drawn_seed_and_can_be_continued_by_name()
    {
        const string Line = "run --model logistic -p r0=0.05 --replicates 4 --generations 500";
        string first = Succeed(Line, "a").Output;
        Assert.Equal(first, Succeed(Line, "a").Output);
        Assert.Equal(first, Invocation.Of("run", _folder / "a").Output);
    }

    [Fact]
    public void Another_seed_or_model_is_refused_with_the_difference_and_changes_nothing()
    {
        Succeed(Ensemble + " --replicates 3", "a");
        string path = _folder / "a/manifest.json";
        string manifest = File.ReadAllText(path);
        Invocation.Of("run --model cooperative --seed 2 --out", _folder / "a").IsRefused("seed 1, not 2");
        Invocation.Of("run --model allee --out", _folder / "a").IsRefused("'cooperative', not 'allee'");
        Assert.Equal(manifest, File.ReadAllText(path));

        JsonNode edited = JsonNode.Parse(manifest)!;
        edited["models"]![0]!["hash"] = "0";
        edited["models"]![0]!["formula"] = "r0 * B";
        File.WriteAllText(path, edited.ToJsonString());
        Invocation.Of(Ensemble + " --replicates 3 --out", _folder / "a").IsRefused("there r(r0, B) = r0 * B, but now");
    }

    [Theory]
    [InlineData("*.unit")]
    [InlineData("*.sealed")]
    [InlineData("*.parquet")]
    public void A_damaged_file_is_noticed_and_redone(string pattern)
    {
        Succeed(Ensemble + " --replicates 10", "a");
        string[] expected = Stored.Results(_folder / "a");
        string path = Stored.Files(_folder / "a", pattern)[0];
        byte[] bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
        Assert.Equal(
            pattern == "*.unit",
            Succeed(Ensemble + " --replicates 10", "a").Error.Contains("fails its checksum")
        );
        Assert.Equal(expected, Stored.Results(_folder / "a"));
    }

    [Theory]
    [InlineData(Ensemble + " --replicates 17")]
    [InlineData(Stationary + " --target-error 0.1")]
    [InlineData(Stationary + " --protocol stationary --replicates 21")]
    public void Merged_shards_are_the_undisturbed_run_and_missing_ones_are_named(string line)
    {
        string expected = Succeed(line, "whole").Output;
        string[] folders = [.. Enumerable.Range(0, 4).Select(shard => _folder / $"shard{shard}")];
        Array.ForEach([0, 2, 3], shard => Succeed($"{line} --shard {shard}/4", $"shard{shard}"));
        Invocation early = Invocation.Of("merge", folders[0], folders[2], folders[3]);
        Assert.Equal(1, early.Status);
        Assert.Contains("shard 1/4.", early.Error);

        Succeed($"{line} --shard 1/4", "shard1");
        Assert.Equal(expected, Invocation.Of("merge", [.. folders, "--out", _folder / "merged"]).Output);
        Array.ForEach(folders, folder => Directory.Delete(folder, recursive: true));
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "merged"));
        Assert.Equal(expected, Invocation.Of("merge", _folder / "merged").Output);
    }

    [Fact]
    public void Shards_of_a_point_that_fails_stop_early_and_merge_as_one_run_would()
    {
        const string Line = "run --model logistic --patches 40 --replicates 1e6 --seed 1";
        Array.ForEach([0, 1], shard => Succeed($"{Line} --shard {shard}/2", "a"));
        Invocation whole = Succeed(Line, "b");
        Invocation merged = Invocation.Of("merge", _folder / "a");
        Assert.Equal(whole.Output, merged.Output);
        Assert.Contains("touched the window's", merged.Error);
    }

    [Fact]
    public void Merged_shards_of_genealogies_get_their_figures_and_tskits_ids()
    {
        Array.ForEach([0, 1], shard =>
            Succeed($"genealogy --model cooperative -p r0=0.05 -p B=10 -N 100 --replicates 6 --shard {shard}/2", "a")
        );
        Invocation.Of("merge", _folder / "a");
        Assert.All(["spectrum", "mergers", "tree", "profiles"], name =>
            Assert.True(File.Exists(_folder / $"a/figures/{name}.svg"))
        );

        string[] nodes = File.ReadAllLines(Stored.Files(_folder / "a", "*.nodes.txt")[0])[1..];
        string[] edges = File.ReadAllLines(Stored.Files(_folder / "a", "*.edges.txt")[0]);
        Assert.All(Csv.Read(Directory.GetFiles(_folder / "a/trees", "*.csv")[0], Assert.Fail), row =>
        {
            int replicate = (int)Csv.Number(row, "replicate")!;
            Assert.Equal(row["time"], nodes[(int)Csv.Number(row, "tskit_node")!].Split('\t')[1]);
            Assert.True(
                row["parent"] == ""
                    || edges.Contains($"{replicate}\t{replicate + 1}\t{row["tskit_parent"]}\t{row["tskit_node"]}")
            );
        });
    }

    [Fact]
    public void Queued_jobs_keep_their_study_when_another_run_uses_the_folder()
    {
        Succeed("slurm" + Ensemble[3..] + " --replicates 8 --shards 2", "a");
        string snapshot = Path.GetFileNameWithoutExtension(Assert.Single(Stored.Files(_folder / "a", "snapshot-*")))[
            "snapshot-".Length..
        ];
        Assert.Contains(snapshot, File.ReadAllText(_folder / "a/slurm/shard.sh"));
        Assert.Contains(
            "is unfinished",
            Succeed("run --model cooperative -p r0=0.05 -N 1000 --generations 2500 --replicates 2", "a").Error
        );
        Array.ForEach([0, 1], shard => Invocation.Of($"run --snapshot {snapshot} --shard {shard}/2", _folder / "a"));
        Assert.Equal(
            Succeed(Ensemble + " --replicates 8", "b").Output,
            Invocation.Of($"merge --snapshot {snapshot}", _folder / "a").Output
        );
    }

    [Fact]
    public void A_fixed_count_below_what_a_target_took_shrinks_nothing()
    {
        Succeed(Stationary + " --target-error 0.05", "a");
        string[] results = Stored.Results(_folder / "a");
        Succeed(Stationary + " --protocol stationary --replicates 83", "a");
        Assert.Equal(results, Stored.Results(_folder / "a"));
    }

    [Fact]
    public void A_shard_that_runs_out_of_time_fails()
    {
        Invocation shard = Invocation.Of(
            Ensemble + " --replicates 1e6 --shard 0/2 --time-limit 0.05 --out",
            _folder / "a"
        );
        Assert.Equal((1, true), (shard.Status, shard.Error.Contains("Shard 0/2 is unfinished")));
    }

    [Fact]
    public void A_study_file_runs_under_the_command_lines_overrides()
    {
        File.WriteAllText(
            _folder / "study.toml",
            "title = \"<script>=1+1\"\nseed = 5\nout = 'a b'\nreplicates = 3\ngenerations = 300\n[[sweep]]\n"
                + "model = \"logistic\"\n[[sweep]]\nmodel = \"allee\"\nN = [1e3, 1e4]\n"
        );
        JsonArray points = Invocation.Of("run --replicates 4 --json", _folder / "study.toml").Json["points"]!.AsArray();
        Assert.Equal(
            [("logistic", 1200), ("allee", 1200), ("allee", 1200)],
            points.Select(point => ((string)point!["model"]!, (int)point["total_generations"]!))
        );
        Assert.Equal(
            "<script>=1+1",
            (string)JsonNode.Parse(File.ReadAllText(_folder / "a b/manifest.json"))!["title"]!
        );
        Invocation.Of("run -N 1e13", _folder / "study.toml").IsRefused("study.toml:6: The carrying capacity");
    }

    [Fact]
    public void Every_example_plans_and_a_dry_run_writes_nothing()
    {
        foreach (string example in Directory.GetFiles(Path.Combine(Executable.Root, "examples"), "*.toml"))
        {
            Assert.True(
                (double)Invocation.Of("run --dry-run --json", example, "--out", _folder / "a").Json["core_seconds"]! > 0
            );
        }

        Assert.False(Directory.Exists(_folder / "a"));
    }

    [Fact]
    public void A_folder_of_a_later_format_is_refused()
    {
        File.WriteAllText(_folder / "manifest.json", "{ \"format\": 99 }");
        Invocation.Of("merge", _folder.Path).IsRefused("format 99");
    }

    [Theory]
    [InlineData("run --model logistic --shard 0/2", "--out")]
    [InlineData("run --model logistic --shard 2/2", "I/K")]
    [InlineData("run --model logistic --target-error 5", "a fraction")]
    [InlineData("run --model logistic --target-error 0.1 --replicates 5", "either")]
    [InlineData("run --model logistic --target-error 0.1 --generations 5", "stationary")]
    [InlineData("run --model logistic --max-generations 100", "limit on generations")]
    [InlineData("run missing.toml", "no such file")]
    [InlineData("merge missing", "not a result folder")]
    public void Bad_input_gets_one_line_and_status_2(string line, string cause) => Invocation.Of(line).IsRefused(cause);

    private Invocation Succeed(string line, string folder)
    {
        Invocation invocation = Invocation.Of(line, "--out", _folder / folder);
        Assert.True(invocation.Status == 0, invocation.Error);
        return invocation;
    }
}
