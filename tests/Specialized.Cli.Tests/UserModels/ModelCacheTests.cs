using System.Diagnostics;
using Specialized.Compiler;

namespace Specialized.Cli.Tests.UserModels;

public sealed class ModelCacheTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_entry_serves_its_own_source_until_it_is_damaged()
    {
        var cache = new ModelCache(_folder.Path);
        Assert.Equal([1], cache.GetOrAdd("a", () => [1]));
        Assert.Equal([1], cache.GetOrAdd("a", () => [2]));
        string entry = Assert.Single(Directory.GetFiles(_folder.Path));
        File.WriteAllBytes(entry, [9, .. File.ReadAllBytes(entry)[1..]]);
        Assert.Equal([3], cache.GetOrAdd("a", () => [3]));
        Assert.Equal([3], cache.GetOrAdd("a", () => [4]));
        Assert.Equal([5], cache.GetOrAdd("b", () => [5]));
    }

    [Fact]
    public void A_cache_that_cannot_be_written_is_done_without()
    {
        // Permissions would not stop root, but a file in the way does.
        File.WriteAllText(_folder / "home", "");
        Assert.Equal([1], new ModelCache(_folder / "home/.cache").GetOrAdd("a", () => [1]));
        Assert.Equal([1], new ModelCache(null).GetOrAdd("a", () => [1]));
    }

    [Theory]
    [InlineData("/own", "/xdg", "/own")]
    [InlineData("", "/xdg", "/xdg/specialized")]
    [InlineData(null, "relative", "/home/.cache/specialized")]
    public void The_folder_follows_the_environment(string? own, string xdg, string expected) =>
        Assert.Equal(
            expected,
            ModelCache.Folder(name =>
                name switch
                {
                    "SPECIALIZED_CACHE" => own,
                    "XDG_CACHE_HOME" => xdg,
                    "HOME" => "/home",
                    _ => null,
                }
            )
        );

    [Fact]
    public void Eight_processes_fill_one_cache_and_a_later_one_loads_no_compiler()
    {
        File.WriteAllText(
            _folder / "own.cs",
            ModelFileTests.Model("own")
                + """
                class Witness
                {
                    [System.Runtime.CompilerServices.ModuleInitializer]
                    internal static void List() => Console.Error.Write(string.Join(' ',
                        AppDomain.CurrentDomain.GetAssemblies().Select(assembly =>
                        assembly.GetName().Name)));
                }
                """
        );
        Process Start() =>
            Process.Start(
                new ProcessStartInfo("dotnet", [Executable.Assembly, "models", "--model-file", _folder / "own.cs"])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    Environment = { ["SPECIALIZED_CACHE"] = _folder / "cache" },
                }
            )!;

        Process[] together = [.. Enumerable.Range(0, 8).Select(_ => Start())];
        Invocation[] first = [.. together.Select(Executable.Finish)];
        Invocation later = Start().Finish();
        Assert.All([.. first, later], run => Assert.Equal((0, later.Output), (run.Status, run.Output)));
        Assert.Single(Directory.GetFiles(_folder / "cache"));
        Assert.Contains(first, run => run.Error.Contains("Microsoft.CodeAnalysis", StringComparison.Ordinal));
        Assert.DoesNotContain("Microsoft.CodeAnalysis", later.Error);
    }
}
