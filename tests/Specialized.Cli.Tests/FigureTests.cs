using System.Text.RegularExpressions;
using Specialized.Protocols;
using Specialized.Reports.Figures;
using Specialized.Reports.Figures.Drawing;

namespace Specialized.Cli.Tests;

public sealed class FigureTests
{
    [Fact]
    public void The_csv_leaves_out_what_the_axes_cannot_show()
    {
        var panel = new Panel(
            "",
            Axis.Linear("x", max: 4),
            Axis.Log("D_{f}"),
            [Series.Points("a", Ink.Of(WaveClass.Pulled), [new(1, 2, 0.5), new(2, -1), new(3, double.NaN), new(5, 1)])]
        );
        Assert.Equal(
            ["A,,1,a,points,pulled,x,D_f,1,2,0.5"],
            new Figure("f", "", "", [panel]).ToCsv().TrimEnd().Split(Environment.NewLine)[1..]
        );
    }

    /// <summary>The bar of 2 ± 1 has to end at the heights of the points at 1 and 3.</summary>
    [Fact]
    public void An_error_bar_reaches_one_error_each_way()
    {
        var panel = new Panel(
            "",
            Axis.Linear("x"),
            Axis.Linear("y"),
            [Series.Points("", Ink.Orange, [new(0, 1), new(1, 3), new(2, 2, 1)])]
        );
        string svg = new Figure("f", "", "", [panel]).ToSvg();
        double[] heights = [.. Regex.Matches(svg, @"cy=""([\d.]+)""").Select(match => Number(match.Groups[1]))];
        double[] lengths =
        [
            .. Regex
                .Matches(svg, @"points=""([\d.]+),([\d.]+) \1,([\d.]+)""")
                .Select(match => Math.Abs(Number(match.Groups[2]) - Number(match.Groups[3]))),
        ];
        Assert.Contains(lengths, length => Math.Abs(length - (heights.Max() - heights.Min())) < 0.1);

        static double Number(Group text) => double.Parse(text.Value, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public void A_log_axis_is_marked_at_powers_of_ten() => Assert.Equal([1e-6, 1e-5, 1e-4], LogLabels(8e-7, 3e-4));

    [Fact]
    public void A_log_axis_within_one_decade_still_has_ticks() =>
        Assert.Equal([0.46, 0.48, 0.5], LogLabels(0.455, 0.502));

    [Fact]
    public void A_choice_among_hundreds_keeps_a_rare_class() =>
        Assert.Equal(
            [0, 7, 150, 299],
            Selection.Few([.. Enumerable.Range(0, 300)], 4, i => i == 7 ? WaveClass.Pulled : WaveClass.FullyPushed)
        );

    [Theory]
    [InlineData("B=3", FrontRule.Fluctuating, "alpha")]
    [InlineData("B=3", FrontRule.Deterministic, "alpha_deterministic")]
    [InlineData("B=10", FrontRule.Fluctuating, "alpha")]
    public void The_curve_of_exponents_agrees_with_the_solved_front(string parameter, FrontRule front, string key)
    {
        System.Text.Json.Nodes.JsonNode point = Invocation
            .Of($"theory --model cooperative -p {parameter} --no-lattice --json")
            .Json["points"][0];
        Expect.Close((double)point[key], ExponentPanel.Theory((double)point["velocity_ratio"], front), 1e-6);
    }

    private static IEnumerable<double> LogLabels(double low, double high)
    {
        PlotAxes
            .Of(Axis.Log("", low, high), OxyPlot.Axes.AxisPosition.Left, new(low, high))
            .GetTickValues(out IList<double> labels, out _, out _);
        return labels.Select(value => Text.Rounded(value, 12));
    }
}
