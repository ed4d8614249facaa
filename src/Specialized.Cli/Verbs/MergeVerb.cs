using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class MergeVerb : Verb
{
    private readonly Argument<string[]> _folders = new("folders")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The shards' result folders, or the one that they share.",
    };
    private readonly Option<string> _out;
    private readonly Option<string> _snapshot;

    public MergeVerb(Terminal terminal)
        : base(terminal, "merge", "Join the shards of a run, and print what one run would have.")
    {
        Arguments.Add(_folders);
        _out = Own(StudyOptions.Text("--out", "DIR", "The folder that gets the whole result. [default: the first]"));
        _snapshot = Own(StudyOptions.Snapshot());
    }

    protected override Summary Run(ParseResult parsed)
    {
        ResultFolder[] shards = [.. parsed.GetRequiredValue(_folders).Select(FolderAt)];
        ResultFolder target = parsed.GetValue(_out) is string named ? new ResultFolder(named) : shards[0];
        return Measure(parsed, target, () => target.Merge(shards, parsed.GetValue(_snapshot), Terminal));
    }
}
