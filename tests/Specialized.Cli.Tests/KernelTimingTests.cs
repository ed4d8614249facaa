using System.Text.Json.Nodes;
using Specialized.Simulation.Kernels;

namespace Specialized.Cli.Tests;

public class KernelTimingTests
{
    [Fact]
    public void Each_N_gets_a_median_within_its_range_and_the_first_also_stands_at_the_top()
    {
        JsonNode json = Invocation.Of("kernels --model logistic -p r0=0.3 -N 100,1e8 --json").Json;
        JsonArray points = json["points"]!.AsArray();
        Assert.Equal([100, 100_000_000], points.Select(point => (long)point!["capacity"]!));
        Assert.Equal(["float32", "float64"], points.Select(point => ((string)point!["chosen"]!).Split('-')[0]));
        Assert.All(points[0]!.AsObject(), key => Assert.True(JsonNode.DeepEquals(key.Value, json[key.Key])));
        Assert.Contains(
            $"({System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture})",
            (string)json["processor"]!
        );
        Assert.All(points.Select(point => point!["kernels"]!.AsArray()[^1]!), exact =>
            Assert.InRange((double)exact["ns_per_generation"]!, (double)exact["ns_least"]!, (double)exact["ns_most"]!)
        );
    }

    [Fact]
    public void One_slow_round_moves_the_range_and_not_the_median() =>
        Assert.Equal(new KernelTimes(Median: 3, Least: 1, Most: 90), KernelTimes.Of([90, 2, 4, 1, 3]));

    [Fact]
    public void Only_N_takes_a_list() =>
        Invocation.Of("kernels --model cooperative -p B=1,2").IsRefused("one point for each N");
}
