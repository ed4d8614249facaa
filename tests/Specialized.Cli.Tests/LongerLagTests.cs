using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>Runs that go on to a longer lag than they had planned.</summary>
public sealed class LongerLagTests : IDisposable
{
    private const string TooShort =
        "run --model cooperative -p r0=0.05 -p B=10,12 -N 1e4 --lag-factor 0.1 --target-error 0.15 --seed 1";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// This front's shape oscillates, which its first lag takes for half as much wandering again. The right value is
    /// from a separate simulation.
    /// </summary>
    [Fact]
    public void Sigmoid_emigration_gives_the_right_wandering()
    {
        Invocation run = Invocation.Of(
            "run --model beverton-holt -p R=1.5 --migration 1 --dispersal D0/(1+exp(-alpha*(rho-beta))) -p D0=0.7 "
                + "-p alpha=25 -p beta=0.5 -N 3e6 --genotypes 1 --target-error 0.07 --seed 1 --json"
        );
        JsonNode point = run.Json["points"]![0]!;
        Expect.Agrees(1.75e-6, Estimate(point["front_diffusion"]!), resolves: 0.35);
        Assert.Contains("went on from a lag of", run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void Threads_shards_and_a_time_limit_change_nothing()
    {
        Assert.Contains("went on from a lag of", Run("--threads 1 --out", "whole").Error);
        Run("--threads 5 --out", "threads");
        Run("--time-limit 0.2 --out", "resumed");
        Run("--out", "resumed");
        Run("--shard 0/2 --out", "first");
        Run("--shard 1/2 --out", "second");
        Assert.Equal(
            0,
            Invocation.Of("merge", _folder / "first", _folder / "second", "--out", _folder / "merged").Status
        );
        Assert.All((string[])["threads", "resumed", "merged"], name =>
            Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / name))
        );
    }

    [Fact]
    public void The_longer_lag_is_found_again_with_and_without_the_work()
    {
        string Rates(Invocation run) =>
            string.Concat(run.Json["points"]!.AsArray().Select(point => $"{point!["lag"]} {point["front_diffusion"]}"));
        string expected = Rates(Run("--json --out", "a"));
        Assert.Equal(expected, Rates(Invocation.Of("show --json", _folder / "a")));
        Directory.Delete(_folder / "a/work", recursive: true);
        Assert.Equal(expected, Rates(Invocation.Of("show --json", _folder / "a")));
    }

    [Fact]
    public void A_point_that_lacks_its_longer_lag_is_unfinished_and_in_doubt()
    {
        Run("--out", "a");
        foreach (
            string point in Directory
                .GetDirectories(_folder / "a/work")
                .Where(path => Path.GetFileName(path).Length == 16)
        )
        {
            Directory.Delete(Directory.GetDirectories(point).MaxBy(Directory.GetCreationTimeUtc)!, recursive: true);
        }

        Directory.Delete(_folder / "a/series", recursive: true);
        Invocation shown = Invocation.Of("show", _folder / "a");
        Assert.Contains("unfinished", shown.Output);
        Assert.Contains("has yet to be measured with a longer lag", shown.Error);
        Assert.Contains("Missing or unfinished", Invocation.Of("merge", _folder / "a").Error);
    }

    /// <summary>The ensemble shares a slow part of its wobble. The right speed is the stationary protocol's.</summary>
    [Fact]
    public void An_ensembles_speed_has_an_error_that_covers_what_its_replicates_share()
    {
        JsonNode point = Invocation
            .Of(
                "run --model cooperative -p r0=1.21 -p B=4.21 -N 3.19e8 --migration 0.165 --genotypes 1 --offspring "
                    + "poisson --replicates 1000 --generations 278 --seed 1 --json"
            )
            .Json["points"]![0]!;
        Expect.Agrees(0.7859428, Estimate(point["velocity"]!), resolves: 1e-5, expectedError: 1e-7);
    }

    /// <summary>
    /// Its plan expects the leaps of a pulled front, which a threshold of three individuals prevents.
    /// </summary>
    [Fact]
    public void A_front_without_the_expected_leaps_stops_near_its_target_and_its_plan()
    {
        const string Command =
            "run --model ricker-allee -p R=2 -p a=3 -N 2e4 --offspring negative-binomial:2 "
            + "--dispersal-kernel laplace:1 "
            + "--target-error 0.1 --seed 1 --json";
        JsonNode point = Invocation.Of(Command).Json["points"]![0]!;
        double planned = (int)Invocation.Of(Command, "--dry-run").Json["points"]![0]!["replicates"]!;
        Estimate diffusion = Estimate(point["front_diffusion"]!);
        Assert.InRange((int)point["replicates"]! / planned, 0.5, 2);
        Assert.InRange(diffusion.Error!.Value / diffusion.Value, 0.04, 0.1);
    }

    private static Estimate Estimate(JsonNode node) => new((double)node["value"]!, (double)node["error"]!);

    private Invocation Run(string options, string folder)
    {
        Invocation run = Invocation.Of($"{TooShort} {options}", _folder / folder);
        Assert.True(run.Status == 0, run.Error);
        return run;
    }
}
