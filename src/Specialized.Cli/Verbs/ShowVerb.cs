using System.CommandLine;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class ShowVerb : Verb
{
    private readonly Argument<string> _folder = new("folder") { Description = "A result folder, finished or not." };

    public ShowVerb(Terminal terminal)
        : base(terminal, "show", "Print the results of every point in a result folder. Nothing is run or changed.") =>
        Arguments.Add(_folder);

    protected override Summary Run(ParseResult parsed)
    {
        ResultFolder folder = FolderAt(parsed.GetRequiredValue(_folder));
        _ = (Terminal as Pipe.PipeTerminal)?.Enter(folder);
        return Summary.Of(folder.Load(Terminal));
    }
}
