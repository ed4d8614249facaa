using System.Text.Json.Nodes;
using CsCheck;
using Specialized.Cli.Pipe;

namespace Specialized.Cli.Tests;

/// <summary>What other languages call, and their own tests.</summary>
public sealed class PipeTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [NeedsLanguage("python")]
    public void The_Python_package_passes_its_tests() =>
        Passes(
            Languages.Python(
                _folder.Path,
                "-m",
                "pytest",
                "-p",
                "no:cacheprovider",
                Path.Combine(Executable.Root, "tests/python")
            )
        );

    [NeedsLanguage("r")]
    public void The_R_package_passes_its_tests()
    {
        Stored.Copy(Path.Combine(Languages.Source("R"), "tests"), _folder.Path);
        Passes(Languages.R(_folder.Path, "testthat.R"));
    }

    [Fact]
    public void A_request_gives_what_the_command_line_does()
    {
        JsonNode result = Call(
            """{"verb":"theory","options":{"model":"cooperative","parameters":{"B":[0,10]},"no_lattice":true}}"""
        )[^1]["result"];
        Assert.Equal(
            Invocation.Of("theory --model cooperative -p B=0,10 --no-lattice --json").Output.TrimEnd(),
            (string)result["json"]
        );
        Assert.Equal("""["pulled","fully-pushed"]""", result["tables"]["points"]["class"].ToJsonString());
    }

    [Fact]
    public void Whatever_is_sent_gets_one_result_or_one_error()
    {
        Gen<string> values = Gen.OneOfConst(
            "1",
            "-1",
            "\"\"",
            "\"-x\"",
            "\"--help\"",
            "\"ricker\"",
            "[]",
            "[[1]]",
            "[1,null]",
            "{}",
            "{\"a\":{}}",
            "null",
            "true",
            "\"\\ud800\"",
            "{"
        );
        Gen<string> names = Gen.OneOfConst("model", "growth", "dispersal", "parameters", "json", "", "-", "N", "é");
        foreach ((string name, string value, string other) in Gen.Select(names, values, values).Cases(150))
        {
            string arguments = name == "json" ? other : "[]";
            string request =
                $$$"""{"verb":"models","arguments":{{{arguments}}},"options":{"{{{name}}}":{{{value}}}}}""";
            Assert.Single(Call(request), message => message["result"] is not null || message["error"] is not null);
        }
    }

    [Fact]
    public void Show_and_export_read_a_folder_without_its_work()
    {
        string printed = Invocation
            .Of(
                "run --model logistic -p r0=0.1 -N 100 --replicates 20 --generations 2000 --seed 1 --out",
                _folder / "a"
            )
            .Output;
        Assert.Equal(printed, Invocation.Of("show", _folder / "a").Output);
        Invocation.Of("export", _folder / "a", "series", "--csv", _folder / "with.csv");
        Directory.Delete(_folder / "a/work", recursive: true);
        Invocation.Of("export", _folder / "a", "series", "--csv", _folder / "without.csv");
        Assert.Equal(1 + 20 * 1001, File.ReadLines(_folder / "with.csv").Count());
        Assert.Equal(File.ReadAllText(_folder / "with.csv"), File.ReadAllText(_folder / "without.csv"));

        Invocation.Of("export", _folder / "a", "trees", "--csv", _folder / "with.csv").IsRefused("They have: series");
        Assert.NotEmpty(File.ReadAllText(_folder / "with.csv"));
    }

    private static void Passes(Invocation tests) => Assert.True(tests.Status == 0, tests.Output + tests.Error);

    private static JsonNode[] Call(string request)
    {
        using var interruption = new CancellationTokenSource();
        using var input = new OpenReader(request);
        using var output = new StringWriter();
        PipeSession.Run(input, output, interruption);
        return
        [
            .. output
                .ToString()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonNode.Parse(line)),
        ];
    }

    /// <summary>Gives one line, and then stays open until it is disposed of.</summary>
    private sealed class OpenReader(string line) : TextReader
    {
        private readonly TaskCompletionSource<string> _end = new();
        private int _reads;

        public override string ReadLine() => _reads++ == 0 ? line : _end.Task.Result;

        protected override void Dispose(bool disposing)
        {
            _end.TrySetResult(null);
            base.Dispose(disposing);
        }
    }
}
