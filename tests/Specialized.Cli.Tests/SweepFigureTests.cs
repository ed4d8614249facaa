using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Specialized.Protocols;
using Specialized.Reports.Figures;
using Specialized.Reports.Figures.Sweeps;
using Specialized.Reports.Tables;

namespace Specialized.Cli.Tests;

/// <summary>What a report shows first, and how it sets points beside each other.</summary>
public sealed class SweepFigureTests : IDisposable
{
    private const string Release = "spread --generations 5 --replicates 20 --seed 1";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-p R=2,3,5", "R", "2 3 5")]
    [InlineData("--migration 0.1,0.5", "Migration rate m", "0.1 0.5")]
    [InlineData("--release 5,50", "Adults released", "5 50")]
    [InlineData("-N 50,500", "Carrying capacity N", "50 500")]
    [InlineData("--offspring poisson,negative-binomial:2", "Offspring law", "poisson negative-binomial:2")]
    public void The_first_figure_has_each_estimate_against_what_was_swept(string sweep, string axis, string places)
    {
        JsonArray points = Run($"{Release} --model ricker {sweep}")["points"].AsArray();
        Assert.Equal("sweep", (string)Report()["figures"][0]["name"]);
        string[][] extents = [.. Drawn("sweep").Where(row => row is ["A", _, _, _, "points", ..])];
        Assert.Equal(places.Split(' '), extents.Select(row => row[^3]));
        Assert.Equal(points.Select(point => point["extent"]["value"].ToJsonString()), extents.Select(row => row[^2]));
        Assert.All(extents, row => Assert.Equal(("pulled", axis), (row[5], row[6])));
        Assert.False(File.Exists(_folder / "a/figures/sweep-2.svg"));
    }

    [Fact]
    public void A_kernel_at_its_default_has_its_place_beside_the_others()
    {
        Run($"{Release} --model ricker");
        Run($"{Release} --model ricker --dispersal-kernel gaussian:2");
        Report();
        Assert.Equal(["nearest", "gaussian:2"], Drawn("sweep").Where(row => row[0] == "A").Select(row => row[^3]));
    }

    [Fact]
    public void The_page_opens_with_the_formula_as_it_was_typed_and_has_no_empty_column()
    {
        Run($"{Release} --fecundity R^(1-rho) -p R=5 -N 50");
        Report();
        string page = File.ReadAllText(_folder / "a/report.html");
        Assert.Matches(@"<h1>Spread: [^<]*R\^\(1-rho\)</h1>\s*<pre>fecundity w = R\^\(1-rho\)</pre>", page);
        Assert.DoesNotContain("<td></td>", page);
        Assert.DoesNotContain("Math.Pow", page);
        Assert.All(Regex.Matches(page, "<svg [^>]* width=\"(\\d+)\""), svg =>
            Assert.Equal("1200", svg.Groups[1].Value)
        );
    }

    [Fact]
    public void A_grid_has_a_series_for_each_value_of_the_other_parameter()
    {
        SweepRow[] rows = [.. Enumerable.Range(0, 6).Select(i => Row(a: i % 2, b: i / 2))];
        SweptAxis[] axes = [.. SweptAxis.In(rows)];
        var layout = new SweepLayout(rows, axes[0]);
        Assert.Equal(["b", "a"], axes.Select(axis => axis.Name));
        Assert.Equal(["a=0", "a=1"], layout.Series.Select(series => series.Name));
        Assert.True(layout.IsJoined);
    }

    [Fact]
    public void The_rows_of_a_table_are_not_joined_and_the_figure_says_what_else_differs()
    {
        SweepRow[] rows = [Row(1, 7), Row(2, 5), Row(3, 6), Row(3, 9)];
        Figure figure = SweepFigure.Of("sweep", rows, SweptAxis.In(rows).First());
        Assert.Contains("also differ in a", figure.Subject);
        Assert.All(figure.Panels[0].Series, series => Assert.Equal(SeriesKind.Points, series.Kind));
    }

    [Fact]
    public void A_figure_does_not_grow_with_the_sweep_and_says_what_it_leaves_out()
    {
        SweepRow[] rows = [.. Enumerable.Range(0, 10_000).Select(i => Row(a: i % 50, b: i / 50))];
        Figure figure = SweepFigure.Of("sweep", rows, SweptAxis.In(rows).First());
        Assert.Contains("300 of 10000 points", figure.Subject);
        Datum[] shaded =
        [
            .. figure
                .Panels[0]
                .Series.Where(series => series.Kind == SeriesKind.Range)
                .SelectMany(series => series.Data),
        ];
        Assert.Equal((300, 0, 49 + 199), (shaded.Length, shaded.Min(datum => datum.Y), shaded.Max(datum => datum.Y)));
    }

    [Theory]
    [InlineData(5, false, true)]
    [InlineData(1000, true, true)]
    [InlineData(1000, false, false)]
    public void Compared_panels_share_both_axes_or_neither(double factor, bool mayBeLog, bool isShared)
    {
        Axis axis = Axis.Linear("t", min: 0) with { MayBeLog = mayBeLog };
        Panel Of(double size) => new("", axis, axis, [Series.Points("", Ink.Black, [new(1, size), new(2, 2 * size)])]);
        Panel[] shared = SharedAxes.Of([Of(1), Of(factor)]);
        Assert.Equal(isShared, shared is not null);
        if (isShared)
        {
            Assert.Equal((shared[0].XRange(), shared[0].YRange()), (shared[1].XRange(), shared[1].YRange()));
            Assert.All(shared, panel => Assert.Equal((2, mayBeLog), (panel.Drawn()[0].Data.Count, panel.Y.IsLog)));
        }
    }

    /// <summary>The continuum's cutoff is more than twice as far ahead.</summary>
    [Fact]
    public void A_pulled_profile_has_its_ancestors_where_the_figure_of_fixations_has_them()
    {
        JsonNode point = Run("fixation --model logistic -p r0=0.04 -N 300 --replicates 2 --seed 1")["points"][0];
        double[][] ancestry =
        [
            .. from row in Drawn("profiles")
            where row.Contains("ancestry S")
            select row[^3..^1].Select(cell => (double)JsonNode.Parse(cell)).ToArray(),
        ];
        double mean = ancestry.Sum(datum => datum[0] * datum[1]) / ancestry.Sum(datum => datum[1]);
        Expect.Close((double)point["predicted"]["winner_position"], mean, 0.01);
    }

    [Fact]
    public void A_coalescent_for_large_N_is_marked_as_a_limit()
    {
        string printed = Invocation.Of("genealogy --model logistic -p r0=0.04 -N 1000 --replicates 2 --seed 1").Output;
        Assert.Matches(@"predicted +[\d.]+ +~1\.\d+ +~1 ", printed);
        Assert.Contains("limit for large N", printed);
    }

    [Theory]
    [InlineData("genealogy", "T₂")]
    [InlineData("fixation", "S(ζ)")]
    public void A_doubt_about_the_theory_names_the_prediction_that_is_printed(string verb, string printed) =>
        Assert.Contains(
            $"Distrust the predicted {printed}",
            Invocation.Of($"{verb} --model ricker-allee -p R=2 -p a=30 -N 300 --replicates 2 --seed 1").Error
        );

    private static SweepRow Row(double a, double b) =>
        new([Label.Of("a", a), Label.Of("b", b)], WaveClass.Pulled, [new("extent", a + b)]);

    private JsonNode Run(string line) => Invocation.Of($"{line} --json --out", _folder / "a").Json;

    private JsonNode Report() => Invocation.Of("report --json", _folder / "a").Json;

    private IEnumerable<string[]> Drawn(string figure) =>
        File.ReadLines(_folder / $"a/figures/{figure}.csv").Skip(1).Select(line => line.Split(','));
}
