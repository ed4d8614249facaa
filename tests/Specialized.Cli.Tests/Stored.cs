using System.Security.Cryptography;

namespace Specialized.Cli.Tests;

/// <summary>Looks into result folders.</summary>
internal static class Stored
{
    public static string[] Files(string folder, string pattern) =>
        Directory.Exists(Path.Combine(folder, "work"))
            ? [.. Directory.GetFiles(folder, pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal)]
            : [];

    /// <summary>The name and bytes of every file that users read results from.</summary>
    public static string[] Results(string folder)
    {
        string[] files = [.. Files(folder, "*.csv"), .. Files(folder, "*.parquet")];
        Assert.True(files.Length >= 3);
        return
        [
            .. files.Select(file =>
                $"{Path.GetFileName(file)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}"
            ),
        ];
    }

    public static void Copy(string from, string to)
    {
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }
}
