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
        Submit("--shards 300", ["--sbatch=--array=%5"], arraySize: "200");
        Assert.Equal(
            [
                "--parsable|--array=0-199%5|shard.sh|0|",
                "--parsable|--array=0-99%5|--dependency=afterany:1|shard.sh|200|",
            ],
            Calls[..2]
        );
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
    [InlineData("0-2", "the 2 shards are the tasks 0 to 1")]
    public void An_array_that_cannot_be_is_refused(string array, string cause) =>
        Invocation
            .Of($"slurm --model logistic --shards 2 --sbatch=--array={array} --out", _folder / "a")
            .IsRefused(cause);

    private Invocation Submit(string shards, string[] options, string arraySize = "", string refuses = "nothing")
    {
        string line = $"slurm --model logistic -p r0=0.1 --replicates 2000 --generations 100 {shards} --json --out";
        string script = (string)Invocation.Of(line, [_folder / "a", .. options]).Json["script"]!;
        string fakes = $$"""
            sbatch() {
              [[ ${!#} != {{refuses}} ]] && { printf '%s|' "$@"; echo; } >>"$log" &&
                echo "$(($(wc -l <"$log")));cluster"
            }
            scontrol() { [[ -n '{{arraySize}}' ]] && echo 'MaxArraySize            = {{arraySize}}'; }
            export -f sbatch scontrol
            log=$1 bash "$0"
            """;
        return Executable.Launch("bash", ["-c", fakes, script, _folder / "log"]).Finish();
    }
}
