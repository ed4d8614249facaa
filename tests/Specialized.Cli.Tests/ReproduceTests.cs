using System.Xml.Linq;
using Specialized.Protocols.Ensemble;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Reports.Paper;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Tests;

public sealed class ReproduceTests : IDisposable
{
    private const string Fast = "seed = 1\nmodel = \"cooperative\"\n";
    private const string Sweep =
        Fast + "capacity = [1e4, 2e4, 4e4]\ntarget_error = 0.15\nparameters = { r0 = 0.08, B = [8, 10] }\n";
    private const string Labels = Fast + "capacity = 100\nreplicates = 25\nparameters = { r0 = 0.04, B = 10 }\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_figure_of_theory_runs_no_study()
    {
        Assert.Empty(Reproduce("a", "1 s9 --json").Json["studies"]!.AsArray());
        Assert.Equal(
            [".specialized-files", "figure-1.csv", "figure-1.svg", "figure-S9.csv", "figure-S9.svg", "index.html"],
            Directory.GetFileSystemEntries(_folder / "a").Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Contains("Cooperativity B", XDocument.Load(_folder / "a/figure-1.svg").Root!.Value);
    }

    [Fact]
    public void A_dry_run_plans_every_built_in_study_and_writes_nothing()
    {
        Assert.Equal(8, Reproduce("a", "--dry-run --quick --json").Json["studies"]!.AsArray().Count);
        Assert.False(Path.Exists(_folder / "a"));
    }

    [Fact]
    public void A_study_is_copied_on_first_use_and_points_to_its_result_folder()
    {
        // The last of so many shards has nothing to step.
        Assert.Equal(0, Reproduce("a", "2 --shard 999/1000").Status);
        Assert.Equal(
            [_folder / "a/studies/ancestry.toml"],
            Directory.GetFiles(_folder / "a/studies").Select(path => path.Replace('\\', '/'))
        );
        Assert.Equal(
            Path.GetFullPath(_folder / "a/results/ancestry"),
            new PaperStudies(_folder / "a").Read("ancestry").Out
        );
    }

    [Fact]
    public void A_quick_run_is_marked_and_a_full_one_after_it_gives_the_full_figure()
    {
        Edit("cooperative", Sweep, "a", "b");
        Assert.Equal(0, Reproduce("a", "S4 --quick").Status);
        Assert.Contains(Quick.Notice, Read("a/index.html"));
        Assert.DoesNotContain(",20000,", Read("a/figure-S4.csv"));

        Assert.Equal((0, 0), (Reproduce("a", "S4").Status, Reproduce("b", "S4").Status));
        Assert.Contains(",20000,", Read("a/figure-S4.csv"));
        Assert.Equal(Read("b/index.html"), Read("a/index.html"));
    }

    [Fact]
    public void Shards_and_threads_change_no_figure()
    {
        Edit("cooperative", Sweep, "a", "b");
        Edit("ancestry", Labels, "a", "b");
        Assert.Equal((0, 0), (Reproduce("a", "2 S3 --shard 0/2").Status, Reproduce("a", "2 S3 --shard 1/2").Status));
        Assert.False(File.Exists(_folder / "a/index.html"));
        Assert.Equal(0, Invocation.Of("merge", _folder / "a/results/cooperative").Status);
        Assert.Equal((0, 0), (Reproduce("a", "2 S3 --threads 1").Status, Reproduce("b", "2 S3 --threads 3").Status));
        Assert.Equal(Read("b/index.html"), Read("a/index.html"));
        Assert.Contains("25 fixations", Read("a/figure-2.csv"));
    }

    [Fact]
    public void Studies_whose_points_give_no_number_leave_empty_panels_and_say_so()
    {
        string[] studies =
        [
            .. PaperFigure.All.SelectMany(figure => figure.Studies).Distinct().Where(study => study != "ancestry"),
        ];
        Array.ForEach(studies, study =>
            Edit(
                study,
                Fast
                    + "capacity = [1e4, 1e5]\npatches = 8\nreplicates = 2\ngenerations = 500\nparameters = { r0 "
                    + "= 0.04, B = 0 }\n",
                "a"
            )
        );

        Invocation run = Reproduce("a", "3 4 5 6 S3 S4 S5 S6 S7 S8 --json");
        Assert.Equal(10, run.Json["figures"]!.AsArray().Count);
        Assert.Contains("figure S8: Panel A is empty", run.Error);
        Assert.Contains("wall", Read("a/index.html"));
    }

    [Fact]
    public void An_edited_study_gets_the_warnings_of_a_run()
    {
        Edit("cooperative", Fast + "capacity = [50, 600]\ntarget_error = 0.3\nparameters = { B = 10 }\n", "a");
        string[] warnings =
        [
            .. Invocation
                .Of("run", _folder / "a/studies/cooperative.toml")
                .Error.Split('\n')
                .Where(line => line.StartsWith("warning: ", StringComparison.Ordinal)),
        ];
        Assert.Contains(warnings, warning => warning.Contains("within ten individuals"));
        string error = Reproduce("a", "S4").Error;
        Assert.All(warnings, warning => Assert.Contains(warning["warning: ".Length..], error));
    }

    [Fact]
    public void A_replayed_run_is_the_stored_replicate_and_keeps_its_winner()
    {
        var point = new SweepPoint(BuiltInModels.Catalogue["logistic"].With(("r0", 0.05)), 200);
        string folder = _folder / "run";
        Assert.Equal(
            0,
            Invocation
                .Of("run --model logistic -p r0=0.05 -N 200 --replicates 12 --generations 12000 --seed 1 --out", folder)
                .Status
        );
        var reader = new FolderReader(new(folder), Assert.Fail);
        PointPlan plan = new Planner(1).Plan(point, new RunOptions { Replicates = 12, Generations = 12_000 });
        FrontPath[] paths =
        [
            .. Enumerable.Range(0, 12).Select(replicate => FrontPath.Replay(plan, replicate, default)!),
        ];

        Assert.Equal(
            reader
                .Observations(reader.Results(default).Points[0])
                .Cast<SampledSeries>()
                .Select(series => series.Position),
            paths.Select(path => path.Position)
        );
        Assert.All(paths, path => Assert.InRange(path.Frequency[0], 0.48, 0.52));
        Assert.Equal([0.0, 1.0], paths.Select(path => path.Frequency[^1]).Distinct().Order());
    }

    [Theory]
    [InlineData("7", "Unknown figure '7'")]
    [InlineData("1 --quik", "Did you mean '--quick'?")]
    [InlineData("1 --threads 0", "number of threads")]
    [InlineData("3 --shard 2/2", "--shard must be I/K")]
    public void Bad_input_is_refused_before_anything_is_written(string arguments, string cause)
    {
        Reproduce("a", arguments).IsRefused(cause);
        Assert.False(Path.Exists(_folder / "a"));
    }

    [Fact]
    public void A_key_that_labelled_fronts_would_ignore_is_refused()
    {
        Edit("ancestry", Labels + "generations = 100\n", "a");
        Reproduce("a", "2").IsRefused("The fixation protocol takes no number of generations");
    }

    [Fact]
    public void The_figures_need_a_folder() => Invocation.Of("reproduce 1").IsRefused("--out");

    private Invocation Reproduce(string folder, string arguments) =>
        Invocation.Of($"reproduce {arguments} --out", _folder / folder);

    private string Read(string file) => File.ReadAllText(_folder / file);

    private void Edit(string study, string text, params string[] folders) =>
        Array.ForEach(folders, folder =>
            File.WriteAllText(
                Path.Combine(Directory.CreateDirectory(_folder / $"{folder}/studies").FullName, $"{study}.toml"),
                text
            )
        );
}
