using System.Text.Json.Nodes;
using Specialized.Compiler;
using Specialized.Files;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Tests;

/// <summary>
/// Folders of every format open whole. Each fixture was left by an interrupted run, so its last point has only
/// checkpoints, and the JSON beside it is what that version printed for the undisturbed run. format-1 was written by
/// commit d6b513f, and format-1-protocols by commit 4329034. The latter and format-2 hold the study of protocols.toml,
/// format-2-individuals that of individuals.toml, format-2-projected that of projected.toml, and format-2-lags that of
/// lags.toml.
/// </summary>
public sealed class FormatTests : IDisposable
{
    // The points of protocols.toml whose estimates format 1 had wrong or lacked.
    private const int Sharp = 3;
    private const int Tiny = 4;

    private const string SharpPoint =
        "run --model allee -p g0=0.5 -p threshold=0.2 --migration 0.1 -N 1e5 --genotypes 1 --protocol "
        + "stationary --replicates 64 --seed 7";

    private static readonly string[] Estimates =
    [
        "velocity",
        "front_diffusion",
        "diversity_loss",
        "pair_time",
        "triple_to_pair_ratio",
        "beta_alpha",
        "winner_position",
        "fixation_time",
        "extent",
        "extent_sd",
        "core_heterozygosity",
    ];
    private readonly TemporaryFolder _folder = new();

    private string Folder => _folder / "a";

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("format-1", new int[0], false)]
    [InlineData("format-1-protocols", new[] { Sharp, Tiny }, false)]
    [InlineData("format-1-protocols", new[] { Sharp, Tiny }, true)]
    [InlineData("format-2", new int[0], false)]
    [InlineData("format-2-fixation", new int[0], false)]
    [InlineData("format-2-projected", new int[0], false)]
    [InlineData("format-2-individuals", new int[0], false)]
    public void A_folder_opens_whole_and_continues_with_no_replicate_done_again(
        string fixture,
        int[] corrected,
        bool byStudy
    )
    {
        Stored.Copy(Fixture(fixture), Folder);
        string[] units = Stored.Files(Folder, "*.unit");
        string[] unfinished = [.. Stored.Files(Folder, "*.checkpoint").Select(Path.GetDirectoryName).Distinct()!];
        JsonArray points = (
            byStudy
                ? Invocation.Of("run --json", Fixture("protocols.toml"), "--out", Folder)
                : Invocation.Of("run --json", Folder)
        ).Json["points"]!.AsArray();
        Assert.Equal(unfinished, Stored.Files(Folder, "*.unit").Except(units).Select(Path.GetDirectoryName).Distinct());

        JsonArray expected = JsonNode.Parse(File.ReadAllText(Fixture($"{fixture}.json")))!["points"]!.AsArray();
        Assert.Equal(
            expected.Select(point => (long)point!["total_generations"]!),
            points.Select(point => (long)point!["total_generations"]!)
        );
        foreach (int i in Enumerable.Range(0, points.Count).Except(corrected))
        {
            foreach (string key in Estimates.Where(key => expected[i]![key] is not null))
            {
                Expect.Close((double)expected[i]![key]!["value"]!, (double?)points[i]![key]?["value"], 1e-9);
            }
        }
    }

    [Fact]
    public void Longer_lags_failed_points_and_packed_censuses_open_and_continue()
    {
        Stored.Copy(Fixture("format-2-lags"), Folder);
        JsonArray expected = JsonNode.Parse(File.ReadAllText(Fixture("format-2-lags.json")))!["points"]!.AsArray();
        void Has(Invocation run, int finished)
        {
            foreach ((JsonNode? stored, JsonNode? point) in expected.Zip(run.Json["points"]!.AsArray()).Take(finished))
            {
                string[] exact = ["lag", "replicates", "total_generations", "failure", "undetected"];
                Assert.All(exact, key => Assert.Equal(stored![key]?.ToJsonString(), point![key]?.ToJsonString()));
                foreach (string key in Estimates.Where(key => stored![key] is not null))
                {
                    Expect.Close((double)stored![key]!["value"]!, (double?)point![key]?["value"], 1e-9);
                }
            }
        }

        Has(Invocation.Of("show --json", Folder), finished: 3);
        Has(Invocation.Of("run --json", Folder), finished: 4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_report_on_format_1_corrects_what_the_series_allow_and_names_the_rest(bool withoutWork)
    {
        Stored.Copy(Fixture("format-1-protocols"), Folder);
        if (withoutWork)
        {
            Directory.Delete(_folder / "a/work", recursive: true);
        }

        IReadOnlyList<PointResult> points = new FolderReader(new StoredFolder(Folder), _ => { })
            .Results(default)
            .Points;
        Expect.Agrees(3.145e-6, points[Sharp].FrontDiffusion, resolves: 0.25);
        Assert.Null(points[Tiny].DiversityLoss);
        Assert.Contains("run it into a new folder", Assert.Single(points[Tiny].Warnings));
        Assert.Equal([1, 1, 2], points.Take(3).Select(point => point.Plan.Choices.LagFactor));
        Assert.Contains(Invocation.Of("report --json", Folder).Json["figures"]!.AsArray(), figure =>
            (string)figure!["name"]! == "spectrum"
        );
    }

    /// <summary>
    /// Commit 4329034 wrote these labels for figure 2. It kept no waiting times, so any that appear were run anew.
    /// </summary>
    [Fact]
    public void The_labels_of_an_earlier_figure_2_are_taken_in()
    {
        Stored.Copy(Fixture("format-1-labels"), Folder);
        Assert.Equal(0, Invocation.Of("reproduce 2 --out", Folder).Status);
        PointResult point = new Studies.ResultFolder(_folder / "a/results/ancestry").Load().Points.Single();
        Assert.Equal((20, 0), (point.Replicates, point.TotalGenerations));
        Assert.Equal(0.3, point.Fixations.Probabilities.Single(bin => bin.From == -2).Probability.Value);
    }

    [Fact]
    public void The_theory_of_an_earlier_version_is_named_and_is_worked_out_anew_by_the_next_run()
    {
        Stored.Copy(Fixture("format-1-protocols"), Folder);
        Assert.Contains("7 of the 8 points are those of an earlier version", Invocation.Of("report", Folder).Error);
        Invocation.Of("run --model cooperative -p r0=0.02 -p B=10 --protocol stationary --replicates 24 --out", Folder);
        Assert.Contains("3 of the 8 points are those of an earlier version", Invocation.Of("report", Folder).Error);
    }

    [Fact]
    public void Replicates_that_two_versions_planned_are_never_pooled()
    {
        Stored.Copy(Fixture("format-1-protocols"), Folder);
        string expected = Invocation.Of(SharpPoint, "--out", _folder / "new").Output;
        Invocation.Of("merge", _folder / "new", "--out", Folder).IsRefused("different versions planned it");
        Invocation.Of("merge", Folder, _folder / "new").IsRefused("different versions planned it");

        // Without its manifest, nothing tells how the old replicates were sampled.
        File.Delete(_folder / "a/manifest.json");
        Assert.Equal(expected, Invocation.Of(SharpPoint, "--out", Folder).Output);
    }

    [Fact]
    public void Releases_that_drew_from_other_random_words_are_never_pooled()
    {
        Stored.Copy(Fixture("format-2-individuals"), Folder);
        Invocation.Of(
            "spread --model logistic -p r0=0.2 -N 20 --generations 10 --replicates 20 " + "--both-ways --seed 7 --out",
            _folder / "new"
        );
        Invocation.Of("merge", _folder / "new", "--out", Folder).IsRefused("different versions planned it");
    }

    [Fact]
    public void A_limit_on_generations_is_spent_on_the_lags_that_the_folder_has()
    {
        Stored.Copy(Fixture("format-1-protocols"), Folder);
        JsonNode point = Invocation
            .Of("run --model logistic -p r0=0.1 -N 20 --target-error 0.001 --max-generations 7e5 --json --out", Folder)
            .Json["points"]![0]!;
        Assert.Equal(280, (int)point["lag"]!);
        Assert.InRange((long)point["total_generations"]!, 6.7e5, 7e5);
    }

    [Fact]
    public void A_stored_prediction_of_another_build_is_replaced()
    {
        const string Line = "run --model logistic --replicates 2 --generations 100 --seed 1 --json --out";
        string expected = Invocation.Of(Line, Folder).Json["points"]![0]!["class"]!.ToString();
        string path = Assert.Single(Stored.Files(Folder, "*.sealed"));
        JsonNode theory = JsonNode.Parse(DurableFiles.ReadSealed(path))!;
        theory["class"] = "fully-pushed";
        theory["edition"] = "another";
        new DurableFiles(Folder).WriteSealed(path, System.Text.Encoding.UTF8.GetBytes(theory.ToJsonString()));
        Assert.Equal(expected, Invocation.Of(Line, Folder).Json["points"]![0]!["class"]!.ToString());
    }

    [Theory]
    [InlineData("format-1-protocols")]
    [InlineData("format-2")]
    public void A_model_is_known_however_its_formula_was_printed(string fixture)
    {
        Stored.Copy(Fixture(fixture), Folder);
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(_folder / "a/manifest.json"))!;
        foreach (JsonNode? model in manifest["models"]!.AsArray())
        {
            model!["formula"] = $"({model["formula"]})";
            model["hash"] = model["fingerprinted"] is null
                ? "as another printer would have it"
                : (string)model["hash"]!;
        }

        File.WriteAllText(_folder / "a/manifest.json", manifest.ToJsonString());
        Assert.Equal(8, Invocation.Of("run --dry-run --json", Folder).Json["points"]!.AsArray().Count);
    }

    [Fact]
    public void A_changed_model_of_format_1_is_still_refused()
    {
        Stored.Copy(Fixture("format-1-protocols"), Folder);
        File.WriteAllText(
            _folder / "m.cs",
            "static class M { [GrowthModel(\"logistic\")] static double R(double rho, double r0 = 0.01) => r0 * "
                + "(1 - rho * rho); }"
        );
        Invocation
            .Of("run --model-file", _folder / "m.cs", "--out", Folder)
            .IsRefused("holds a different model 'logistic'");
    }

    /// <summary>
    /// Folders hold these, so they must never change. Between them the models use every kind of node.
    /// </summary>
    [Fact]
    public void Fingerprints_are_frozen()
    {
        const string Everything =
            "(rho < a && rho <= 2 || rho > 3 || rho >= 4 || rho == 5 || rho != 6 ? -exp(rho) : "
            + "log(rho)) / sqrt(abs(rho)) * min(rho, 1) + max(tanh(rho), rho^a) - 1";
        IEnumerable<GrowthModel> models =
        [
            .. BuiltInModels.Catalogue.Models.OrderBy(model => model.IsFecundity),
            ModelCompiler.FromExpression(Everything),
        ];
        Assert.Equal(
            "387877c0 ee7c3847 3a5b17e1 e7d7531f 524fbf5a 7426128e 756d4b28 6032d7ca 8159559a 3ab7fca4",
            string.Join(' ', models.Select(model => StoredModel.Of(model).Hash[..8]))
        );
    }

    private static string Fixture(string name) =>
        Path.Combine(Executable.Root, "tests/Specialized.Cli.Tests/Fixtures", name);
}
