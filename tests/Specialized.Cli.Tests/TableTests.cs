using System.Text;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests;

/// <summary>
/// Sweeps whose points come from a table or from several kernels, and those in which some points fail.
/// </summary>
public sealed class TableTests : IDisposable
{
    private const string Plan = "spread --model ricker-allee --generations 5 --dry-run --json";
    private const string Retreating = "--model allee -p g0=0.2 -p threshold=0.1,0.7 -N 300 --seed 1";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("R,a,N,migration\n3,0.1,100,0.2\n4,0.5,200,1\n")]
    [InlineData("\"\",\"R\",\"a\",\"N\",\"migration\"\r\n\"1\",3,0.1,100,0.2\r\n\"2\",4,0.5,200,1\r\n")]
    [InlineData("sep=;\nR;a;capacity;Migration\n3;0,1;100;0,2\n4;0,5;2e2;1\n;;;\n")]
    [InlineData("My beetles\n\n# as measured\np.R\tp.a\tN\tmigration\n3\t 0.1\t100\t0.2\n\n4\t.5\t200\t1")]
    public void Each_row_is_one_point_however_the_table_was_saved(string text)
    {
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode])
        {
            File.WriteAllText(_folder / "t.csv", text, encoding);
            Assert.Equal(
                ["3 0.1 100 0.2", "4 0.5 200 1"],
                Points(
                    Invocation.Of(Plan, "--table", _folder / "t.csv"),
                    "parameters.R parameters.a capacity migration"
                )
            );
        }
    }

    [Fact]
    public void Rows_combine_with_lists_and_can_set_options()
    {
        File.WriteAllText(_folder / "t.csv", "dispersal_kernel,replicates\ngaussian:2,30\n\"0.5,0.5\",40\n");
        Assert.Equal(
            ["2 gaussian:2 30", "3 gaussian:2 30", "2 0.5,0.5 40", "3 0.5,0.5 40"],
            Points(
                Invocation.Of($"{Plan} -p R=2,3 --table", _folder / "t.csv"),
                "parameters.R dispersal_kernel replicates"
            )
        );
    }

    [Fact]
    public void A_study_has_its_table_beside_it_and_a_table_overrides_a_study()
    {
        File.WriteAllText(_folder / "t.csv", "R\n3\n4\n");
        File.WriteAllText(_folder / "own.toml", "model = 'ricker'\ntable = 't.csv'\n");
        File.WriteAllText(_folder / "other.toml", "model = 'ricker'\nparameters.R = [7, 8, 9]\n");
        Assert.Equal(["3", "4"], Points(Invocation.Of("theory --json", _folder / "own.toml"), "parameters.R"));
        Assert.Equal(
            ["3", "4"],
            Points(
                Invocation.Of("spread --dry-run --json", _folder / "other.toml", "--table", _folder / "t.csv"),
                "parameters.R"
            )
        );
    }

    [Theory]
    [InlineData("R,b\n3,1\n", "t.csv:1: Unknown ricker-allee parameter 'b'")]
    [InlineData("R,R\n3,1\n", "t.csv:1: The column 'R' stands twice")]
    [InlineData("R,generations\n3,1\n", "t.csv:1: 'generations' is a column of the table, and is given once more")]
    [InlineData("R,a\n3,1\n4,NA\n", "t.csv:3: a has no value in this row")]
    [InlineData("R,a\n3,1\n4\n", "t.csv:3: a has no value in this row")]
    [InlineData("R,a\n3,1\n4,1,5\n", "t.csv:3: This row has a value in a column that has no name")]
    [InlineData("R,a\n3,1\n\n3,1.0\n", "t.csv:4: This row is the same point as line 2")]
    [InlineData("R,a\n3,many\n", "t.csv:2: a must be a finite number, not 'many'")]
    [InlineData("R;N\n3;1,000\n", "t.csv:2: '1,000' could have a decimal mark")]
    [InlineData("R;N\n3,5;1.000\n", "t.csv:2: '1.000' could have a decimal mark")]
    [InlineData("R,migration\n3,2\n", "t.csv:2: The migration rate must lie between 0 and 1")]
    [InlineData("R,a\n3,1\n#DIV/0!,1\n", "t.csv:3: R must be a finite number, not '#DIV/0!'")]
    [InlineData("R,a\n", "needs a header, and at least one row")]
    public void A_bad_table_gets_one_line_that_names_the_place(string text, string cause)
    {
        File.WriteAllText(_folder / "t.csv", text);
        Invocation.Of(Plan, "--table", _folder / "t.csv").IsRefused(cause);
    }

    [Fact]
    public void Several_kernels_make_a_sweep()
    {
        string[] kernels = ["gaussian:1", "laplace:1"];
        Assert.Equal(
            kernels,
            Points(Invocation.Of($"{Plan} --dispersal-kernel gaussian:1,laplace:1"), "dispersal_kernel")
        );
        File.WriteAllText(_folder / "s.toml", "dispersal_kernel = ['gaussian:1', 'laplace:1', [0.5, 0.5]]\n");
        Assert.Equal([.. kernels, "0.5,0.5"], Points(Invocation.Of(Plan, _folder / "s.toml"), "dispersal_kernel"));
    }

    [Theory]
    [InlineData("run --target-error 0.3", "velocity")]
    [InlineData("run --replicates 20 --generations 2000", "velocity")]
    [InlineData("genealogy --replicates 3 --sample 3", "pair_time")]
    [InlineData("fixation --replicates 3", "fixation_time")]
    public void A_point_that_fails_keeps_its_row_and_costs_the_others_nothing(string verb, string key)
    {
        Invocation run = Invocation.Of($"{verb} {Retreating} --json --out", _folder / "a");
        foreach (Invocation each in (Invocation[])[run, Invocation.Of("show --json", _folder / "a")])
        {
            JsonObject[] points = [.. each.Json["points"]!.AsArray().Select(point => point!.AsObject())];
            Assert.Equal((true, null), (points[0][key] is not null, points[0]["failure"]));
            Assert.True(points[1].ContainsKey(key) && points[1][key] is null);
            Assert.Contains("retreats", (string?)points[1]["failure"]);
            Assert.Contains("threshold=0.7", each.Error);
        }

        Assert.Contains("retreats", File.ReadLines(_folder / "a/estimates.csv").Last());
        Assert.Contains("failed: the front of this model retreats", Invocation.Of("run", _folder / "a").Output);
        Assert.Equal(0, Invocation.Of("report", _folder / "a").Status);
    }

    [Fact]
    public void Shards_of_a_sweep_with_a_failed_point_merge()
    {
        const string Command = $"run --replicates 20 --generations 2000 {Retreating}";
        Assert.Equal(0, Invocation.Of($"{Command} --out", _folder / "whole").Status);
        Assert.Equal(0, Invocation.Of($"{Command} --shard 0/2 --out", _folder / "parts").Status);
        Assert.Equal(0, Invocation.Of($"{Command} --shard 1/2 --out", _folder / "parts").Status);
        Assert.Equal(0, Invocation.Of("merge", _folder / "parts").Status);
        Assert.Equal(Stored.Results(_folder / "whole"), Stored.Results(_folder / "parts"));
    }

    [Fact]
    public void A_failed_point_has_a_row_for_each_value_of_an_option() =>
        Assert.Equal(
            ["0.8 1 5", "2 1 5", "0.8 20 5", "2 20 5"],
            Points(
                Invocation.Of(
                    "spread --model ricker -p R=0.8,2 --generations 5 --detection-limit 1,20 --dry-run --json"
                ),
                "parameters.R detection_limit generations"
            )
        );

    [Fact]
    public void A_sweep_in_which_every_point_fails_is_refused() =>
        Invocation.Of("run --model allee -p threshold=0.6,0.7").IsRefused("threshold=0.6");

    [Fact]
    public void An_exponent_says_which_capacities_it_rests_on()
    {
        Invocation run = Invocation.Of(
            "run --model cooperative -p B=10 -N 1e4,1e5,1e12 --target-error 0.2 --seed 1 --out",
            _folder / "a"
        );
        Assert.Matches(@"fitted to N +1e4 1e5 1e12 +1e4 1e5 1e12 +1e4 1e5  ", run.Output);
        Assert.EndsWith(
            ",10000 100000",
            File.ReadLines(_folder / "a/exponents.csv")
                .Single(row => row.Contains(",alpha_v,", StringComparison.Ordinal))
        );
    }

    private static string[] Points(Invocation run, string keys) =>
        [
            .. run.Json["points"]!
                .AsArray()
                .Select(point =>
                    string.Join(
                        ' ',
                        keys.Split(' ').Select(key => key.Split('.').Aggregate(point, (node, name) => node![name]))
                    )
                ),
        ];
}
