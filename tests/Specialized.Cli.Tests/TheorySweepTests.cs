using System.Globalization;
using System.Text.Json.Nodes;
using Specialized.Reports;

namespace Specialized.Cli.Tests;

/// <summary>Sweeps of <c>theory</c>, <c>phase</c> and <c>yeast</c> in which not every point goes well.</summary>
public class TheorySweepTests
{
    [Theory]
    [InlineData("theory --model allee -p threshold=1.5,0.2 --no-lattice", "threshold=1.5")]
    [InlineData("theory --model ricker -p R=0.5,2", "R=0.5")]
    [InlineData("yeast -p sucrose=0.01 -p dilution=100,2", "dilution=100")]
    public void A_point_that_fails_has_its_reason_in_its_own_row(string line, string subject)
    {
        Invocation sweep = Invocation.Of($"{line} --json");
        JsonObject failed = sweep.Json["points"]![0]!.AsObject();
        JsonObject solved = sweep.Json["points"]![1]!.AsObject();
        Assert.Equal(solved.Select(pair => pair.Key), failed.Select(pair => pair.Key));
        Assert.Null(failed["velocity"]);
        Assert.Null(solved["failure"]);
        Assert.True((double)solved["velocity"]! > 0);
        Assert.Contains(sweep.Error.Split('\n'), said =>
            said.StartsWith("warning: ", StringComparison.Ordinal)
            && said.Contains(subject)
            && said.Contains((string)failed["failure"]!)
        );
    }

    [Theory]
    [InlineData("theory --model allee -p threshold=1.5,2", "threshold=1.5")]
    [InlineData("theory --model logistic --migration 0.1,2", "between 0 and 1")]
    [InlineData("theory --model logistic --threads 0", "threads")]
    [InlineData("phase --model cooperative -p B=0,10 --migration 0.1,2", "between 0 and 1")]
    [InlineData("yeast -p sucrose=0.1,-1", "no negative value")]
    public void A_bad_setting_or_a_sweep_without_any_front_is_refused(string line, string cause) =>
        Invocation.Of(line).IsRefused(cause);

    [Fact]
    public void Profiles_are_written_for_the_points_that_have_one()
    {
        using var folder = new TemporaryFolder();
        Invocation sweep = Invocation.Of(
            "theory --model allee -p threshold=0.2,0.6,1.5 --no-lattice --csv",
            folder / "profiles.csv"
        );
        Assert.Equal(0, sweep.Status);
        Assert.Matches("threshold=0.6.* has no profile", sweep.Error);
        Assert.All(File.ReadLines(folder / "profiles.csv").Skip(1), row => Assert.StartsWith("allee,0.01,0.2,", row));
    }

    [Fact]
    public void The_numbers_do_not_depend_on_the_threads()
    {
        const string Sweep = "theory --model cooperative -p B=0,3,10 -N 1e3,1e6 --no-lattice --json --threads";
        Assert.Equal(Invocation.Of(Sweep, "1").Json.ToJsonString(), Invocation.Of(Sweep, "3").Json.ToJsonString());
    }

    [Fact]
    public void An_interrupted_sweep_prints_its_finished_points()
    {
        using var interruption = new CancellationTokenSource();
        using StringWriter output = new(CultureInfo.InvariantCulture);
        using StringWriter error = new(CultureInfo.InvariantCulture);
        int status = App.Run(
            "theory --model ricker -p R=2,3,4,5 --threads 1 --json".Split(' '),
            new Impatient(output, error, interruption) { Cancellation = interruption.Token },
            output
        );
        Assert.Equal(App.Interrupted, status);
        Assert.Equal(
            [2, 3],
            JsonNode.Parse(output.ToString())!["points"]!.AsArray().Select(point => (int)point!["parameters"]!["R"]!)
        );
        Assert.EndsWith("error: Interrupted after 2 of the 4 points.", error.ToString().TrimEnd());
    }

    [Fact]
    public void A_scan_that_fails_has_its_reason_in_its_own_row()
    {
        JsonArray rows = Phase("--model cooperative -p r0=-1,0.01 -p B=1,3 --along B")["boundaries"]!.AsArray();
        Assert.Contains("no travelling front", (string)rows[0]!["failure"]!);
        Assert.Null(rows[0]!["value"]);
        Expect.Close(2, (double?)rows[1]!["value"], 1e-8);
    }

    /// <summary>d = A + ρ is d = 1 + ρ/A at another migration rate, whose boundaries are known.</summary>
    [Fact]
    public void A_value_at_which_nobody_leaves_is_part_of_the_scan()
    {
        JsonNode found = Phase("--model logistic --dispersal A+rho -p A=0,2");
        Assert.Equal([0.5, 1], found["boundaries"]!.AsArray().Select(at => Math.Round((double)at!["value"]!, 7)));
        Assert.Empty(found["warnings"]!.AsArray());
    }

    [Fact]
    public void Phase_finds_where_the_front_turns_back()
    {
        JsonNode found = Phase("--model allee -p g0=0.1 -p threshold=-1,0.9");
        JsonNode stall = Assert.Single(found["stalls"]!.AsArray())!;
        Expect.Close(0.5, (double?)stall["value"], 1e-9);
        Assert.Equal(("advancing", "retreating"), ((string)stall["below"]!, (string)stall["above"]!));
        Assert.Equal(2, found["boundaries"]!.AsArray().Count);
        Assert.Empty(found["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("--lattice", "")]
    [InlineData("--offspring poisson", "--offspring poisson")]
    public void The_lattice_pins_a_front_between_two_values(string scan, string lifeCycle)
    {
        const string Model = "--model allee -p g0=0.5 --migration 0.02";
        JsonArray stalls = Phase($"{Model} -p threshold=0.1,0.9 {scan}")["stalls"]!.AsArray();
        Assert.Equal(["standing", "retreating"], stalls.Select(stall => (string)stall!["above"]!));

        IEnumerable<double> beside = stalls.SelectMany(
            _ => new[] { -0.003, 0.003 },
            (stall, offset) => (double)stall!["value"]! + offset
        );
        string thresholds = string.Join(',', beside.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        JsonNode points = Invocation.Of($"theory {Model} -p threshold={thresholds} {lifeCycle} --json").Json["points"]!;
        Assert.Equal([1, 0, 0, -1], points.AsArray().Select(at => Math.Sign((double)at!["lattice"]!["velocity"]!)));
    }

    [Theory]
    [InlineData("--fecundity 3^(1-rho)*n/(n+a) -N 200")]
    [InlineData("--growth r0*(1-rho)*rho/(rho+a)")]
    public void A_class_that_changes_at_once_has_one_boundary(string model)
    {
        Invocation phase = Invocation.Of($"phase {model} -p a=0,5 --json");
        JsonNode only = Assert.Single(phase.Json["boundaries"]!.AsArray())!;
        Assert.Equal(
            (0, "pulled", "fully-pushed"),
            ((double)only["value"]!, (string)only["below"]!, (string)only["above"]!)
        );
        Assert.Contains("as soon as a > 0.", phase.Error);
    }

    private static JsonNode Phase(string options) => Invocation.Of($"phase {options} --json").Json;

    /// <summary>Interrupts the work when half of it is done.</summary>
    private sealed class Impatient(TextWriter output, TextWriter error, CancellationTokenSource interruption)
        : Terminal(output, error)
    {
        public override void Progress(string step, double fraction)
        {
            if (fraction >= 0.5)
            {
                interruption.Cancel();
            }
        }
    }
}
