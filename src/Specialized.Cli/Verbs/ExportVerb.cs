using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;

namespace Specialized.Cli.Verbs;

internal sealed class ExportVerb : Verb
{
    private readonly Argument<string> _folder = new("folder") { Description = "A result folder, finished or not." };
    private readonly Argument<string> _table = new("table")
    {
        Description = "A table of the replicates, named as its folder is, such as series, extents or censuses.",
    };
    private readonly Option<string> _csv = new("--csv")
    {
        HelpName = "FILE",
        Description = "The file to write.",
        Required = true,
    };
    private readonly Option<string> _points;

    public ExportVerb(Terminal terminal)
        : base(terminal, "export", "Write a result folder's series or censuses as one CSV file.")
    {
        Arguments.Add(_folder);
        Arguments.Add(_table);
        Own(_csv);
        _points = Own(StudyOptions.Text("--points", "ID[,ID…]", "The points to take, by their ids. [default: all]"));
    }

    protected override Summary Run(ParseResult parsed) =>
        Report.Export(
            FolderAt(parsed.GetRequiredValue(_folder)),
            parsed.GetRequiredValue(_table),
            parsed.GetRequiredValue(_csv),
            parsed.GetValue(_points)?.Split(','),
            Terminal
        );
}
