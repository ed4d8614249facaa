using Specialized.Studies.Slurm;

namespace Specialized.Cli.Tests;

/// <summary>
/// Runs the scripts with stand-ins for Slurm's commands. The one for sbatch notes its arguments, and counts jobs from
/// 1.
/// </summary>
public sealed class JobScriptTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string[] Calls => File.ReadAllLines(_folder / "log");

    public void Dispose() => _folder.Dispose();

    [Needs("bash")]
    public void More_shards_than_an_array_holds_take_several()
    {
        Assert.Equal("1,2 3\n", Submit("--shards 1002", []).Output);
        Assert.Equal(
            [
                "--parsable|--array=0-1000|shard.sh|0|",
                "--parsable|--array=0-0|shard.sh|1001|",
                "--parsable|--dependency=afterany:1:2|merge.sh|",
            ],
            Calls
        );

        string task = "SLURM_ARRAY_TASK_ID=0 bash a/slurm/shard.sh 1001";
        Assert.Contains(
            "Shard 1001/1002 has stored",
            Executable.Launch("bash", ["-c", task], _folder.Path).Finish().Output
        );
    }

    [Needs("bash")]
    public void The_clusters_own_limit_counts_and_a_throttle_holds_across_arrays()
    {
        Submit("--shards 300", ["--sbatch=--array=%5"], config: "MaxArraySize            = 200");
        Assert.Equal(
            [
                "--parsable|--array=0-199%5|shard.sh|0|",
                "--parsable|--array=0-99%5|--dependency=afterany:1|shard.sh|200|",
            ],
            Calls[..2]
        );
    }

    [Needs("bash")]
    public void The_limit_on_an_arrays_tasks_counts_too()
    {
        Submit("--shards 250", [], config: Limits(size: 1001, tasks: 100));
        Assert.Equal(["0-99|shard.sh|0|", "0-99|shard.sh|100|", "0-49|shard.sh|200|"], Arrays());
    }

    [Needs("bash")]
    public void The_lower_limit_holds_for_few_shards_and_for_picked_ones()
    {
        Submit("--shards 40", ["--sbatch=--array=31-35:2,3,8-11"], config: Limits(size: 10, tasks: 20));
        Assert.Equal(["3-3,8-9|shard.sh|0|", "0-1|shard.sh|10|", "1-1,3-3,5-5|shard.sh|30|"], Arrays());
    }

    [Needs("bash")]
    public void A_banner_is_not_taken_for_the_jobs_id()
    {
        Assert.Equal("1 2\n", Submit("--shards 4", [], banner: "Welcome; hours left:\n5000", after: "2 jobs").Output);
        Assert.Equal("--parsable|--dependency=afterany:1|merge.sh|", Calls[^1]);
    }

    [Needs("bash")]
    public void An_answer_without_an_id_is_shown()
    {
        const string Fakes = """sbatch() { echo Welcome; }; scontrol() { :; }; export -f sbatch scontrol; bash "$0" """;
        Invocation failed = Executable.Launch("bash", ["-c", Fakes, Script("--shards 2", [])]).Finish();
        Assert.Equal((1, ""), (failed.Status, failed.Output));
        Assert.Contains("no job id, so see whether squeue has the job: Welcome", failed.Error);
    }

    [Needs("bash")]
    public void Without_bash_one_line_names_the_script()
    {
        const string Line =
            "host=$(command -v dotnet); PATH=$PWD \"$host\" \"$0\" "
            + "slurm --model logistic --shards 1 --seed 1 --submit --out a";
        Invocation failed = Executable.Launch("bash", ["-c", Line, Executable.Assembly], _folder.Path).Finish();
        Assert.Equal(1, failed.Status);
        Assert.Matches("^error: .*bash could not be started.*submit.sh", failed.Error.TrimEnd().Split('\n')[^1]);
    }

    [Needs("bash")]
    public void A_requeued_job_adds_to_its_log()
    {
        string scripts = Path.GetDirectoryName(Script("--shards 1", []))!;
        Assert.All(["shard.sh", "merge.sh"], name =>
            Assert.Contains("#SBATCH --open-mode=append", File.ReadAllLines(Path.Combine(scripts, name)))
        );

        // Here the script opens the log itself.
        scripts = Path.GetDirectoryName(Script("--shards 1", [], "100%"))!;
        File.WriteAllText(Path.Combine(scripts, "merge-7.log"), "before\n");
        Executable.Launch("bash", ["-c", "SLURM_JOB_ID=7 bash merge.sh"], scripts).Finish();
        Assert.Matches("^before\n.", File.ReadAllText(Path.Combine(scripts, "merge-7.log")));
    }

    [Needs("bash")]
    public void A_throttle_reaches_the_array_alone_and_an_option_with_its_value_is_two_arguments()
    {
        Submit("--shards 4", ["--sbatch=--array=0-3%1", "--sbatch=--qos regular -C fast", "--sbatch=--comment=a b"]);
        const string Shared = "--parsable|--qos|regular|-C|fast|--comment=a b|";
        Assert.Equal([Shared + "--array=0-3%1|shard.sh|", Shared + "--dependency=afterany:1|merge.sh|"], Calls);
    }

    [Needs("bash")]
    public void A_merge_that_is_not_accepted_leaves_the_arrays_id_and_a_way_on()
    {
        Invocation failed = Submit("--shards 4", [], refuses: "merge.sh");
        Assert.Equal(1, failed.Status);
        Assert.Contains(
            $"queued are in job 1. When they have ended, run: specialized merge {_folder / "a"}",
            failed.Error
        );
    }

    [Theory]
    [InlineData("--qos=regular --mem=2G", "--qos=regular|--mem=2G")]
    [InlineData("--comment \"my --run\" --exclusive", "--comment|my --run|--exclusive")]
    [InlineData("--nice -5 ", "--nice|-5")]
    [InlineData("-pshort", "-pshort")]
    [InlineData("regular", "regular")]
    public void Options_are_split_as_their_writer_means_them(string given, string words) =>
        Assert.Equal(words, string.Join('|', SbatchOptions.Of([given], 1).Words));

    [Theory]
    [InlineData("$(x)", "Write tasks such as 0-3")]
    [InlineData("0--1", "Write tasks such as 0-3")]
    [InlineData("1-0", "do not count upwards")]
    [InlineData("0-2", "the 2 shards are the tasks 0 to 1")]
    public void An_array_that_cannot_be_is_refused(string array, string cause) =>
        Invocation
            .Of($"slurm --model logistic --shards 2 --sbatch=--array={array} --out", _folder / "a")
            .IsRefused(cause);

    private static string Limits(int size, int tasks) =>
        $"MaxArraySize            = {size}\nSchedulerParameters     = bf_continue,max_array_tasks={tasks},defer";

    private string[] Arrays() => [.. Calls[..^1].Select(call => call["--parsable|--array=".Length..])];

    private string Script(string shards, string[] options, string folder = "a")
    {
        string line = $"slurm --model logistic -p r0=0.1 --replicates 2000 --generations 100 {shards} --json --out";
        return (string)Invocation.Of(line, [_folder / folder, .. options]).Json["script"]!;
    }

    private Invocation Submit(
        string shards,
        string[] options,
        string config = "",
        string refuses = "nothing",
        string banner = "",
        string after = ""
    )
    {
        string script = Script(shards, options);
        string fakes = $$"""
            sbatch() {
              [[ ${!#} != {{refuses}} ]] && { printf '%s|' "$@"; echo; } >>"$log" &&
                printf '%s\n' '{{banner}}' "$(($(wc -l <"$log")));cluster" '{{after}}'
            }
            scontrol() { [[ -n '{{config}}' ]] && echo '{{config}}'; }
            export -f sbatch scontrol
            log=$1 bash "$0"
            """;
        return Executable.Launch("bash", ["-c", fakes, script, _folder / "log"]).Finish();
    }
}
