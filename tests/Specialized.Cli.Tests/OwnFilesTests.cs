using System.Text.Json.Nodes;
using Specialized.Files;

namespace Specialized.Cli.Tests;

/// <summary>Nothing that a user made is ever replaced or removed, and nothing is lost with the work folder.</summary>
public sealed class OwnFilesTests : IDisposable
{
    private const string Wave = "--model cooperative -p r0=0.05 -p B=10 --seed 1";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_report_keeps_the_users_files_and_writes_beside_them()
    {
        Run($"run {Wave} --target-error 0.3");
        string[] theirs = ["paper/figures/tree.svg", "paper/figures/variance.csv", "paper/report.html"];
        Plant(theirs);
        for (int round = 0; round < 2; round++)
        {
            Invocation report = Invocation.Of("report --json", _folder / "a", "--out", _folder / "paper");
            Assert.EndsWith("report.specialized.html", (string)report.Json["report"]!);
            Assert.Contains("variance.csv was not written by this program", report.Error);
            Assert.StartsWith("panel,", File.ReadAllText(_folder / "paper/figures/variance.specialized.csv"));
            AreKept(theirs);
        }
    }

    [Fact]
    public void A_figure_of_ours_is_renewed_or_removed_until_the_user_changes_it()
    {
        Run($"run {Wave} -N 1e4,2e4 --target-error 0.3");
        Run($"run {Wave} --target-error 0.3 --genotypes 1", "b");
        Invocation.Of("report", _folder / "a", "--out", _folder / "paper");
        string before = File.ReadAllText(_folder / "paper/figures/variance.csv");
        File.AppendAllText(_folder / "paper/figures/scaling.svg", "<!-- retouched -->");
        Invocation.Of("report", _folder / "b", "--out", _folder / "paper");
        Assert.NotEqual(before, File.ReadAllText(_folder / "paper/figures/variance.csv"));
        Assert.False(File.Exists(_folder / "paper/figures/scaling.csv"));
        Assert.EndsWith("retouched -->", File.ReadAllText(_folder / "paper/figures/scaling.svg"));
    }

    [Fact]
    public void Writers_into_one_folder_leave_one_set_of_files()
    {
        string[] names = ["a.csv", "b.csv", "figures/c.svg"];
        OwnFiles[] writers = [.. Enumerable.Range(0, 4).Select(_ => new OwnFiles(_folder / "a", Assert.Fail))];
        Parallel.For(0, writers.Length, writer =>
        {
            for (int round = 0; round < 5; round++)
            {
                Array.ForEach(names, name => writers[writer].Write(name, $"{writer} {round}", "opening"));
            }
        });
        Array.ForEach(names, name => new OwnFiles(_folder / "a", Assert.Fail).Write(name, "last", "opening"));
        Assert.Equal([OwnFiles.ListName, .. names], FilesIn("a"));
    }

    [Fact]
    public void Copies_beside_a_users_file_go_once_its_name_is_free()
    {
        var files = new OwnFiles(_folder / "a", _ => { });
        Plant("a/x.csv", "a/x.specialized.csv");
        Assert.EndsWith("x.specialized-2.csv", files.Write("x.csv", "old", "opening"));
        File.Delete(_folder / "a/x.csv");
        files.Write("x.csv", "new", "opening");
        Assert.Equal([OwnFiles.ListName, "x.csv", "x.specialized.csv"], FilesIn("a"));
        AreKept("a/x.specialized.csv");
    }

    [Fact]
    public void Files_from_before_the_list_give_way_but_are_kept()
    {
        Run($"run {Wave} --target-error 0.3");
        Invocation.Of("report", _folder / "a");
        File.Delete(_folder / "a/.specialized-files");
        File.AppendAllText(_folder / "a/figures/variance.svg", "<!-- retouched -->");
        File.Copy(_folder / "a/figures/variance.svg", _folder / "a/figures/tree.svg");
        Assert.Contains("files from an earlier version", Invocation.Of("report", _folder / "a").Error);
        Assert.EndsWith("</svg>\n", File.ReadAllText(_folder / "a/figures/variance.svg"));
        Assert.All(["variance.earlier", "tree"], name =>
            Assert.EndsWith("retouched -->", File.ReadAllText(_folder / $"a/figures/{name}.svg"))
        );
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    public void Figures_outlast_their_data_and_the_missing_series_is_named(int lost, int status)
    {
        Run($"run {Wave} -N 1e4,2e4 --target-error 0.3");
        Invocation.Of("report", _folder / "a");
        string[] figures = Directory.GetFiles(_folder / "a/figures");
        Directory.Delete(_folder / "a/work", recursive: true);
        Array.ForEach(Directory.GetFiles(_folder / "a/series")[..lost], series => File.WriteAllText(series, "PAR1"));
        Invocation report = Invocation.Of("report", _folder / "a");
        Assert.Equal(status, report.Status);
        Assert.Contains(".parquet is missing or damaged", report.Error);
        Assert.All(figures, figure => Assert.True(File.Exists(figure)));
    }

    [Theory]
    [InlineData("reproduce S9", "index.html")]
    [InlineData("reproduce S9", "figure-S9.svg")]
    [InlineData($"genealogy {Wave} -N 100 --replicates 3", "figures/tree.svg")]
    [InlineData($"slurm {Wave} --shards 1", "slurm/submit.sh")]
    public void The_other_verbs_keep_them_too(string line, string name)
    {
        Plant($"a/{name}");
        Assert.Contains("was not written by this program", Run(line).Error);
        AreKept($"a/{name}");
    }

    [Theory]
    [InlineData("estimates.csv")]
    [InlineData("spectra.csv")]
    public void A_folder_with_someone_elses_tables_is_refused(string table)
    {
        Plant($"a/{table}", "a/work/notes.txt");
        Invocation.Of($"run {Wave} --out", _folder / "a").IsRefused("other results that would be overwritten");
    }

    [Fact]
    public void A_report_needs_no_work_folder()
    {
        Run($"run {Wave} -N 1e4,2e4 --target-error 0.3");
        Run($"run {Wave} -N 100 --replicates 30 --generations 600");
        Run($"run {Wave} --replicates 30 --patches 8");
        Run($"genealogy {Wave} -N 100 --replicates 5");
        string[] Figures() =>
            [
                .. Invocation.Of("report --json", _folder / "a").Json["figures"]!
                    .AsArray()
                    .Select(figure => File.ReadAllText((string)figure!["csv"]!)),
            ];
        string[] before = Figures();
        Directory.Delete(_folder / "a/work", recursive: true);
        Assert.Equal(10, before.Length);
        Assert.Equal(before, Figures());
    }

    [Fact]
    public void A_run_after_the_work_was_removed_keeps_the_earlier_points_and_the_longer_series()
    {
        Run($"run {Wave} -N 1e4,2e4 --replicates 30 --generations 3000");
        string[] before = Stored.Results(_folder / "a");
        Directory.Delete(_folder / "a/work", recursive: true);
        Run($"run {Wave} -N 2e4 --replicates 5 --generations 3000");
        Assert.Equal(before, Stored.Results(_folder / "a"));
    }

    /// <summary>A folder in the table's place blocks the rename, as a spreadsheet does on Windows.</summary>
    [Fact]
    public void A_table_that_cannot_be_replaced_hides_no_result()
    {
        const string Line = $"run {Wave} --target-error 0.3 --json";
        JsonNode expected = Run(Line).Json;
        File.Delete(_folder / "a/estimates.csv");
        Directory.CreateDirectory(_folder / "a/estimates.csv");
        Invocation blocked = Invocation.Of(Line, "--out", _folder / "a");
        Assert.Equal(1, blocked.Status);
        Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse(blocked.Output)));
        Assert.Contains("estimates.csv could not be replaced. If it is open in a spreadsheet", blocked.Error);
    }

    private Invocation Run(string line, string folder = "a")
    {
        Invocation invocation = Invocation.Of(line, "--out", _folder / folder);
        Assert.True(invocation.Status == 0, invocation.Error);
        return invocation;
    }

    private string[] FilesIn(string folder) =>
        [
            .. Directory
                .GetFiles(_folder / folder, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(_folder / folder, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    private void Plant(params string[] names)
    {
        foreach (string name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_folder / name)!);
            File.WriteAllText(_folder / name, "mine");
        }
    }

    private void AreKept(params string[] names) =>
        Assert.All(names, name => Assert.Equal("mine", File.ReadAllText(_folder / name)));
}
