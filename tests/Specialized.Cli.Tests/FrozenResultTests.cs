using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Specialized.Cli.Tests;

/// <summary>
/// What a seed gives in each protocol, precision and front rule, as hashes: of the series' values or the trees, of the
/// CSV tables, and of the printed table. Series are hashed bit for bit. Numbers in the tables are taken to six digits,
/// since fits and theory call the platform's Math functions.
/// </summary>
public sealed partial class FrozenResultTests : IDisposable
{
    private const string Points = "--model cooperative -p r0=0.05 -p B=3,10 -N 1e3,2e3 --seed 1";
    private const string Stationary = "run --protocol stationary --replicates 6";
    private const string Ensemble = "run --replicates 6 --generations 3000";
    private const string Genealogy = "genealogy --replicates 4 --sample 5";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Stationary, "float32-256", "fluctuating", "c9806f84 16fda125 dd0270b4")]
    [InlineData(Stationary, "float32-256", "deterministic", "a2299b78 caa9f1c1 3b9dc5a5")]
    [InlineData(Stationary, "float64-256", "fluctuating", "092432c8 dd51f416 e9331996")]
    [InlineData(Stationary, "float64-256", "deterministic", "3363f802 aaf224e5 243d7507")]
    [InlineData(Stationary, "exact", "fluctuating", "6b8d0bf7 f502d7c5 aa9f4577")]
    [InlineData(Stationary, "exact", "deterministic", "444e5040 91ed9e2e 7abcd7a8")]
    [InlineData(Ensemble, "float32-256", "fluctuating", "554b4453 e54da9f2 6ae2313b")]
    [InlineData(Ensemble, "float32-256", "deterministic", "c4389b71 4e409851 5dc47795")]
    [InlineData(Ensemble, "float64-256", "fluctuating", "fed38b47 09d44db7 1bee1879")]
    [InlineData(Ensemble, "float64-256", "deterministic", "cf1fe07b cb523a96 18eabb63")]
    [InlineData(Ensemble, "exact", "fluctuating", "586c361d 9840c91c 1a8dce89")]
    [InlineData(Ensemble, "exact", "deterministic", "98e631eb 2a20ed9b 21e9dcd3")]
    [InlineData(Genealogy, "float32-256", "fluctuating", "7ef5ced7 23da735d db0359c5")]
    [InlineData(Genealogy, "float32-256", "deterministic", "7adf3f37 7ad88565 e9a2c934")]
    [InlineData(Genealogy, "float64-256", "fluctuating", "96631ce0 8ad86141 edad4810")]
    [InlineData(Genealogy, "float64-256", "deterministic", "f36de9eb 000e5bdc 8e779ab1")]
    [InlineData(Genealogy, "exact", "fluctuating", "68a18df7 8130f465 9f2e8615")]
    [InlineData(Genealogy, "exact", "deterministic", "9a774d97 6c30e14a 42aa53cb")]
    [InlineData("run --target-error 0.15", "float32-256", "fluctuating", "cb257c90 75d384bb 832aeed4")]
    public void A_seed_gives_what_it_always_has(string verb, string kernel, string front, string expected)
    {
        string folder = _folder / "a";
        Invocation run = Invocation.Of($"{verb} {Points} --kernel {kernel} --front {front} --out", folder);
        Assert.Equal(0, run.Status);

        // How Parquet encodes the values may change, so they are read from the published files, and written out.
        Directory.Delete(Path.Combine(folder, "work"), recursive: true);
        string[] series = Directory.Exists(Path.Combine(folder, "trees"))
            ? [.. Directory.GetFiles(Path.Combine(folder, "trees")).Order(StringComparer.Ordinal)]
            : [Invocation.Of("export", folder, "series", "--csv", _folder / "series.csv").Output.TrimEnd()];
        IEnumerable<string> tables = Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal);
        string[] hashes =
        [
            Hash([.. series.SelectMany(File.ReadAllBytes)]),
            Hash(Rounded(string.Concat(tables.Select(File.ReadAllText)))),
            Hash(Rounded(run.Output)),
        ];
        Assert.NotEmpty(series);
        Assert.Equal(expected, string.Join(' ', hashes));
    }

    private static byte[] Rounded(string text)
    {
        static string Round(Match number) =>
            double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("E5", CultureInfo.InvariantCulture);

        return Encoding.UTF8.GetBytes(LongNumber().Replace(text.ReplaceLineEndings("\n"), Round));
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..8];

    [GeneratedRegex(@"[0-9]+\.[0-9]{7,}(E[-+][0-9]+)?")]
    private static partial Regex LongNumber();
}
