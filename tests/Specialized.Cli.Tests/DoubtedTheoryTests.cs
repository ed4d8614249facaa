using System.Globalization;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>Maps whose speed or class a real population does not have.</summary>
public class DoubtedTheoryTests
{
    private const string Sigmoid =
        "--model beverton-holt -p R=1.5 --migration 1 --dispersal 0.8/(1+exp(-alpha*(rho-0.5))) -N 1e9";

    [Theory]
    [InlineData(50, "chaotic")]
    [InlineData(80, "locked to the lattice, at the speed 7/17")]
    public void A_map_that_is_chaotic_or_locked_gets_no_unmarked_value(int alpha, string cause)
    {
        Invocation theory = Invocation.Of($"theory {Sigmoid} -p alpha={alpha} --json");
        JsonNode point = theory.Json["points"]![0]!;
        Assert.True((bool)point["is_velocity_rough"]!);
        Assert.All(["alpha", "velocity_shift", "front_diffusion", "diversity_loss"], key => Assert.Null(point[key]));
        Assert.Matches($"warning: .*{cause}", theory.Error);
    }

    [Fact]
    public void The_papers_life_cycle_can_lock_too()
    {
        Invocation theory = Invocation.Of("theory --model logistic -p r0=0.2 --dispersal ifelse(rho>0.3,1,0) --json");
        JsonNode point = theory.Json["points"]![0]!;
        Assert.True((bool)point["is_velocity_rough"]!);
        Assert.Null(point["lattice"]!["alpha"]);
        Assert.Matches("warning: .*locked to the lattice", theory.Error);
    }

    [Fact]
    public void A_run_predicts_nothing_for_it()
    {
        JsonNode point = Invocation
            .Of($"run {Sigmoid} -p alpha=50 --replicates 4 --generations 200 --seed 1 --json")
            .Json["points"]![0]!;
        Assert.Null(point["lattice_velocity"]);
        Assert.Null(point["predicted"]!["front_diffusion"]);
        Assert.Contains("chaotic", point["predicted"]!["warnings"]!.ToJsonString());
    }

    [Fact]
    public void A_gentler_sigmoid_keeps_its_values()
    {
        Invocation theory = Invocation.Of($"theory {Sigmoid} -p alpha=10 --json");
        Assert.Equal(-1, (double)theory.Json["points"]![0]!["alpha"]!);
        Assert.DoesNotContain("warning", theory.Error);
    }

    /// <summary>The simulated D_f is 0.78 ± 0.02 and 0.90 ± 0.03 times the 1/N value at the first two N.</summary>
    [Fact]
    public void Steep_dispersal_needs_a_larger_population_for_its_rates()
    {
        JsonArray points = Invocation.Of($"theory {Sigmoid.Replace("1e9", "1e5,4e5,1e8")} -p alpha=34 --json").Json[
            "points"
        ]!.AsArray();
        Assert.Equal([true, true, false], points.Select(point => (bool)point!["is_scaling"]!));
    }

    /// <summary>Simulated speeds are 0.738 and 0.992 at the first two N.</summary>
    [Theory]
    [InlineData(20, true)]
    [InlineData(500, true)]
    [InlineData(2000, false)]
    public void A_lock_needs_enough_individuals(int capacity, bool slips)
    {
        Invocation theory = Invocation.Of($"theory --model beverton-holt -p R=10 -N {capacity}");
        Assert.Equal(slips, theory.Error.Contains("N is too small for the lock"));
        Assert.Equal(slips, theory.Output.Contains("~1"));
        Assert.Equal(!slips, theory.Error.Contains("hardly wanders"));
    }

    [Theory]
    [InlineData(30, true, true)]
    [InlineData(100, true, true)]
    [InlineData(12, false, false)]
    public void A_list_whose_last_distances_set_the_speed_is_named(int reach, bool isFat, bool isDoubted)
    {
        double Weight(int d) => (d == 0 ? 1 : 2) * (isFat ? Math.Pow(1 + d * d / 6.75, -2) : Math.Exp(-d * d / 18.0));
        double[] weights = [.. Enumerable.Range(0, reach + 1).Select(Weight)];
        string list = string.Join(',', weights.Select(w => (w / weights.Sum()).ToString(CultureInfo.InvariantCulture)));
        Invocation theory = Invocation.Of(
            "theory --model ricker -p R=4 -N 1000 --migration 1 --dispersal-kernel",
            list
        );
        Assert.Equal((0, isDoubted), (theory.Status, theory.Error.Contains("The last distances")));
    }

    [Fact]
    public void A_class_that_cannot_show_is_a_note_where_no_number_rests_on_it()
    {
        Invocation theory = Invocation.Of("theory --model ricker-allee -p R=5 -p a=0.01 -N 225");
        Assert.Matches("note: .*too small for the class to show", theory.Error);
        Assert.DoesNotContain("warning", theory.Error);
    }
}
