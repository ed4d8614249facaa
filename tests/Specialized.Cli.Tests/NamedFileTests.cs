using System.Runtime.Versioning;

namespace Specialized.Cli.Tests;

/// <summary>A file that is replaced keeps its mode, and one that the user has protected is not replaced.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class NamedFileTests : IDisposable
{
    private const string Release = "spread --model ricker -N 50 --generations 5 --replicates 4 --seed 1 --out";
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Needs("chmod")]
    public void Export_respects_the_mode()
    {
        Invocation.Of(Release, _folder / "a");
        RespectsTheMode("x.csv", path => Invocation.Of("export", _folder / "a", "extents", "--csv", path));
    }

    [Needs("chmod")]
    public void So_do_the_files_of_the_theory()
    {
        RespectsTheMode("x.csv", path => Invocation.Of("theory --model logistic --no-lattice --csv", path));
        RespectsTheMode("x.svg", path => Invocation.Of("theory --model logistic --no-lattice --plot", path));
    }

    [Needs("chmod")]
    public void A_private_table_of_a_result_folder_stays_private()
    {
        Invocation.Of(Release, _folder / "a");
        File.WriteAllText(_folder / "a/estimates.csv", "");
        File.SetUnixFileMode(_folder / "a/estimates.csv", Private);
        Invocation.Of(Release, _folder / "a");
        Assert.NotEmpty(File.ReadAllText(_folder / "a/estimates.csv"));
        Assert.Equal(Private, File.GetUnixFileMode(_folder / "a/estimates.csv"));
    }

    private void RespectsTheMode(string name, Func<string, Invocation> write)
    {
        string path = _folder / name;
        string link = File.CreateSymbolicLink(_folder / $"link-{name}", path).FullName;
        File.WriteAllText(path, "mine");
        File.SetUnixFileMode(path, UnixFileMode.UserRead);
        Assert.All([path, link], named =>
        {
            Invocation refused = write(named);
            Assert.Equal(2, refused.Status);
            Assert.Contains($"{named} is read-only", refused.Error);
            Assert.Equal("mine", File.ReadAllText(path));
        });

        File.SetUnixFileMode(path, Private);
        Assert.Equal(0, write(path).Status);
        Assert.NotEqual("mine", File.ReadAllText(path));
        Assert.Equal(Private, File.GetUnixFileMode(path));
    }
}
