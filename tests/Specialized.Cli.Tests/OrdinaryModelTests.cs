using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>Models of ecology's textbooks that lack something which only another verb needs.</summary>
public class OrdinaryModelTests
{
    private const string Gompertz = "--fecundity exp(r)*n^(-r/log(N)) -p r=1 -N 200";
    private const string Budworm = "--growth r*(1-rho)-q*rho/(1+(q*rho)^2) -p r=0.5 -p q=10";

    [Theory]
    [InlineData(
        "run --model beverton-holt -p R=2 --dispersal min(1,0.1+rho) --migration 1 -N 200",
        "velocity",
        0.6390,
        0.0002,
        0.003
    )]
    [InlineData($"spread {Gompertz} --generations 20 --replicates 4000", "extent", 11.86, 0.01, 0.01)]
    [InlineData($"spread {Budworm} --generations 50", "extent", 30.10, 0.02, 0.01)]
    public void It_meets_an_independent_program(
        string line,
        string key,
        double expected,
        double error,
        double resolves
    ) => Expect.Agrees(expected, Measured(line, key), resolves, error);

    /// <summary>The second formula has a value in an empty patch, so it runs as it is written.</summary>
    [Theory]
    [InlineData("-0.02*log(rho)", "-0.02*log(max(rho,1e-9))", "")]
    [InlineData("ifelse(rho>0,-0.05*log(rho),0)", "-0.05*log(max(rho,1e-7))", "--kernel exact")]
    [InlineData("0.2*(1-rho)-2/n", "0.2*(1-rho)-2/max(n,1e-3)", "")]
    public void The_papers_life_cycle_needs_no_rate_in_an_empty_patch(string typed, string guarded, string kernel)
    {
        Estimate Extent(string growth) =>
            Measured($"spread --growth={growth} -N 1000 --generations 60 {kernel}", "extent");
        Expect.Agrees(Extent(guarded), Extent(typed), resolves: 0.03);
    }

    [Theory]
    [InlineData(Gompertz)]
    [InlineData("--growth=-r0*log(rho)")]
    [InlineData("--growth ifelse(rho>0,-r0*log(rho),0)")]
    [InlineData("--fecundity ifelse(rho>0,rho^(-0.1),0)")]
    public void Growth_without_a_limit_has_no_speed_without_noise(string model) =>
        Invocation.Of($"theory {model}").IsRefused("`specialized run` measures it");

    [Theory]
    [InlineData("")]
    [InlineData("--offspring poisson")]
    public void Theory_names_both_stable_states(string lifeCycle) =>
        Assert.Contains("densities 0.0683375 and 0.731662", Invocation.Of($"theory {Budworm} {lifeCycle}").Error);

    [Fact]
    public void A_declining_population_can_be_released() =>
        Assert.Equal(0, Invocation.Of("spread --model logistic -p r0=-0.1 -N 100 --generations 5 --seed 1").Status);

    /// <summary>The porous Fisher equation has √(m·r0/2), and McKean's √(D·r0)·(1 − 2a)/√(a·(1 − a)).</summary>
    [Theory]
    [InlineData("--model logistic --dispersal rho", 0.03535533905933, 1e-9)]
    [InlineData("--model logistic -p r0=2 --migration 0.01 --dispersal rho", 0.1, 1e-9)]
    [InlineData("--model logistic --dispersal 1e-12+rho", 0.03535533905933, 1e-9)]
    [InlineData("--growth r0*(ifelse(rho>0.7,1,0)/rho-1)", -0.03086066999242, 1e-7)]
    public void A_front_without_an_advancing_edge_has_its_closed_form(string model, double expected, double accuracy) =>
        Expect.Close(expected, (double?)Theory($"{model} --no-lattice")[0]!["velocity"], accuracy);

    [Fact]
    public void The_speed_of_a_bistable_front_changes_its_sign()
    {
        double[] thresholds = [0.2, 0.4999, 0.5, 0.6, 0.95];
        JsonArray points = Theory("--model allee -p g0=0.1 -p threshold=0.2,0.4999,0.5,0.6,0.95 --no-lattice");
        Assert.All(thresholds.Zip(points), pair =>
            Expect.Close(Math.Sqrt(0.1 * 0.25) * (0.5 - pair.First), (double?)pair.Second!["velocity"], 1e-8)
        );
        Assert.Equal([true, true, false, false, false], points.Select(point => point!["class"] is not null));
    }

    [Theory]
    [InlineData("wright-fisher", 0.1, 0.25)]
    [InlineData("poisson", 0.1, 0.25)]
    [InlineData("poisson", 0.8, 0.6)]
    public void A_retreat_on_the_lattice_is_that_of_a_plain_loop(string offspring, double g0, double migration)
    {
        double Grown(double rho)
        {
            double rate = g0 * (1 - rho) * (rho - 0.7);
            return offspring == "poisson" ? rho * Math.Exp(rate) : rho / (1 - rate);
        }

        // The order of growth and moves does not change the speed.
        double[] row = [.. Enumerable.Repeat(1.0, 600), .. new double[100]];
        double PopulationAfter(int generations)
        {
            for (int t = 0; t < generations; t++)
            {
                double At(int x) => row[Math.Clamp(x, 0, row.Length - 1)];
                row = [.. row.Select((rho, x) => Grown(rho + migration / 2 * (At(x - 1) - 2 * rho + At(x + 1))))];
            }

            return row.Sum();
        }

        double expected = -(PopulationAfter(1000) - PopulationAfter(2000)) / 2000;
        string model = FormattableString.Invariant($"--model allee -p g0={g0} --migration {migration}");
        JsonNode point = Theory($"{model} -p threshold=0.7 --offspring {offspring}")[0]!;
        Expect.Close(expected, (double?)point["lattice"]!["velocity"], 1e-4);
    }

    [Fact]
    public void A_pinned_front_has_the_speed_0()
    {
        JsonNode point = Theory("--model allee -p g0=0.5 -p threshold=0.3 --migration 0.01")[0]!;
        Assert.Equal(0, (double)point["lattice"]!["velocity"]!);
        Assert.Contains("On the lattice the front does not advance", point["warnings"]!.ToJsonString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--offspring poisson")]
    public void A_run_of_a_retreating_front_names_the_verbs_that_serve_it(string lifeCycle) =>
        Invocation
            .Of($"run --model allee -p g0=0.5 -p threshold=0.7 {lifeCycle}")
            .IsRefused("`specialized theory` gives its speed, and `specialized spread`");

    [Fact]
    public void Dispersal_that_starts_at_0_has_a_speed() =>
        Expect.Close(
            0.4556,
            (double?)Theory("--model ricker -N 200 --migration 1 --dispersal 0.3*n/(30+n)")[0]!["velocity"],
            2e-4
        );

    [Fact]
    public void Dispersal_that_starts_at_0_has_the_predicted_rates()
    {
        const string Run = "run --model ricker -N 1e6 --migration 1 --dispersal 0.5*rho/(0.2+rho) --target-error 0.04";
        JsonNode point = Invocation.Of($"{Run} --seed 1 --json").Json["points"]![0]!;
        Assert.All(["front_diffusion", "diversity_loss"], key =>
            Expect.Agrees((double)point["predicted"]![key]!, EstimateOf(point[key]!), resolves: 0.18)
        );
    }

    private static JsonArray Theory(string options) =>
        Invocation.Of($"theory {options} --json").Json["points"]!.AsArray();

    private static Estimate Measured(string line, string key) =>
        EstimateOf(Invocation.Of($"{line} --seed 1 --json").Json["points"]![0]![key]!);

    private static Estimate EstimateOf(JsonNode node) => new((double)node["value"]!, (double)node["error"]!);
}
