using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Specialized.Cli.Tests;

/// <summary>
/// What a seed gives in each protocol, precision and front rule, as hashes: of the series or the trees, of the CSV
/// tables, and of the printed table. Series are hashed bit for bit. Numbers in the tables are taken to six digits,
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
    [InlineData(Stationary, "float32-256", "fluctuating", "ab5cdfda 9f5f1018 5c67cdfd")]
    [InlineData(Stationary, "float32-256", "deterministic", "70b25e55 bc0bf90c e162b619")]
    [InlineData(Stationary, "float64-256", "fluctuating", "56be2fb4 5cd6b831 9971612f")]
    [InlineData(Stationary, "float64-256", "deterministic", "c33ba968 d1a39538 a626ad40")]
    [InlineData(Stationary, "exact", "fluctuating", "6b557f90 0fded379 15d01d36")]
    [InlineData(Stationary, "exact", "deterministic", "025efef3 09cccb93 90564619")]
    [InlineData(Ensemble, "float32-256", "fluctuating", "cbdd8ff1 4533c51c e00e876b")]
    [InlineData(Ensemble, "float32-256", "deterministic", "094df10c 14325c4e 5dd60a5e")]
    [InlineData(Ensemble, "float64-256", "fluctuating", "837c163d 0b5b1253 ab595ec4")]
    [InlineData(Ensemble, "float64-256", "deterministic", "862631b8 561686de fe21bfbd")]
    [InlineData(Ensemble, "exact", "fluctuating", "3b7451b3 4c87eb00 43923fc5")]
    [InlineData(Ensemble, "exact", "deterministic", "daad9caf 47f2beb4 fdb74d8b")]
    [InlineData(Genealogy, "float32-256", "fluctuating", "e31fc416 37f55707 25009692")]
    [InlineData(Genealogy, "float32-256", "deterministic", "7adf3f37 a7e8bf0a 677e388f")]
    [InlineData(Genealogy, "float64-256", "fluctuating", "58fd4048 385c9a5b f3168580")]
    [InlineData(Genealogy, "float64-256", "deterministic", "f36de9eb 8745e5c3 40c73fbf")]
    [InlineData(Genealogy, "exact", "fluctuating", "323418fb 987c62c2 384d8c4c")]
    [InlineData(Genealogy, "exact", "deterministic", "9a774d97 5d92107b 8523026b")]
    [InlineData("run --target-error 0.15", "float32-256", "fluctuating", "07e4577a 06ffc85a 4ab1af91")]
    public void A_seed_gives_what_it_always_has(string verb, string kernel, string front, string expected)
    {
        string folder = _folder / "a";
        Invocation run = Invocation.Of($"{verb} {Points} --kernel {kernel} --front {front} --out", folder);
        Assert.Equal(0, run.Status);

        string[] series = [.. Stored.Files(folder, "*.parquet"), .. Stored.Files(folder, "*").Where(IsTree)];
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

    private static bool IsTree(string path) => Path.GetFileName(Path.GetDirectoryName(path)) == "trees";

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
