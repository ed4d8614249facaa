using Specialized.Files;
using Specialized.Studies.Storage;

namespace Specialized.Studies.Slurm;

/// <summary>
/// The scripts of a job array and its merge. Users' text appears only as quoted words of a command, never in an #SBATCH
/// line, which has no quoting that holds every character.
/// </summary>
/// <param name="folder">The result folder, which already holds the study.</param>
/// <param name="request">The resources.</param>
/// <param name="more">Its other options for sbatch.</param>
/// <param name="threads">The cores of each task.</param>
/// <param name="warn">Told if a script that the user has changed is in the way.</param>
internal sealed class JobScripts(
    StoredFolder folder,
    SlurmOptions request,
    SbatchOptions more,
    int threads,
    Action<string> warn
)
{
    /// <summary>Slurm's default for MaxArraySize, for when the cluster does not tell its own.</summary>
    private const int UsualArraySize = 1001;

    // How the scripts of format 1 start.
    private const string JobOpening = "#!/bin/bash\n#SBATCH --job-name=specialized";
    private const string SubmitOpening = "#!/bin/bash\n# The merge runs however the shards end";

    private readonly OwnFiles _files = new(folder["slurm"], warn);

    private string Program => string.Join(' ', request.Program.Select(Quote));

    /// <summary>Writes the scripts, and returns the path of the one that submits the others.</summary>
    /// <param name="snapshot">The name of the folder's copy of the study.</param>
    public string Write(string snapshot)
    {
        string results = $"{Quote(folder.Path)} --snapshot {snapshot}";
        string shard = Write("shard.sh", JobOpening, ShardScript(results));
        string merge = Write("merge.sh", JobOpening, MergeScript(results));
        return Write("submit.sh", SubmitOpening, SubmitScript(Path.GetFileName(shard), Path.GetFileName(merge)));
    }

    private static string? Option(string name, string? value) => value is null ? null : $"--{name}={value}";

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private string ShardScript(string results) =>
        Text.Invariant(
            $$"""
            #SBATCH --job-name=specialized
            #SBATCH --array=0-{{request.Shards - 1}}
            #SBATCH --cpus-per-task={{threads}}
            #SBATCH --signal=B:TERM@30
            {{Log("shard-%A_%a.log", "shard-${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log")}}
            # On the signal before its time limit a task saves its work. Submitting again continues from there.
            # If there are several arrays, the argument is this one's first shard.
            exec {{Program}} run {{results}} \
              --shard "$((${1:-0} + SLURM_ARRAY_TASK_ID))/{{request.Shards}}" --threads "${SLURM_CPUS_PER_TASK:-1}"
            """
        );

    private string MergeScript(string results) =>
        $"""
            #SBATCH --job-name=specialized-merge
            {Log("merge-%j.log", "merge-$SLURM_JOB_ID.log")}
            exec {Program} merge {results}
            """;

    private string SubmitScript(string shard, string merge)
    {
        string?[] passed =
        [
            Option("partition", request.Partition),
            Option("account", request.Account),
            Option("time", request.Time),
            .. more.Words,
        ];
        string options = string.Concat(passed.OfType<string>().Select(option => " " + Quote(option)));
        return $$"""
            # The merge runs however the shards end, and names those that are unfinished.
            set -euo pipefail
            cd "$(dirname "$0")"
            # A site's sbatch may print more than the job's id, which is then the last line that looks like one.
            submit() {
              local said line job='' id='^[[:space:]]*(Submitted batch job )?([0-9]+)(;[^[:space:]]*)?[[:space:]]*$'
              said=$(sbatch --parsable{{options}} "$@") || { echo "$said" >&2; return 1; }
              while IFS= read -r line; do
                if [[ $line =~ $id ]]; then job=${BASH_REMATCH[2]}; fi
              done <<<"$said"
              [[ -n $job ]] || { echo "It gave no job id, so see whether squeue has the job: $said" >&2; return 1; }
              echo "$job"
            }
            stop() {
              echo "$1 The shards that are queued are in job $arrays. $2" >&2
              exit 1
            }
            {{SubmitArrays(shard)}}
            merge=$(submit --dependency="afterany:${arrays//,/:}" {{merge}}) ||
              stop "The merge was not submitted." "When they have ended, run: specialized merge "{{Quote(folder.Path)}}
            echo "$arrays $merge"
            """;
    }

    /// <summary>
    /// The lines that queue the shards, and leave the arrays' job ids in $arrays, with commas between them.
    /// </summary>
    private string SubmitArrays(string script)
    {
        string throttle = more.Throttle is int most ? Text.Invariant($"%{most}") : "";
        string all = new TaskRange(0, request.Shards - 1).ToString();
        string tasks = (more.Tasks ?? all) + throttle;
        string whole = tasks == all ? "" : $" --array={tasks}";

        // A throttle holds for one array, so each then waits for the one before.
        string waiting = throttle.Length > 0 ? """ ${array:+--dependency="afterany:$array"}""" : "";
        return Text.Invariant(
            $$"""
            # An array's indices stay below MaxArraySize, and it has at most max_array_tasks. More shards take several.
            config=$(scontrol show config 2>/dev/null) || true
            size={{UsualArraySize}} last={{more.Ranges[^1].Last}} arrays='' array=''
            if [[ $config =~ MaxArraySize\ *=\ *([1-9][0-9]*) ]]; then size=${BASH_REMATCH[1]}; fi
            if [[ $config =~ max_array_tasks=([1-9][0-9]*) ]] && ((BASH_REMATCH[1] < size)); then
              size=${BASH_REMATCH[1]}
            fi
            if ((last < size)); then
              arrays=$(submit{{whole}} {{script}})
            else
              for ((first = 0; first <= last; first += size)); do
                tasks=''
                for range in {{string.Join(' ', more.Ranges)}}; do
                  from=$((${range%-*} - first)) to=$((${range#*-} - first))
                  from=$((from > 0 ? from : 0)) to=$((to < size ? to : size - 1))
                  if ((from <= to)); then tasks=${tasks:+$tasks,}$from-$to; fi
                done
                [[ -n $tasks ]] || continue
                if ! array=$(submit --array="${tasks}{{throttle}}"{{waiting}} {{script}} "$first"); then
                  [[ -n $arrays ]] || exit 1
                  stop "The shards from $first on were not submitted." \
                    "When they have ended, run $PWD/${0##*/} again. Finished shards end at once."
                fi
                arrays=${arrays:+$arrays,}$array
              done
            fi
            """
        );
    }

    /// <summary>
    /// Slurm reads % and \ as patterns anywhere in a log's path, so in such a folder the script opens its own log.
    /// A job that is requeued keeps its id, and so adds to the log that it has.
    /// </summary>
    private string Log(string pattern, string name) =>
        folder.Path.AsSpan().ContainsAny('%', '\\')
            ? $"#SBATCH --output=/dev/null\nexec >>\"{name}\" 2>&1"
            : $"#SBATCH --output={pattern}\n#SBATCH --open-mode=append";

    private string Write(string name, string opening, string body)
    {
        string path = _files.Write(name, $"#!/bin/bash\n{body}\n", opening);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        }

        return path;
    }
}
