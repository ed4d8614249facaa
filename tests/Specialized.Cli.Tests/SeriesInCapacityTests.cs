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
        Assert.Equal(4, Csv.Read(_folder / "estimates.csv").Count(row => row[column] == value));
    }

    [Theory]
    [InlineData("-N 1e4,1e9 --target-error 0.2")]
    [InlineData("-N 1e4,1e9 --target-error 0.2 --kernel float64-256")]
    [InlineData("-N 5e3,1e4,2e4 --replicates 3")]
    [InlineData("-N 1e4,2e4,3e4 --replicates 3 --generations 1e4")]
    public void Settings_that_follow_from_N_or_are_the_same_make_one_series(string options)
    {
        Run(options);
        Assert.Single(Csv.Read(_folder / "exponents.csv"), row => row["quantity"] == "alpha_d");
    }

    private void Run(string options) => Assert.Equal(0, Invocation.Of($"{Wave} {options} --out", _folder.Path).Status);
}
