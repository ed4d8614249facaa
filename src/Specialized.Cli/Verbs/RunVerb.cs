using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Cli.Pipe;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class RunVerb : StudyVerb
{
    private readonly Option<string> _shard;
    private readonly Option<bool> _dryRun;

    public RunVerb(Terminal terminal, string name, string description, Protocol? protocol = null)
        : base(terminal, name, description, protocol)
    {
        AddToStudy(
            StudyOptions.Threads(),
            StudyOptions.Text("--time-limit", "SECONDS", "Stop after this wall time, and report the errors reached."),
            StudyOptions.Text(
                "--checkpoint-every",
                "SECONDS",
                "How often work is saved to the result folder. [default: 10]"
            )
        );
        _shard = Own(
            StudyOptions.Text("--shard", "I/K", "Run part I of K, counted from 0. `specialized merge` joins them.")
        );
        _dryRun = Own(
            new Option<bool>("--dry-run")
            {
                Description = "Print the points and their estimated core-time, and run nothing.",
            }
        );
    }

    protected override Summary Run(ParseResult parsed)
    {
        Study study = ReadStudy(parsed);
        Shard? shard = parsed.GetValue(_shard) is string part ? Shard.Parse(part) : null;
        if (parsed.GetValue(_dryRun))
        {
            return Analyses.Plan(study, shard, Terminal);
        }

        study = shard is null && Terminal is PipeTerminal pipe ? pipe.Housed(study) : study;
        return shard is null
            ? Measure(parsed, study.Folder, () => WarnOfOtherProtocols(study.Run(Terminal)))
            : Summary.Of(study.RunShard(shard, Terminal));
    }
}
