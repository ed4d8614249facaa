using System.Globalization;
using System.Text.Json.Nodes;
using Specialized.Files;

namespace Specialized.Cli.Tests;

public sealed class SeriesInCapacityTests : IDisposable
{
    private const string Wave = "run --model cooperative -p r0=0.05 -p B=10 --seed 1";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "--target-error 0.2",
        "--target-error 0.01 --max-generations 1e6 --lag-factor 0.02",
        "lag_factor",
        "0.02"
    )]
    [InlineData("--target-error 0.2", "--target-error 0.1 --kernel float64-256", "precision", "float64")]
    [InlineData("--target-error 0.2", "--target-error 0.1 --patches 100", "fixed_patches", "100")]
    [InlineData("--replicates 20", "--replicates 400 --generations 2000", "generations", "2000")]
    public void A_point_with_other_settings_stays_out_of_a_series_and_its_row_shows_why(
        string series,
        string other,
        string column,
        string value
    )
    {
        Run($"-N 1e4,2e4 {series}");
        string exponents = File.ReadAllText(_folder / "exponents.csv");
        Run($"-N 2e4 {other}");
        Assert.Equal(exponents, File.ReadAllText(_folder / "exponents.csv"));
        Assert.Equal(4, Csv.Read(_folder / "estimates.csv", Assert.Fail).Count(row => row[column] == value));
    }

    [Theory]
    [InlineData("--kernel float64-128")]
    [InlineData("", "--kernel float64-128")]
    public void A_point_that_was_begun_in_too_coarse_a_precision_gives_way_to_the_right_one(params string[] later)
    {
        const string Floored =
            "run --model allee -p threshold=-1 -N 1e4,1e6 --front deterministic --genotypes 1 --seed 1 --protocol "
            + "ensemble --replicates 2 --generations 40000";
        void RunInto(string folder, string options) =>
            Assert.Equal(0, Invocation.Of($"{Floored} {options}", "--out", _folder / folder).Status);
        string UsualExponent(string folder) =>
            Csv.Read(_folder / $"{folder}/exponents.csv", Assert.Fail)
                .Single(row => row["quantity"] == "alpha_v" && row["precision"] == "")["value"];

        // An earlier version chose float32 for both points, unasked.
        RunInto("old", "--kernel float32-128");
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(_folder / "old/manifest.json"));
        foreach (JsonNode point in manifest["study"].AsArray())
        {
            point["kernel"] = null;
            point["choices"]["usual_precision"] = true;
            point["warnings"] = new JsonArray();
        }

        File.WriteAllText(_folder / "old/manifest.json", manifest.ToJsonString());
        Array.ForEach(later, options => RunInto("old", options));
        RunInto("new", "");

        var speeds = Csv.Read(_folder / "old/estimates.csv", Assert.Fail)
            .Where(row => row["quantity"] == "velocity")
            .ToArray();
        var coarse = Assert.Single(speeds, row => row["capacity"] == "1000000" && row["kernel"] == "float32-128");
        Assert.Contains("float32", coarse["warnings"]);
        Expect.Close(Number(UsualExponent("new")), Number(UsualExponent("old")), 1e-5);
    }

    [Theory]
    [InlineData("-N 1e4,1e9 --target-error 0.2")]
    [InlineData("-N 1e4,1e9 --target-error 0.2 --kernel float64-256")]
    [InlineData("-N 5e3,1e4,2e4 --replicates 3")]
    [InlineData("-N 1e4,2e4,3e4 --replicates 3 --generations 1e4")]
    public void Settings_that_follow_from_N_or_are_the_same_make_one_series(string options)
    {
        Run(options);
        Assert.Single(Csv.Read(_folder / "exponents.csv", Assert.Fail), row => row["quantity"] == "alpha_d");
    }

    private void Run(string options) => Assert.Equal(0, Invocation.Of($"{Wave} {options} --out", _folder.Path).Status);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
