using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;

namespace Specialized.Cli.Verbs;

internal sealed class ReportVerb : Verb
{
    private readonly Argument<string> _folder = new("folder") { Description = "A result folder, finished or not." };
    private readonly Option<string> _out;

    public ReportVerb(Terminal terminal)
        : base(terminal, "report", "Draw a result folder as one HTML page, with an SVG and a CSV for each figure.")
    {
        Arguments.Add(_folder);
        _out = Own(
            StudyOptions.Text(
                "--out",
                "DIR",
                "The folder that gets report.html and figures/. [default: the result folder]"
            )
        );
    }

    protected override Summary Run(ParseResult parsed) =>
        Report.Write(FolderAt(parsed.GetRequiredValue(_folder)), parsed.GetValue(_out), Terminal);
}
