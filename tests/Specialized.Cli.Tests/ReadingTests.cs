using System.Globalization;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>The model is read back in words, with a warning where another one may have been meant.</summary>
public sealed class ReadingTests : IDisposable
{
    private const string Quick = "--generations 5 --replicates 20 --seed 1";

    private readonly TemporaryFolder _folder = new();

    /// <summary>A fat tail, whose weight at the distance d is (1 + d²/6.75)^−2.</summary>
    internal static string Tail(int reach)
    {
        double[] weights =
        [
            .. Enumerable.Range(0, reach + 1).Select(d => (d == 0 ? 1 : 2) * Math.Pow(1 + d * d / 6.75, -2)),
        ];
        return string.Join(
            ',',
            weights.Select(weight => (weight / weights.Sum()).ToString("R", CultureInfo.InvariantCulture))
        );
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--fecundity exp(r*(1-N/K)) -p r=1 -p K=200 -N 200", "Write n for the number in a patch")]
    [InlineData(
        "--model ricker -N 200 --migration 1 --dispersal h*N/(a+N) -p h=0.3 -p a=30",
        "so d does not depend on"
    )]
    [InlineData("--fecundity exp(r*(1-n/K)) -p r=1 -p K=200 --release 50", "Set -N 200.")]
    [InlineData("--fecundity R/(1+rho/K) -p R=2 -p K=200 -N 200", "levels off at 40000")]
    [InlineData("--model ricker -N 100 --dispersal 0.2", "give --migration in its place")]
    [InlineData("--model ricker -N 100 --dispersal p -p p=0.2 --migration 0.5", "so 10% leave")]
    [InlineData("--model ricker -N 100 --dispersal 0.7/(1+exp(-5*(rho-0.5)))", "add --migration 1")]
    [InlineData("--model beverton-holt -N 100 --dispersal-kernel gaussian:5", "add --migration 1")]
    [InlineData("--growth k*rho*(1-rho) -p k=0.1 -N 100", "divide it by rho.")]
    [InlineData("--growth k*rho*(1-rho)*(rho-0.2) -p k=0.1 -N 100", "divide it by rho.")]
    [InlineData("--fecundity n*exp(r*(1-n/N)) -p r=1 -N 100", "divide it by n.")]
    [InlineData("--fecundity R*n/(1+a*n)^2 -p R=2 -p a=0.01 -N 1000", "divide it by n.")]
    [InlineData("--growth r*rho*(1-rho^0.5) -p r=0.1 -N 100", "divide it by rho.")]
    [InlineData("--growth r*rho*(1-rho)/(1+c*rho) -p r=0.1 -p c=4 -N 100", "divide it by rho.")]
    [InlineData("--growth r*rho*(1-rho)-h*rho/(1+rho) -p r=0.1 -p h=0.07 -N 100", "divide it by rho.")]
    [InlineData("--growth -r*rho*log(rho) -p r=0.1 -N 100", "divide it by rho.")]
    public void A_reading_in_doubt_gets_one_warning_with_its_cure(string model, string cure)
    {
        Invocation run = Invocation.Of($"spread {model} {Quick} --json");
        string warning = Assert.Single(Warnings(run));
        Assert.Contains(cure, warning);
        Assert.Contains("distrust every number", warning);
        Assert.Contains(cure, run.Json["points"]![0]!["warnings"]![0]!.ToString());
    }

    [Theory]
    [InlineData("--fecundity exp(r*(1-n/K)) -p r=1 -p K=200 -N 200")]
    [InlineData("--fecundity exp(r*(1-n/N)) -p r=0,1 -N 200")]
    [InlineData("--fecundity 4^(1-rho)*rho/(rho+0.06) -N 1000")]
    [InlineData("--fecundity 4^(1-rho)*(1-exp(-n/5)) -N 1000")]
    [InlineData("--fecundity 4^(1-rho)*n/(a+n) -p a=400 -N 1000")]
    [InlineData("--fecundity a*n/(1+a*n)*4^(1-rho) -p a=0.1 -N 1000")]
    [InlineData("--fecundity min(1,n/5)*4^(1-rho) -N 1000")]
    [InlineData("--fecundity 4^(1-rho)*n^2/(n^2+25) -N 1000")]
    [InlineData("--growth g*(1-rho)*(rho-A) -p g=0.1 -p A=-0.1,0,0.1 -N 1000")]
    [InlineData("--growth r*(1-rho-h) -p r=0.1 -p h=0.8 -N 1000")]
    [InlineData("--model allee -p threshold=0 -N 1000")]
    [InlineData("--model ricker -N 100 --dispersal 1+A*rho -p A=-0.2,0,1")]
    [InlineData("--model ricker -N 100 --dispersal rho")]
    [InlineData("--model ricker -N 100 --dispersal 0.2 --migration 1")]
    [InlineData("--model ricker -N 100 --dispersal 0.7/(1+exp(-5*(rho-0.5))) --migration 1")]
    [InlineData("--model ricker -N 100 --dispersal-kernel gaussian:5 --migration 0.25")]
    public void A_well_typed_model_gets_none(string model)
    {
        Invocation run = Invocation.Of($"spread {model} {Quick}");
        Assert.Equal(0, run.Status);
        Assert.Empty(Warnings(run));
    }

    [Theory]
    [InlineData("spread --generations 5")]
    [InlineData("run --replicates 2 --generations 50")]
    [InlineData("run --dry-run")]
    [InlineData("genealogy --replicates 2 --sample 3")]
    [InlineData("fixation --replicates 2")]
    [InlineData("theory")]
    [InlineData("phase -p R=2,3")]
    public void Every_verb_reads_the_model_back(string verb)
    {
        Invocation run = Invocation.Of($"{verb} --model beverton-holt -N 100 --dispersal-kernel gaussian:2");
        Assert.Contains(
            "A lone adult leaves 1.98 offspring on average, and the population levels off at 100",
            run.Output
        );
        Assert.Contains(
            "25% of the offspring leave their patch. They move by a standard deviation of 2.02",
            run.Output
        );
        Assert.Contains("wall", run.Output);
        Assert.Single(Warnings(run), warning => warning.Contains("add --migration 1", StringComparison.Ordinal));
    }

    [Fact]
    public void A_sweep_says_each_doubt_once_and_its_folder_keeps_the_reading_and_the_formula()
    {
        string[] command = ["--fecundity", "R^(1 - rho)", "--title", "Beetles <1>", "--out", _folder / "a"];
        Assert.Single(Warnings(Invocation.Of($"spread -p R=2,3,4,5,6 -N 100 --dispersal 0.5 {Quick}", command)));

        Invocation shown = Invocation.Of("show", _folder / "a");
        Assert.StartsWith("w = R^(1 - rho), d = 0.5, ", shown.Output);
        Assert.Contains("12.5% of the offspring leave", shown.Output);
        Assert.StartsWith("warning: w = R^(1 - rho), d = 0.5 (R=2), N=100: ", Assert.Single(Warnings(shown)));

        Assert.Equal(0, Invocation.Of("report", _folder / "a").Status);
        string page = File.ReadAllText(_folder / "a/report.html");
        Assert.Contains("<h1>Beetles &lt;1&gt;</h1>", page);
        Assert.Contains("12.5% of the offspring leave", page);
    }

    [Fact]
    public void Stragglers_get_their_threshold_and_the_wall_is_named()
    {
        string command =
            $"spread --fecundity 4^(1-rho)*rho/(rho+0.06) -N 1000 --migration 1 --dispersal-kernel {Tail(100)} {Quick}";
        Invocation run = Invocation.Of(command);
        Assert.Contains("--detection-limit 1,21", Assert.Single(Warnings(run)));
        Assert.Contains("next to a wall", run.Output);
        Assert.Contains("into an open line", Invocation.Of(command, "--both-ways").Output);

        Invocation both = Invocation.Of(command, "--detection-limit", "1,21", "--json");
        double[] extents = [.. both.Json["points"]!.AsArray().Select(point => (double)point!["extent"]!["value"]!)];
        Assert.Empty(Warnings(both));
        Assert.True(extents[0] > 2 * extents[1]);
    }

    [Fact]
    public void A_long_kernel_stands_once_and_has_a_short_name_elsewhere()
    {
        string kernel = Tail(100);
        Invocation run = Invocation.Of(
            $"spread --model ricker -N 50 --migration 1 --dispersal-kernel {kernel} {Quick} --out",
            _folder / "a"
        );
        Assert.Matches("dispersal-kernel=list-100-[0-9a-f]{6},", run.Output);
        Assert.Equal(
            [_folder / "a/dispersal_kernels.csv"],
            Directory
                .GetFiles(_folder / "a", "*.csv")
                .Where(file => File.ReadAllText(file).Contains(kernel[..12], StringComparison.Ordinal))
        );
        Assert.Equal(102, File.ReadAllLines(_folder / "a/dispersal_kernels.csv").Length);
    }

    [Fact]
    public void A_population_below_the_detection_limit_is_told_from_a_dead_one()
    {
        string command =
            "spread --model cooperative -p r0=0.3 -p B=0 --offspring poisson -N 1e5 --release 1,100 --generations 5 "
            + "--seed 1 --detection-limit";
        JsonArray points = Invocation.Of(command, "1,1000", "--json", "--out", _folder / "a").Json["points"]!.AsArray();
        double[] Shares(string key) => [.. points.Select(point => (double)point![key]!["value"]!)];
        double dead = Shares("extinction")[0];
        Assert.InRange(dead, 0.3, 0.6);
        Assert.Equal([dead, 0, 1, 1], Shares("extinction"));
        Assert.Equal([0, 0, 1 - dead, 1], Shares("undetected"), (a, b) => Math.Abs(a - b) < 1e-12);

        Directory.Delete(_folder / "a/work", recursive: true);
        string table = Invocation.Of("show", _folder / "a").Output;
        Assert.Contains("  0 of 1000  ", table);
        Assert.Contains("1000 of 1000 unseen, 0 dead", table);
    }

    [Theory]
    [InlineData(
        "run --growth rho*(1-n/K) -p rho=0.012 -p K=1000",
        "rho is the density n/N, so a parameter needs another"
    )]
    [InlineData(
        "run --growth r*(1-N/K) -p r=0.1 -p K=100",
        "N is the carrying capacity, and the number in a patch is n"
    )]
    [InlineData("run --fecundity exp(r*(1-N/K)) -p r=1 -p K=200 -N 100", "Write n for the number in a patch")]
    [InlineData("spread --fecundity R*n/(1+a*n) -p R=2 -p a=0.01 -N 100", "divide it by n.")]
    [InlineData("theory --fecundity R -p R=2", "as in Skellam's model, add one")]
    [InlineData("theory --growth r*(1-rho) -p r=0.1 -p D=0.25", "give twice its value as --migration")]
    [InlineData("theory --growth r*(1-n/K) -p r=0.01 -p K=20000", "give K, rounded up, as -N")]
    [InlineData("run --fecundity exp(r*(1-x/K)) -p r=1 -p K=200", "If it is the abundance, write n")]
    [InlineData("spread --model ricker --out --dry-run", "--out needs a value.")]
    [InlineData("spread --model ricker --title --seed=3", "--title needs a value.")]
    [InlineData("spread --model ricker --out", "--out needs a value.")]
    [InlineData("spread --model ricker --kernel gaussian:1", "--dispersal-kernel")]
    [InlineData("theory --model ricker --kernel gaussian:1", "Did you mean '--dispersal-kernel'?")]
    [InlineData("spread --model ricker --dispersal-kernel normal:1", "Did you mean 'gaussian'?")]
    [InlineData("spread --model ricker --dispersal-kernel exponential:1", "Did you mean 'laplace'?")]
    [InlineData("spread --model ricker --dispersal-kernel gaussian:1,5", "Write each kernel in full")]
    [InlineData(
        "spread --model ricker -N 100 --generations 100000 --dispersal-kernel laplace:50 --migration 1",
        "would pass the limit of 1000000 patches"
    )]
    public void A_refusal_names_what_to_change(string command, string cause) => Invocation.Of(command).IsRefused(cause);

    [Fact]
    public void A_whole_map_that_the_solver_fails_on_is_named() =>
        Assert.Contains("divide it by n.", Invocation.Of("theory --fecundity n*exp(r*(1-n/N)) -p r=1 -N 200").Error);

    [Fact]
    public void A_formula_that_only_tends_to_zero_is_solved_as_one_that_is_zero()
    {
        double Speed(string growth) =>
            (double)Invocation.Of("theory --no-lattice --json --growth", growth).Json["points"]![0]!["velocity"]!;
        Expect.Close(Speed("rho == 0 ? 0 : -r0*rho*log(rho)"), Speed("-r0*rho*log(rho)"), 1e-9);
    }

    [Fact]
    public void A_limit_is_given_exactly_beside_the_value()
    {
        string List(int count) => string.Join(',', Enumerable.Range(1, count));
        Invocation
            .Of($"run --model cooperative -p B={List(316)} -N {List(317)}")
            .IsRefused("100000 points, not 100172");
        Invocation
            .Of("run --growth", "rho" + string.Concat(Enumerable.Repeat("+1", 600)))
            .IsRefused("has 1201 numbers, names and signs, and the limit is 1000");
    }

    private static string[] Warnings(Invocation run) =>
        [.. run.Error.Split('\n').Where(line => line.StartsWith("warning: ", StringComparison.Ordinal))];
}
