using System.Diagnostics;

namespace Specialized.Cli.Tests;

public sealed class DurabilityTests : IDisposable
{
    private const string Long =
        "run --model cooperative -p B=3 -N 1e4 --replicates 10 --generations 6e5 --seed 1 "
        + "--checkpoint-every 0.03 --out";
    private const string Short =
        "run --model cooperative -p r0=0.05 -p B=3,8 -N 1000 --replicates 48 --generations 2500";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Needs("kill")]
    public void A_run_that_is_killed_ten_times_and_terminated_once_ends_as_the_undisturbed_one()
    {
        string folder = _folder / "killed";
        var random = new Random(1);
        for (int round = 0; round < 11; round++)
        {
            DateTime started = DateTime.UtcNow;
            Process process = Executable.Start(Long, folder);
            Executable.WaitUntil(() =>
                process.HasExited
                || Stored.Files(folder, "*.checkpoint").Any(file => File.GetLastWriteTimeUtc(file) > started)
            );
            if (round == 0)
            {
                Executable.Launch("kill", ["-TERM", $"{process.Id}"]).Finish();
                Assert.Equal(128 + 15, process.Finish().Status);
                continue;
            }

            Thread.Sleep(random.Next(40));
            process.Kill();
            process.Finish();
        }

        Assert.Equal(Invocation.Of(Long, _folder / "whole").Output, Invocation.Of(Long, folder).Output);
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(folder));
        Assert.Empty(Stored.Files(folder, "*.checkpoint"));
    }

    [Needs("bash")]
    public void A_write_that_fails_halfway_loses_nothing()
    {
        // A limit on the size of files stands in for a full disk. The runtime's own executable mappings would count
        // against it.
        string script =
            $"trap '' XFSZ; ulimit -f 200; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" {Short} --seed "
            + "1 --out \"$1\"";
        Invocation failed = Executable.Launch("bash", ["-c", script, Executable.Assembly, _folder / "full"]).Finish();
        Assert.Equal(1, failed.Status);
        Assert.StartsWith("error: ", failed.Error.TrimEnd().Split('\n')[^1]);
        Assert.Equal(
            Invocation.Of(Short + " --seed 1 --out", _folder / "whole").Output,
            Invocation.Of(Short + " --seed 1 --out", _folder / "full").Output
        );
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "full"));
    }

    [Fact]
    public void Eight_shards_that_start_together_on_one_folder_agree_on_a_seed()
    {
        Process[] shards =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(shard => Executable.Start($"{Short} --shard {shard}/8 --out", _folder / "shared")),
        ];
        Assert.All(shards.Select(Executable.Finish).ToArray(), shard => Assert.True(shard.Status == 0, shard.Error));
        var seed = (ulong)Invocation.Of("merge --json", _folder / "shared").Json["seed"]!;
        Invocation.Of($"{Short} --seed {seed} --out", _folder / "whole");
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "shared"));
    }

    [Needs("slurmctld", "slurmd", "sbatch", "munged")]
    public void A_job_array_runs_to_its_merged_result_on_a_real_Slurm()
    {
        string folder = _folder / "it's $(x) <b>\n%j";
        string settings = Short[4..] + " --seed 1";
        string script =
            $"dotnet \"$0\" slurm {settings} --shards 3 --partition only --time 5 --out \"$1\" --submit && "
            + "while [[ -n $(squeue --noheader) ]]; do sleep 0.5; done";
        Invocation submitted = Executable
            .Launch(
                "bash",
                [
                    Path.Combine(Executable.Root, "tests/with-slurm"),
                    "timeout",
                    "300",
                    "bash",
                    "-c",
                    script,
                    Executable.Assembly,
                    folder,
                ]
            )
            .Finish();
        Assert.True(submitted.Status == 0, submitted.Error);
        string expected = Invocation.Of($"run {settings} --out", _folder / "whole").Output;
        Assert.Contains(expected, File.ReadAllText(Assert.Single(Stored.Files(folder, "merge-*.log"))));
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(folder));
    }

    [Needs("bash")]
    public void Text_stays_text_in_job_scripts()
    {
        const string Hostile = "'; $(touch planted) `x`\n#SBATCH --y";
        string script = (string)
            Invocation
                .Of(
                    "slurm --model logistic --replicates 8 --shards 2 --json --out",
                    _folder / Hostile,
                    "--account",
                    Hostile
                )
                .Json["script"]!;
        string fake =
            "sbatch() { printf '%s\\0' \"$@\" >>\"$log\"; echo 7; }; scontrol() { return 1; }; "
            + "export -f sbatch scontrol; export log=$1; bash \"$0\"";
        Assert.Equal(
            "7 7\n",
            Executable.Launch("bash", ["-c", fake, script, _folder / "log"], _folder.Path).Finish().Output
        );
        Assert.Equal(
            ["--parsable", $"--account={Hostile}", "shard.sh"],
            File.ReadAllText(_folder / "log").Split('\0')[..3]
        );
        Assert.Empty(Directory.GetFiles(_folder.Path, "planted", SearchOption.AllDirectories));
    }
}
