using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>
/// Clusters' file systems and nodes. strace makes the command's own system calls fail as they do there.
/// </summary>
public sealed class HostileMachineTests : IDisposable
{
    private const string Short = "run --model cooperative -p r0=0.05 -p B=8 -N 1000 --generations 2500";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Needs("strace")]
    public void A_flush_that_fails_ends_the_run_and_leaves_the_old_file()
    {
        Invocation.Of($"{Short} --replicates 4 --out", _folder / "a");
        string manifest = File.ReadAllText(_folder / "a/manifest.json");
        Invocation failed = Under("fsync:error=EDQUOT", $"{Short} --replicates 8 --out", _folder / "a").Finish();
        Assert.Equal(1, failed.Status);
        Assert.Contains("manifest.json: Disk quota exceeded", failed.Error);
        Assert.Equal(manifest, File.ReadAllText(_folder / "a/manifest.json"));
    }

    [Needs("strace")]
    public void So_it_does_for_a_file_that_the_user_names()
    {
        File.WriteAllText(_folder / "profiles.csv", "old");
        Assert.Equal(
            1,
            Under("fsync:error=EDQUOT", "theory --model logistic --no-lattice --csv", _folder / "profiles.csv")
                .Finish()
                .Status
        );
        Assert.Equal("old", File.ReadAllText(_folder / "profiles.csv"));
    }

    [Needs("strace")]
    public void A_start_that_failed_leaves_the_folder_free_for_any_seed()
    {
        Assert.Equal(1, Under("fsync:error=EDQUOT", $"{Short} --replicates 4 --out", _folder / "a").Finish().Status);
        Assert.Equal(0, Invocation.Of($"{Short} --replicates 4 --seed 5 --out", _folder / "a").Status);
    }

    /// <summary>
    /// Each flush is held up for a second, so all four read the folder before any has written its manifest.
    /// </summary>
    [Needs("strace")]
    public void Shards_agree_on_a_seed_without_locks()
    {
        Process[] shards =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(shard =>
                    Under(
                        "flock:error=ENOSYS fsync:delay_enter=1000000",
                        $"{Short} --replicates 8 --shard {shard}/4 --json --out",
                        _folder / "a"
                    )
                ),
        ];
        Assert.Single(
            shards.Select(Executable.Finish).ToArray().Select(shard => (ulong)shard.Json["seed"]!).Distinct()
        );
        Assert.Equal(8, (int)Invocation.Of("merge --json", _folder / "a").Json["points"]![0]!["replicates"]!);
    }

    /// <summary>Each thread's first two renames are denied, as on Windows while a scanner reads the file.</summary>
    [Needs("strace")]
    public void A_file_that_is_held_for_a_moment_is_waited_for()
    {
        Invocation.Of($"{Short} --replicates 4 --seed 1 --out", _folder / "a");
        Invocation held = Under("/^rename:error=EACCES:when=1..2", $"{Short} --replicates 8 --out", _folder / "a")
            .Finish();
        Invocation free = Invocation.Of($"{Short} --replicates 8 --seed 1 --out", _folder / "b");
        Assert.Equal((0, free.Output), (held.Status, held.Output));
        Assert.Equal(Stored.Results(_folder / "b"), Stored.Results(_folder / "a"));
    }

    /// <summary>A folder in the checkpoint's place blocks every rename.</summary>
    [Fact]
    public void A_checkpoint_that_stays_blocked_is_skipped_with_one_warning()
    {
        const string Line = $"{Short} --replicates 8 --seed 1 --threads 1 --checkpoint-every 1e-6 --out";
        Invocation free = Invocation.Of(Line, _folder / "b");
        string work = Path.GetDirectoryName(Stored.Files(_folder / "b", "*.unit")[0])!;
        string same = Path.Combine(_folder / "a", Path.GetRelativePath(_folder / "b", work));
        Directory.CreateDirectory(Path.Combine(same, "0.checkpoint"));

        Invocation held = Invocation.Of(Line, _folder / "a");
        Assert.Equal((0, free.Output), (held.Status, held.Output));
        Assert.Single(held.Error.Split('\n'), line =>
            line.StartsWith("warning: A checkpoint was skipped", StringComparison.Ordinal)
        );
        Assert.Equal(Stored.Results(_folder / "b"), Stored.Results(_folder / "a"));
    }

    [Needs("env")]
    public void A_processor_without_FMA_gets_one_warning_that_is_not_stored_and_the_same_trajectories()
    {
        const string Line = "spread --model ricker -N 100,1e8 --generations 10 --replicates 8 --seed 1 --json --out";
        Invocation slow = Executable
            .Launch("env", ["DOTNET_EnableAVX2=0", "dotnet", Executable.Assembly, .. Line.Split(' '), _folder / "a"])
            .Finish();
        Assert.Equal(
            RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 1 : 0,
            slow.Error.Split('\n').Count(line => line.Contains("lacks AVX2", StringComparison.Ordinal))
        );
        Assert.DoesNotContain("AVX2", slow.Json.ToJsonString() + Invocation.Of("show", _folder / "a").Error);

        Invocation.Of(Line, _folder / "b");
        string Extents(string folder)
        {
            Invocation.Of("export", _folder / folder, "extents", "--csv", _folder / $"{folder}.csv");
            return File.ReadAllText(_folder / $"{folder}.csv");
        }

        Assert.Equal(Extents("b"), Extents("a"));
    }

    [Needs("strace")]
    public void An_expression_compiles_without_OpenSSL()
    {
        string shim = Path.Combine(
            RuntimeEnvironment.GetRuntimeDirectory(),
            "libSystem.Security.Cryptography.Native.OpenSsl.so"
        );
        Assert.True(File.Exists(shim));
        CompilesAfresh($"exec strace -f -o /dev/null -P '{shim}' -e inject=openat:error=ENOENT");
    }

    [Needs("bash")]
    public void An_expression_compiles_in_two_gigabytes_of_address_space() => CompilesAfresh("ulimit -v 2097152; exec");

    [Fact]
    public void A_later_runtime_may_run_the_program()
    {
        JsonNode settings = JsonNode.Parse(
            File.ReadAllText(Path.ChangeExtension(Executable.Assembly, "runtimeconfig.json"))
        )!;
        Assert.Equal("Major", (string)settings["runtimeOptions"]!["rollForward"]!);
    }

    private static Process Under(string faults, string line, string folder) =>
        Executable.Launch(
            "strace",
            [
                "-f",
                "-o",
                "/dev/null",
                .. faults.Split(' ').Select(fault => $"--inject={fault}"),
                "dotnet",
                Executable.Assembly,
                .. line.Split(' '),
                folder,
            ]
        );

    private void CompilesAfresh(string prefix)
    {
        string script =
            $"export SPECIALIZED_CACHE=$PWD/cache; {prefix} dotnet \"$0\" run --growth 'r0*(1-rho)' "
            + "--replicates 40 --generations 500 --threads 32 --out a --json";
        Assert.NotNull(
            Executable.Launch("bash", ["-c", script, Executable.Assembly], _folder.Path).Finish().Json["points"]![0]![
                "velocity"
            ]
        );
    }
}
