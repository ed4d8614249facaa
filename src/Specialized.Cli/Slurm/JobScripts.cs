using Specialized.Studies.Storage;

namespace Specialized.Cli.Slurm;

/// <summary>What sbatch is to be told, beyond the array itself.</summary>
internal sealed record JobRequest(int Shards, int Threads, string? Partition, string? Account, string? Time, IReadOnlyList<string> MoreOptions);

/// <summary>
/// The scripts of a job array and its merge. Users' text appears only as quoted words of a command, never in an #SBATCH
/// line, which has no quoting that holds every character.
/// </summary>
internal static class JobScripts
{
    /// <summary>Writes the scripts, and returns the path of the one that submits the others.</summary>
    /// <param name="folder">The result folder, which already holds the study.</param>
    /// <param name="snapshot">The name of the folder's copy of that study.</param>
    /// <param name="request">The resources.</param>
    /// <param name="program">The words that start this program.</param>
    public static string Write(ResultFolder folder, string snapshot, JobRequest request, IReadOnlyList<string> program)
    {
        string specialized = string.Join(' ', program.Select(Quote)), results = $"{Quote(folder.Path)} --snapshot {snapshot}";
        string?[] passed = [Option("partition", request.Partition), Option("account", request.Account), Option("time", request.Time), .. request.MoreOptions];
        string options = string.Concat(passed.OfType<string>().Select(option => " " + Quote(option)));
        Write(folder, "shard.sh", Text.Invariant($$"""
            #SBATCH --job-name=specialized
            #SBATCH --array=0-{{request.Shards - 1}}
            #SBATCH --cpus-per-task={{request.Threads}}
            #SBATCH --signal=B:TERM@30
            {{Log(folder, "shard-%A_%a.log", "shard-${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log")}}
            # On the signal before its time limit a task saves its work. Submitting again continues from there.
            exec {{specialized}} run {{results}} --shard "$SLURM_ARRAY_TASK_ID/{{request.Shards}}" --threads "${SLURM_CPUS_PER_TASK:-1}"
            """));
        Write(folder, "merge.sh", $"""
            #SBATCH --job-name=specialized-merge
            {Log(folder, "merge-%j.log", "merge-$SLURM_JOB_ID.log")}
            exec {specialized} merge {results}
            """);
        return Write(folder, "submit.sh", $$"""
            # The merge runs however the shards end, and names those that are unfinished.
            set -euo pipefail
            cd "$(dirname "$0")"
            array=$(sbatch --parsable{{options}} shard.sh)
            merge=$(sbatch --parsable{{options}} --dependency="afterany:${array%%;*}" merge.sh)
            echo "${array%%;*} ${merge%%;*}"
            """);
    }

    /// <summary>Slurm reads % and \ as patterns anywhere in a log's path, so in such a folder the script opens its own log.</summary>
    private static string Log(ResultFolder folder, string pattern, string name) =>
        folder.Path.AsSpan().ContainsAny('%', '\\') ? $"#SBATCH --output=/dev/null\nexec >\"{name}\" 2>&1" : $"#SBATCH --output={pattern}";

    private static string? Option(string name, string? value) => value is null ? null : $"--{name}={value}";

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Write(ResultFolder folder, string name, string body)
    {
        string path = folder["slurm", name];
        folder.Files.WriteText(path, $"#!/bin/bash\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        }

        return path;
    }
}
