using System.CommandLine;
using Specialized.Cli.Verbs;
using Specialized.Reports;

namespace Specialized.Cli.Pipe;

/// <summary>Describes one figure, for Python or R to draw: a result folder's, or that of a data frame.</summary>
internal sealed class PlotVerb : Verb
{
    private readonly Argument<string?> _folder = new("folder") { Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _points;
    private readonly Option<string> _columns;
    private readonly Option<string> _figure;
    private readonly Option<string> _panel;

    public PlotVerb(Terminal terminal)
        : base(terminal, "plot", "Describe a figure as data.")
    {
        Arguments.Add(_folder);
        _points = Own(new Option<string>("--points"));
        _columns = Own(new Option<string>("--columns"));
        _figure = Own(new Option<string>("--figure"));
        _panel = Own(new Option<string>("--panel"));
    }

    protected override Summary Run(ParseResult parsed)
    {
        (string? figure, string? panel) = (parsed.GetValue(_figure), parsed.GetValue(_panel));
        return parsed.GetValue(_folder) is string folder
            ? Report.Describe(FolderAt(folder), parsed.GetValue(_points)?.Split(','), figure, panel, Terminal)
            : Report.DescribeTable(parsed.GetValue(_columns) ?? "{}", figure, panel);
    }
}
