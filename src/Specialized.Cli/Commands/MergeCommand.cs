using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Studies;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Commands;

internal sealed class MergeCommand : Command
{
    public MergeCommand(Terminal terminal)
        : base("merge", "Join the shards of a run, and print what one run would have.")
    {
        var folders = new Argument<string[]>("folders")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "The shards' result folders, or the one that they share.",
        };
        Option<string> output = OptionValues.Out();
        Option<string> snapshot = OptionValues.Snapshot();
        Option<bool> json = OptionValues.Json();
        output.Description = "The folder that gets the whole result. [default: the first]";
        Arguments.Add(folders);
        this.AddAll([output, snapshot, json]);
        SetAction(parsed =>
        {
            ResultFolder[] sources =
            [
                .. parsed
                    .GetRequiredValue(folders)
                    .Select(path =>
                        path.StartsWith('-') && !Path.Exists(path)
                            ? throw ParseErrors.Stray(path, this)
                            : new ResultFolder(path)
                    ),
            ];
            ResultFolder? target = parsed.GetValue(output) is string named ? new ResultFolder(named) : null;
            SweepResult result = FolderResults.Merge(
                sources,
                target,
                parsed.GetValue(snapshot),
                terminal.Warn,
                terminal.Cancellation
            );
            FolderOutput.Write(result, target ?? sources[0], terminal, parsed.GetValue(json));
        });
    }
}
