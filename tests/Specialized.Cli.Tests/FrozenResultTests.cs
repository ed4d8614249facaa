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
    [InlineData(Stationary, "float32-256", "fluctuating", "47176835 82d0d9cc 0bc01ee2")]
    [InlineData(Stationary, "float32-256", "deterministic", "0d0fae90 2e236c7b 9a4a0106")]
    [InlineData(Stationary, "float64-256", "fluctuating", "30912e64 254f9130 2458d2a9")]
    [InlineData(Stationary, "float64-256", "deterministic", "a8d11e55 ae0ef1ac c5af9b43")]
    [InlineData(Stationary, "exact", "fluctuating", "2c9b6324 b3cde5ab 54fcb035")]
    [InlineData(Stationary, "exact", "deterministic", "6c79553e d23b5752 6b295735")]
    [InlineData(Ensemble, "float32-256", "fluctuating", "961dd752 6c87c788 68f4b819")]
    [InlineData(Ensemble, "float32-256", "deterministic", "372ec4e4 f49e9952 3ef16299")]
    [InlineData(Ensemble, "float64-256", "fluctuating", "795c5ae3 efed43f0 1bfe47b4")]
    [InlineData(Ensemble, "float64-256", "deterministic", "495e0de0 f4b44549 d615e543")]
    [InlineData(Ensemble, "exact", "fluctuating", "1299c93e 89fc5a39 5c41dbd8")]
    [InlineData(Ensemble, "exact", "deterministic", "47e19ea7 eb83ae7e ac9ddc1e")]
    [InlineData(Genealogy, "float32-256", "fluctuating", "d3433d36 57112431 b72b2623")]
    [InlineData(Genealogy, "float32-256", "deterministic", "7adf3f37 129fe867 48059567")]
    [InlineData(Genealogy, "float64-256", "fluctuating", "96631ce0 619df445 154555ef")]
    [InlineData(Genealogy, "float64-256", "deterministic", "f36de9eb 5c76c31d 2f04449d")]
    [InlineData(Genealogy, "exact", "fluctuating", "68a18df7 ae377b36 7caeceb6")]
    [InlineData(Genealogy, "exact", "deterministic", "9a774d97 9ebedbf7 5fc00cb2")]
    [InlineData("run --target-error 0.15", "float32-256", "fluctuating", "5edf6629 55f944cd 2531104a")]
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
