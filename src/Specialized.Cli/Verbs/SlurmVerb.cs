using System.CommandLine;
using System.Runtime.InteropServices;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class SlurmVerb : StudyVerb
{
    private readonly Option<string> _shards;
    private readonly Option<string> _partition;
    private readonly Option<string> _account;
    private readonly Option<string> _time;
    private readonly Option<string[]> _more;
    private readonly Option<bool> _submit;

    public SlurmVerb(Terminal terminal)
        : base(terminal, "slurm", "Write a Slurm job array for a run, with a merge that follows it.", protocol: null)
    {
        _shards = Own(
            new Option<string>("--shards")
            {
                HelpName = "K",
                Description = "The number of tasks.",
                Required = true,
            }
        );
        AddToStudy(StudyOptions.Threads("Cores for each task. [default: 1]"));
        _partition = Own(StudyOptions.Text("--partition", "NAME", "Passed to sbatch."));
        _account = Own(StudyOptions.Text("--account", "NAME", "Passed to sbatch."));
        _time = Own(
            StudyOptions.Text(
                "--time",
                "LIMIT",
                "Each task's time limit, passed to sbatch. A task saves its work before it."
            )
        );
        _more = Own(
            new Option<string[]>("--sbatch")
            {
                HelpName = "OPTION",
                Description = "Any other sbatch option, as in --sbatch=--mem=2G. Repeat for each.",
            }
        );
        _submit = Own(
            new Option<bool>("--submit") { Description = "Submit the jobs, and not just write their scripts." }
        );
    }

    protected override bool RunsHere => false;

    protected override Summary Run(ParseResult parsed)
    {
        Study study = ReadStudy(parsed);
        var options = new SlurmOptions
        {
            Shards = Typed.Count(parsed.GetRequiredValue(_shards), _shards.Name),
            Program = ThisProgram(),
            Partition = parsed.GetValue(_partition),
            Account = parsed.GetValue(_account),
            Time = parsed.GetValue(_time),
            Sbatch = parsed.GetValue(_more) ?? [],
        };
        SlurmJobs jobs = SlurmJobs.Write(study, options, Terminal);
        if (parsed.GetValue(_submit))
        {
            jobs.Submit();
        }

        return Summary.Of(jobs);
    }

    /// <summary>This very program, by the way that needs nothing on the nodes' PATH.</summary>
    private static string[] ThisProgram()
    {
        string assembly = Path.Combine(AppContext.BaseDirectory, $"{typeof(App).Assembly.GetName().Name}.dll");
        string host = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet")
        );
        return File.Exists(host) && File.Exists(assembly)
            ? [host, assembly]
            : [Environment.ProcessPath ?? "specialized"];
    }
}
