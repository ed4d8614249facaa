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

    /// <summary>Any cluster takes an array of this size, so it is not asked.</summary>
    private const int SmallArray = 100;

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
            submit() {
              local job
              job=$(sbatch --parsable{{options}} "$@") && echo "${job%%;*}"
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
        string all = Text.Invariant($"0-{request.Shards - 1}");
        string tasks = more.Tasks ?? all;
        if (request.Shards <= SmallArray || tasks != all)
        {
            string array = tasks + throttle == all ? "" : $" --array={tasks}{throttle}";
            return $"arrays=$(submit{array} {script})";
        }

        // A throttle holds for one array, so each then waits for the one before.
        string waiting = throttle.Length > 0 ? """ ${array:+--dependency="afterany:$array"}""" : "";
        return Text.Invariant(
            $$"""
            # An array has at most MaxArraySize tasks, so more shards take several.
            size=$(scontrol show config 2>/dev/null | awk '$1 == "MaxArraySize" && $3 > 0 { print $3 }') || true
            size=${size:-{{UsualArraySize}}} shards={{request.Shards}} arrays='' array=''
            for ((first = 0; first < shards; first += size)); do
              count=$((shards - first < size ? shards - first : size))
              if ! array=$(submit --array="0-$((count - 1)){{throttle}}"{{waiting}} {{script}} "$first"); then
                [[ -n $arrays ]] || exit 1
                stop "The shards from $first on were not submitted." \
                  "When they have ended, run $PWD/${0##*/} again. Finished shards end at once."
              fi
              arrays=${arrays:+$arrays,}$array
            done
            """
        );
    }

    /// <summary>
    /// Slurm reads % and \ as patterns anywhere in a log's path, so in such a folder the script opens its own log.
    /// </summary>
    private string Log(string pattern, string name) =>
        folder.Path.AsSpan().ContainsAny('%', '\\')
            ? $"#SBATCH --output=/dev/null\nexec >\"{name}\" 2>&1"
            : $"#SBATCH --output={pattern}";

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
