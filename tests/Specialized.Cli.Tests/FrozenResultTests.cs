using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Specialized.Cli.Tests;

/// <summary>
/// What a seed gives in each protocol, precision and front rule, as hashes: of the series' values or the trees, of the CSV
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
    [InlineData(Stationary, "float32-256", "fluctuating", "48364ede 1339f3b0 2a00ea06")]
    [InlineData(Stationary, "float32-256", "deterministic", "e7af1fca dfe94bef 6bd1690c")]
    [InlineData(Stationary, "float64-256", "fluctuating", "e6a60e18 254f9130 2458d2a9")]
    [InlineData(Stationary, "float64-256", "deterministic", "ee94a01b ae0ef1ac c5af9b43")]
    [InlineData(Stationary, "exact", "fluctuating", "3f520038 b3cde5ab 54fcb035")]
    [InlineData(Stationary, "exact", "deterministic", "46335762 d23b5752 6b295735")]
    [InlineData(Ensemble, "float32-256", "fluctuating", "b06c6144 b2623e65 0220cc81")]
    [InlineData(Ensemble, "float32-256", "deterministic", "dd85eaf9 e73234c7 0ed898f6")]
    [InlineData(Ensemble, "float64-256", "fluctuating", "dd4079ea efed43f0 1bfe47b4")]
    [InlineData(Ensemble, "float64-256", "deterministic", "8bc3e175 f4b44549 d615e543")]
    [InlineData(Ensemble, "exact", "fluctuating", "104d113b 89fc5a39 5c41dbd8")]
    [InlineData(Ensemble, "exact", "deterministic", "94f3d35e eb83ae7e ac9ddc1e")]
    [InlineData(Genealogy, "float32-256", "fluctuating", "7ef5ced7 3445ec52 3401db04")]
    [InlineData(Genealogy, "float32-256", "deterministic", "7adf3f37 129fe867 48059567")]
    [InlineData(Genealogy, "float64-256", "fluctuating", "96631ce0 619df445 154555ef")]
    [InlineData(Genealogy, "float64-256", "deterministic", "f36de9eb 5c76c31d 2f04449d")]
    [InlineData(Genealogy, "exact", "fluctuating", "68a18df7 ae377b36 7caeceb6")]
    [InlineData(Genealogy, "exact", "deterministic", "9a774d97 9ebedbf7 5fc00cb2")]
    [InlineData("run --target-error 0.15", "float32-256", "fluctuating", "8661f16c 61cd9aac 8c0b5e6f")]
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
