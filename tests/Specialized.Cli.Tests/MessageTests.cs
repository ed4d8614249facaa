using System.Text.Json.Nodes;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Tests;

/// <summary>What the command says, and when it says nothing.</summary>
public sealed class MessageTests : IDisposable
{
    private const string Brief = " --replicates 2 --generations 100 --seed 1";
    private const string CountsIndividuals = "0.01*(1-rho)*(1+5*N*rho/(N*rho+20))";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_sound_run_ends_without_a_warning()
    {
        Invocation run = Invocation.Of("run --model cooperative -p B=10 -N 1e6,1e10 --seed 1");
        Assert.Contains("unresolved", run.Output);
        Assert.DoesNotContain("warning", run.Output + run.Error);
    }

    [Theory]
    [InlineData("run" + Brief)]
    [InlineData("theory --no-lattice")]
    public void A_parameter_in_another_case_is_set_with_a_warning(string verb)
    {
        Invocation run = Invocation.Of($"{verb} --model power-allee -p B=2 --json");
        Assert.Equal(2, (double)run.Json["points"]![0]!["parameters"]!["b"]!);
        Assert.Contains(
            "warning: The model 'power-allee' has no parameter 'B', so its parameter 'b' is set.",
            run.Error
        );
    }

    [Theory]
    [InlineData("run" + Brief)]
    [InlineData("theory --no-lattice")]
    public void A_parameter_N_is_the_capacity_unless_it_has_a_value(string verb)
    {
        Invocation open = Invocation.Of($"{verb} -N 200,400 --json --growth", CountsIndividuals);
        Assert.Equal([200, 400], open.Json["points"]!.AsArray().Select(point => (double)point!["parameters"]!["N"]!));
        Assert.DoesNotContain("parameter N", open.Error);
        Assert.Equal(
            verb.StartsWith("run", StringComparison.Ordinal) ? 1 : null,
            open.Json["exponents"]?.AsArray().Count
        );
        Assert.Contains(
            "parameter N is 225, but the carrying capacity is 10000",
            Invocation.Of($"{verb} -p N=225 --growth", CountsIndividuals).Error
        );
    }

    [Theory]
    [InlineData("model = 'coperative'", "Unknown model")]
    [InlineData("model = 'logistic'\n#\nkernel = 'flaot32'", "Unknown kernel")]
    [InlineData("model = 'logistic'\n[parameters]\nr = 0.1", "Unknown logistic parameter")]
    [InlineData("model = 'logistic'\nmigration = 2", "The migration rate")]
    [InlineData("model = 'logistic'\ntarget_error = 5", "The target error")]
    [InlineData("growth = '2rho'", "growth, column 2")]
    [InlineData("kernel = 'exact'\n[[sweep]]\nmodel = 'logistic'\nN = 1e13", "The carrying capacity")]
    public void A_fault_in_a_study_is_named_with_its_own_line(string ending, string cause)
    {
        File.WriteAllText(
            _folder / "study.toml",
            new string('\n', 5 - ending.Count(letter => letter == '\n')) + ending
        );
        Invocation.Of("run", _folder / "study.toml").IsRefused($"study.toml:6: {cause}");
    }

    [Fact]
    public void Help_is_also_a_verb() => Assert.Equal(Invocation.Of("run --help"), Invocation.Of("help run"));

    [Theory]
    [InlineData("run --model logistic" + Brief, "points")]
    [InlineData("theory --model logistic --no-lattice", "points")]
    [InlineData("yeast -p sucrose=0.01", "points")]
    [InlineData("phase --model cooperative -p B=1,3", "boundaries")]
    public void Migration_takes_a_list(string line, string rows) =>
        Assert.Equal(
            [0.1, 0.2],
            Invocation.Of($"{line} --migration 0.1,0.2 --json").Json[rows]!
                .AsArray()
                .Select(row => (double)row!["migration"]!)
        );

    [Fact]
    public void Theory_takes_the_points_of_a_study()
    {
        File.WriteAllText(
            _folder / "study.toml",
            "N = [1e4, 1e5]\nreplicates = 5\n[[sweep]]\nmodel = 'logistic'\n[[sweep]]\nmodel = 'allee'\nfront = "
                + "'deterministic'"
        );
        JsonArray points = Invocation
            .Of("theory --no-lattice --json", _folder / "study.toml", "--csv", _folder / "profiles.csv")
            .Json["points"]!.AsArray();
        Assert.Equal(
            [
                "logistic 10000 fluctuating",
                "logistic 100000 fluctuating",
                "allee 10000 deterministic",
                "allee 100000 deterministic",
            ],
            points.Select(point => $"{point!["model"]} {point["capacity"]} {point["front"]}")
        );
    }

    [Fact]
    public void Theory_gives_the_lattice_where_there_is_no_continuum()
    {
        JsonNode point = Invocation.Of("theory --model cooperative-dispersal -p A=-0.5 --migration 0.01 --json").Json[
            "points"
        ]![0]!;
        Assert.Null(point["velocity"]);
        Assert.Equal(0.015, (double)point["lattice"]!["velocity"]!, 0.0002);
    }

    [Fact]
    public void Theory_warns_where_the_continuum_is_not_what_a_run_gives() =>
        Assert.Matches(
            "warning: .*On the lattice the wave is semi-pushed",
            Invocation.Of("theory --model cooperative-dispersal -p A=2.25 --migration 0.01").Error
        );

    [Theory]
    [InlineData("run --model cooperative -p r0=0.04,0.05 -p B=8,10 -N 1e4,1e12 --target-error 0.3 --seed 1", 80)]
    [InlineData("run --model cooperative -p r0=0.04,0.05 -p B=8,10 -N 1e4,1e12 --target-error 0.3 --seed 1", 40)]
    [InlineData("theory --model cooperative -p B=0,1,3,5,7,10 --no-lattice", 80)]
    [InlineData("genealogy --model cooperative -p r0=0.05 -p B=8,10 -N 100 --replicates 20 --seed 1", 80)]
    public void Results_fit_the_screen_with_every_number_whole(string line, int width)
    {
        using StringWriter narrow = new();
        App.Run(line.Split(' '), new Terminal(narrow, TextWriter.Null) { Width = width }, narrow);
        string wide = Invocation.Of(line).Output;
        Assert.Contains(wide.Split('\n'), row => row.Length > width);
        Assert.All(narrow.ToString().Split('\n'), row => Assert.InRange(row.Length, 0, width));

        // The last line reads the model back, and may break between any two words.
        string[] rows = wide.TrimEnd().Split('\n');
        Assert.EndsWith(rows[^1], narrow.ToString().TrimEnd().Replace("\n  ", " ", StringComparison.Ordinal));
        Assert.All(rows[1..^1].SelectMany(row => row.Split("  ")).Where(cell => cell.Any(char.IsDigit)), cell =>
            Assert.Contains(cell.Trim(), narrow.ToString())
        );
    }

    [Fact]
    public void Planning_tells_its_progress()
    {
        List<double> reported = [];
        Analyses.Plan(
            new Study().With("model", "logistic").With("N", "1e4,2e4,3e4,4e4"),
            observer: new Listener(reported)
        );
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], reported);
    }

    [Theory]
    [InlineData("(", "rho", ")", 20_000, "nested more than 1000 deep")]
    [InlineData("", "rho", "+rho", 30_000, "too large a model")]
    [InlineData("- ", "rho", "", 30_000, "too large a model")]
    [InlineData("rho > 2 ? 0 : ", "rho", "", 5000, "too large a model")]
    public void A_huge_model_file_gets_a_diagnostic_and_overflows_no_stack(
        string before,
        string core,
        string after,
        int times,
        string cause
    )
    {
        string body =
            string.Concat(Enumerable.Repeat(before, times)) + core + string.Concat(Enumerable.Repeat(after, times));
        File.WriteAllText(
            _folder / "huge.cs",
            $"static class M {{ [GrowthModel(\"m\")] static double R(double rho) => {body}; }}"
        );
        Invocation.Of("models --model-file", _folder / "huge.cs").IsRefused(cause);
    }

    [Fact]
    public void Verify_says_which_check_a_point_has_no_theory_for() =>
        Assert.Contains(
            "not checked against the theory, which is only a rough guide here.",
            Invocation.Of("verify --only theory --model logistic -p r0=0.3 -N 30 --seed 1").Error
        );

    private sealed class Listener(List<double> reported) : Observer
    {
        public override void Progress(string step, double fraction) => reported.Add(fraction);
    }
}
