using System.ComponentModel;
using System.Diagnostics;
using Specialized.Scheduling;
using Specialized.Studies.Slurm;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>The resources of a Slurm job array. Each task gets the study's threads, or one core.</summary>
public sealed class SlurmOptions
{
    /// <summary>The number of tasks.</summary>
    public required int Shards { get; init; }

    /// <summary>The words that start the command on a node.</summary>
    public IReadOnlyList<string> Program { get; init; } = ["specialized"];

    /// <summary>Passed to sbatch.</summary>
    public string? Partition { get; init; }

    /// <summary>Passed to sbatch.</summary>
    public string? Account { get; init; }

    /// <summary>Each task's time limit, passed to sbatch. A task saves its work before it.</summary>
    public string? Time { get; init; }

    /// <summary>Any other options of sbatch, such as "--mem=2G".</summary>
    public IReadOnlyList<string> Sbatch { get; init; } = [];
}

/// <summary>The scripts of a job array for a study, with a merge that follows it.</summary>
public sealed class SlurmJobs
{
    private SlurmJobs(ulong seed, string script)
    {
        Seed = seed;
        Script = script;
    }

    /// <summary>The study's seed, given or drawn.</summary>
    public ulong Seed { get; }

    /// <summary>The path of the script that submits the jobs. Running it again continues after a time limit.</summary>
    public string Script { get; }

    /// <summary>
    /// The job ids of the arrays, once they are submitted. There are several if the cluster limits their size.
    /// </summary>
    public IReadOnlyList<string> ArrayJobs { get; private set; } = [];

    /// <summary>The job id of the merge, once it is submitted.</summary>
    public string? MergeJob { get; private set; }

    internal IReadOnlyList<Protocols.Planning.PointPlan> Plans { get; private init; } = [];

    /// <summary>Enters a study in its result folder, and writes the scripts there.</summary>
    /// <exception cref="BadInputException">The study or an option cannot be used. Nothing was written.</exception>
    public static SlurmJobs Write(Study study, SlurmOptions options, Observer? observer = null)
    {
        observer ??= new Observer();
        if (options.Shards is < 1 or > Shard.MostShards)
        {
            throw Text.BadInput($"--shards must lie between 1 and {Shard.MostShards}, not {options.Shards}.");
        }

        if (
            study
                .Sweeps.Select(sweep => sweep.Compiled)
                .FirstOrDefault(model => model is { Code: null } && !BuiltInModels.Catalogue.Models.Contains(model)) is
            { } own
        )
        {
            throw Text.BadInput(
                $"The nodes cannot run the model '{own.Name}', since it is compiled into this program. "
                    + $"Give it as a model file or an expression."
            );
        }

        if (options.Program.Count == 0)
        {
            throw Text.BadInput($"The program that the nodes start must be named.");
        }

        SbatchOptions more = SbatchOptions.Of(options.Sbatch, options.Shards);
        StoredRun run = new StudyRun(study, observer).Enter(options.Shards);
        WarnOfIdleShards(run, options.Shards, observer);
        if (study.Definition.TimeLimit is not null)
        {
            observer.Warn("The study's time_limit does not apply to Slurm tasks. Their limit is --time.");
        }

        var scripts = new JobScripts(run.Folder, options, more, study.Definition.Threads ?? 1, observer.Warn);
        return new(run.Seed, scripts.Write(run.SaveSnapshot())) { Plans = run.Plans };
    }

    /// <summary>Runs the script.</summary>
    /// <exception cref="IOException">There is no bash, or sbatch failed.</exception>
    public void Submit()
    {
        using Process process = StartScript();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        // A site's start-up files for bash may print something before the script's own line.
        string lastLine = output.TrimEnd().Split('\n')[^1];
        if (process.ExitCode != 0 || lastLine.Split(' ') is not [string arrays, string merge])
        {
            throw new IOException($"The scripts are written, but sbatch failed: {errors.Result.Trim()}");
        }

        ArrayJobs = arrays.Split(',');
        MergeJob = merge;
    }

    private static void WarnOfIdleShards(StoredRun run, int shards, Observer observer)
    {
        int idle = Share.Divide(run.Plans, shards).Count(shares => shares.Count == 0);
        if (idle == 0)
        {
            return;
        }

        string advice = run.Plans.FirstOrDefault(plan => plan.Goal.TargetError is not null) is { } whole
            ? " A point with a target error is not divided: "
                + $"give it --protocol {whole.Protocol.Name} --replicates R to spread it."
            : "";
        observer.Warn(Text.Invariant($"{idle} of the {shards} shards have nothing to do.{advice}"));
    }

    private Process StartScript()
    {
        var start = new ProcessStartInfo("bash", [Script])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        string complaint =
            $"The scripts are written, but bash could not be started. Run {Script} on a machine with bash and sbatch.";
        try
        {
            return Process.Start(start) ?? throw new IOException(complaint);
        }
        catch (Win32Exception exception)
        {
            throw new IOException(complaint, exception);
        }
    }
}
