using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Cli.Slurm;
using Specialized.Scheduling;
using Specialized.Settings;
using Specialized.Studies;

namespace Specialized.Cli.Commands;

internal sealed class SlurmCommand : Command
{
    private readonly StudyOptions _study = new();
    private readonly ExecutionOptions _execution = new();
    private readonly Option<string> _shards = new("--shards")
    {
        HelpName = "K",
        Description = "The number of tasks.",
        Required = true,
    };
    private readonly Option<string> _partition = new("--partition")
    {
        HelpName = "NAME",
        Description = "Passed to sbatch.",
    };
    private readonly Option<string> _account = new("--account")
    {
        HelpName = "NAME",
        Description = "Passed to sbatch.",
    };
    private readonly Option<string> _time = new("--time")
    {
        HelpName = "LIMIT",
        Description = "Each task's time limit, passed to sbatch. A task saves its work before it.",
    };
    private readonly Option<string[]> _more = new("--sbatch")
    {
        HelpName = "OPTION",
        Description = "Any other sbatch option, as in --sbatch=--mem=2G. Repeat for each.",
    };
    private readonly Option<bool> _submit = new("--submit")
    {
        Description = "Submit the jobs, and not just write their scripts.",
    };
    private readonly Option<bool> _json = OptionValues.Json();

    public SlurmCommand(Terminal terminal)
        : base("slurm", "Write a Slurm job array for a run, with a merge that follows it.")
    {
        _study.AddTo(this);
        _execution.Threads.Description = "Cores for each task. [default: 1]";
        this.AddAll([_shards, _execution.Threads, _partition, _account, _time, _more, _submit, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    /// <summary>This very program, by the way that needs nothing on the nodes' PATH.</summary>
    private static string[] Program()
    {
        string assembly = Path.Combine(AppContext.BaseDirectory, $"{typeof(App).Assembly.GetName().Name}.dll");
        string host = Path.GetFullPath(
            Path.Combine(
                System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                "dotnet"
            )
        );
        return File.Exists(host) && File.Exists(assembly)
            ? [host, assembly]
            : [Environment.ProcessPath ?? "specialized"];
    }

    private static string[] Submit(string script)
    {
        using Process process = Process.Start(
            new ProcessStartInfo("bash", [script]) { RedirectStandardOutput = true, RedirectStandardError = true }
        ) ?? throw new IOException("Could not start bash.");
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 && output.Trim().Split(' ') is [_, _] jobs
            ? jobs
            : throw new IOException($"The scripts are written, but sbatch failed: {errors.Result.Trim()}");
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        StudyRequest request = _study.Read(parsed, terminal);
        int shards = Numbers.Count(parsed.GetRequiredValue(_shards), _shards.Name);
        int threads = parsed.Read(_execution.Threads, Numbers.Count) ?? request.Study.Threads ?? 1;
        new RunOptions { Threads = threads }.Validate();
        if (shards is < 1 or > Shard.MostShards)
        {
            throw Text.BadInput($"--shards must lie between 1 and {Shard.MostShards}, not {shards}.");
        }

        SbatchOptions more = SbatchOptions.Of(parsed.GetValue(_more) ?? [], shards);
        StoredRun run = request.Enter(shards);
        int idle = Share.Divide(run.Plans, shards).Count(shares => shares.Count == 0);
        if (idle > 0)
        {
            terminal.Warn(
                Text.Invariant(
                    $"{idle} of the {shards} shards have nothing to do. A point with a target error is not "
                        + $"divided: give it --protocol stationary --replicates R to spread it."
                )
            );
        }

        if (request.Study.TimeLimit is not null)
        {
            terminal.Warn("The study's time_limit does not apply to Slurm tasks. Their limit is --time.");
        }

        string script = JobScripts.Write(
            run.Folder,
            run.SaveSnapshot(),
            new JobRequest(
                shards,
                threads,
                parsed.GetValue(_partition),
                parsed.GetValue(_account),
                parsed.GetValue(_time),
                more
            ),
            Program(),
            terminal.Warn
        );
        string[]? jobs = parsed.GetValue(_submit) ? Submit(script) : null;
        string[] arrays = jobs?[0].Split(',') ?? [];
        if (parsed.GetValue(_json))
        {
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["seed"] = run.Seed,
                    ["script"] = script,
                    ["array_job"] = arrays.FirstOrDefault(),
                    ["array_jobs"] = Json.Strings(arrays),
                    ["merge_job"] = jobs?[1],
                }
            );
            return;
        }

        terminal.Output.WriteLine(Text.Invariant($"seed: {run.Seed}"));
        terminal.Output.WriteLine(
            jobs is null
                ? $"To submit the jobs, run {script}"
                : $"Submitted array {string.Join(", ", arrays)} and merge {jobs[1]}. "
                    + $"To continue after a time limit, run {script}"
        );
    }
}
