using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Specialized.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Small = "run --model cooperative -p B=10 --seed 1 --replicates 8";

    private readonly TemporaryFolder _folder = new();

    private string Page => File.ReadAllText(_folder / "a/report.html");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "-N 1e4,2e4 --generations 5000",
        "sweep profiles trajectories variance heterozygosity scaling exponents"
    )]
    [InlineData("--generations 5000 --genotypes 1", "profiles trajectories variance")]
    [InlineData("--generations 5000 --front deterministic", "profiles heterozygosity")]
    public void A_report_draws_what_the_folder_allows_and_names_the_rest(string options, string expected)
    {
        Run($"{Small} {options}");
        JsonNode report = Report();
        JsonArray figures = report["figures"].AsArray();
        Assert.Equal(expected.Split(' '), figures.Select(figure => (string)figure["name"]));
        Assert.Equal(6 - expected.Split(' ').Count(name => name != "sweep"), report["notes"].AsArray().Count);
        Assert.All(figures, figure => Assert.Equal("svg", XDocument.Load((string)figure["svg"]).Root.Name.LocalName));
        Assert.DoesNotContain("NaN", Page);
    }

    [Theory]
    [InlineData("--generations 5000")]
    [InlineData("--protocol stationary")]
    public void The_drawn_lines_have_the_slopes_of_the_estimates(string options)
    {
        JsonNode point = Run($"{Small} {options}")["points"][0];
        Report();
        Expect.Close(2 * (double)point["front_diffusion"]["value"], Slope("variance", value => value), 1e-6);
        Expect.Close(-(double)point["diversity_loss"]["value"], Slope("heterozygosity", Math.Log), 1e-6);
    }

    [Fact]
    public void A_report_written_elsewhere_leaves_an_unfinished_folder_untouched_and_needs_no_lock()
    {
        CopyFormat1();
        string[] Listing() =>
            [.. Stored.Files(_folder / "a", "*").Select(file => $"{file} {File.GetLastWriteTimeUtc(file).Ticks}")];
        string[] before = Listing();
        using var held = new FileStream(_folder / "a/work/lock", FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.Contains(
            "Unfinished points",
            Invocation.Of("report --json --out", _folder / "b", _folder / "a").Json["notes"].ToJsonString()
        );
        Assert.Equal(before, Listing());
    }

    [Fact]
    public void A_folder_of_format_1_gets_its_profiles_when_it_is_run()
    {
        CopyFormat1();
        Assert.NotEmpty(Report()["figures"].AsArray());
        Assert.Contains("stored profile", Page);
        Assert.Equal(0, Invocation.Of("run", _folder / "a").Status);
        Assert.Contains("profiles", Report()["figures"].AsArray().Select(figure => (string)figure["name"]));
        Assert.DoesNotContain("stored profile", Page);
        Assert.DoesNotContain("Unfinished", Page);
    }

    [Fact]
    public void A_title_and_a_model_name_stay_text_and_the_model_need_not_exist()
    {
        Run($"{Small} -N 1e4,2e4 --generations 5000");
        string path = _folder / "a/manifest.json";
        JsonNode manifest = JsonNode.Parse(
            File.ReadAllText(path).Replace("\"cooperative\"", "\"=1+1<script>\"", StringComparison.Ordinal)
        );
        manifest["title"] = "</title><script>\n\u0001";
        File.WriteAllText(path, manifest.ToJsonString());
        Report();
        Assert.DoesNotContain("<script", Page);
        Assert.Contains("<h1>&lt;/title&gt;&lt;script&gt;", Page);
        Assert.Contains("=1+1<script>", XDocument.Load(_folder / "a/figures/exponents.svg").Root.Value);
        Assert.Contains(",'=1+1<script>,", File.ReadAllText(_folder / "a/figures/exponents.csv"));
    }

    [Fact]
    public void A_folder_without_results_is_refused() =>
        Invocation.Of("report", _folder.Path).IsRefused("not a result folder");

    [Fact]
    public void Theory_plots_four_of_many_points_with_every_class_and_names_them()
    {
        Invocation theory = Invocation.Of(
            "theory --model cooperative -p B=0,3,8,9,10 -N 1e6 --no-lattice --plot",
            _folder / "a.svg"
        );
        Assert.Contains(
            "4 of the 5 points: B=0 (pulled); B=3 (semi-pushed); B=8 (fully-pushed); B=10 (fully-pushed)",
            theory.Error
        );
        Assert.Contains("B=3 (semi-pushed)", XDocument.Load(_folder / "a.svg").Root.Value);
    }

    [Fact]
    public void Theory_plots_only_to_svg() => Invocation.Of("theory --model logistic --plot a.png").IsRefused(".svg");

    private JsonNode Run(string line) => Invocation.Of($"{line} --json --out", _folder / "a").Json;

    private JsonNode Report() => Invocation.Of("report --json", _folder / "a").Json;

    private void CopyFormat1() =>
        Stored.Copy(Path.Combine(Executable.Root, "tests/Specialized.Cli.Tests/Fixtures/format-1"), _folder / "a");

    private double Slope(string figure, Func<double, double> scale)
    {
        (double X, double Y)[] line =
        [
            .. from row in File.ReadLines(_folder / $"a/figures/{figure}.csv")
            where row.Contains("fit: ", StringComparison.Ordinal)
            let cells = row.Split(',')
            select (
                double.Parse(cells[^3], CultureInfo.InvariantCulture),
                scale(double.Parse(cells[^2], CultureInfo.InvariantCulture))
            ),
        ];
        return (line[^1].Y - line[0].Y) / (line[^1].X - line[0].X);
    }
}
