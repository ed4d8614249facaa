using System.Globalization;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

public class TheoryCommandTests
{
    [Fact]
    public void Theory_gives_plain_numbers_at_the_given_capacity()
    {
        JsonNode point = Invocation.Of("theory --model cooperative -p B=10 -N 1e4 --json").Json["points"]![0]!;
        Assert.Equal(("fully-pushed", false), ((string)point["class"]!, (bool)point["is_scaling"]!));
        Expect.Close(1.977905112e-4, (double)point["front_diffusion"]!, 1e-8);
        Expect.Close(0.2, (double)point["foci"]!["diversity"]!, 1e-8);
        Expect.Close(-0.2753311e-4, (double)point["lattice"]!["velocity_shift"]!, 1e-5);
    }

    [Fact]
    public void What_does_not_exist_is_null_and_a_scaling_is_marked()
    {
        JsonArray points = Invocation.Of("theory --model allee -p threshold=-0.3,0.2 --no-lattice --json").Json[
            "points"
        ]!.AsArray();
        Assert.True((bool)points[0]!["is_scaling"]!);
        Assert.Null(points[0]!["lattice"]!["front_diffusion"]);
        Assert.Null(points[1]!["fisher_velocity"]);
        Assert.Contains("~", Invocation.Of("theory --model logistic").Output);
    }

    [Theory]
    [InlineData("--noise constant", "front_diffusion", 2.247619445)]
    [InlineData("--gamma-f 1-rho", "diversity_loss", 0.4095427055)]
    [InlineData("--gamma-n 0 --gamma-m 2", "front_diffusion", 2 * 0.2373486134)]
    public void The_noise_can_be_chosen(string options, string key, double expected) =>
        Expect.Close(
            expected * 1e-4,
            (double)Invocation.Of($"theory --model cooperative -p B=10 --json {options}").Json["points"]![0]![key]!,
            1e-8
        );

    [Fact]
    public void Distributions_are_written_as_csv()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(
            0,
            Invocation
                .Of("theory --model cooperative -p B=10 --no-lattice --time 500 --csv", folder / "profile.csv")
                .Status
        );
        string[][] rows = [.. File.ReadLines(folder / "profile.csv").Select(line => line.Split(','))];
        double[] Column(string name) =>
            [
                .. rows.Skip(1)
                    .Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture)),
            ];
        double spacing = Column("zeta")[1] - Column("zeta")[0];
        Assert.All(["ancestry", "coalescence", "lineage"], name => Assert.Equal(1, Column(name).Sum() * spacing, 1e-3));
    }

    [Fact]
    public void Phase_scans_one_parameter_for_each_value_of_the_others()
    {
        JsonArray boundaries = Invocation
            .Of("phase --model power-allee -p b=1,3 -p threshold=-1,0 --along threshold --json")
            .Json["boundaries"]!.AsArray();
        Assert.Equal(
            [-0.5, -0.25, -0.629961, -0.5],
            boundaries.Select(boundary => Math.Round((double)boundary!["value"]!, 6))
        );
        Assert.Equal(3, (int)boundaries[3]!["parameters"]!["b"]!);
    }

    [Fact]
    public void Yeast_takes_sucrose_as_a_parameter() =>
        Assert.Equal(
            ["pulled", "semi-pushed"],
            Invocation.Of("yeast -p sucrose=0,0.4 --json").Json["points"]!
                .AsArray()
                .Select(point => (string)point!["class"]!)
        );

    [Fact]
    public void Run_prints_the_class_and_the_prediction_beside_the_measurement() =>
        Assert.Matches(
            @"fully-pushed +measured .*\n +predicted +0\.095397\d+ +-2\.765e-05 +1\.923e-04 +4\.985e-05",
            Invocation.Of("run --model cooperative -p B=10 --replicates 20 --generations 5000 --seed 1").Output
        );

    [Theory]
    [InlineData("theory --model logistic -p r0=-1", "no travelling front")]
    [InlineData("theory --model logistic --gamma-n -1", "gamma_n")]
    [InlineData("theory --model logistic --cutoff 2", "cutoff density")]
    [InlineData("theory --model logistic --time 5", "--csv")]
    [InlineData("phase --model cooperative", "-p B=0,10")]
    [InlineData("phase --model cooperative -p B=0,10 -p r0=0.01,0.02", "--along")]
    [InlineData("yeast -p sucros=1", "Did you mean 'sucrose'?")]
    [InlineData("yeast -p dilution=100", "no travelling front")]
    public void Bad_input_gets_one_line_and_status_2(string line, string cause) => Invocation.Of(line).IsRefused(cause);
}
