using System.Text.Json.Nodes;

namespace Specialized.Cli.Tests.UserModels;

public sealed class ModelFileTests : IDisposable
{
    private const string Small = "-N 1000 --replicates 8 --generations 3000 --seed 1 --json";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_copy_of_a_built_in_model_gives_the_same_numbers()
    {
        JsonNode Point(params string[] model) => Invocation.Of($"run -p B=10 {Small}", model).Json["points"]![0]!;
        JsonNode own = Point("--model-file", Path.Combine(Executable.Root, "models", "Cooperative.cs"));
        JsonNode builtIn = Point("--model", "cooperative");
        Assert.Equal((double)builtIn["velocity"]!["value"]!, (double)own["velocity"]!["value"]!);
    }

    [Theory]
    [InlineData("models")]
    [InlineData("theory -p B=1 --no-lattice")]
    [InlineData("phase -p B=1,3")]
    [InlineData("run -p B=1 --dry-run")]
    public void Each_verb_takes_a_file_and_an_expression(string verb)
    {
        Assert.Contains(
            "\"own\"",
            Invocation.Of($"{verb} --json --model-file", Write("own.cs", Model("own"))).Json.ToJsonString()
        );
        Assert.Contains("\"growth-", Invocation.Of($"{verb} --json --growth r0*(1-rho)*(1+B*rho)").Json.ToJsonString());
    }

    [Theory]
    [InlineData("=> 1 - rh;", "bad.cs:3:8: The name 'rh'")]
    [InlineData("=> Math.Sin(rho);", "bad.cs:3:4: A model cannot call")]
    [InlineData("=> 1 - rho", "bad.cs:3:11: ; expected")]
    public void A_mistake_is_refused_with_its_line_and_column(string body, string cause) =>
        Invocation
            .Of(
                "models --model-file",
                Write("bad.cs", $"class A {{\n[GrowthModel(\"a\")] static double F(double rho)\n{body}\n}}")
            )
            .IsRefused(cause);

    [Fact]
    public void An_unclear_choice_of_model_is_refused()
    {
        string two = Write("two.cs", Model("a") + Model("b"));
        Invocation.Of("theory --model-file", two).IsRefused("has several models");
        Invocation.Of("theory --model logistic --model-file", two).IsRefused("Unknown model 'logistic'");
        Invocation.Of("theory --model logistic --growth 1-rho").IsRefused("a model of its own");
        Invocation.Of("theory --model-file", Write("none.cs", "class A;")).IsRefused("has no model");
        Assert.Equal(
            "b",
            (string?)
                Invocation.Of("theory --no-lattice --json --model b --model-file", two).Json["points"]![0]!["model"]
        );
    }

    [Fact]
    public void A_sweep_or_an_option_overrides_the_way_that_a_study_names_its_model()
    {
        Write("one.cs", Model("a"));
        string study = Write(
            "study.toml",
            "model_file = 'one.cs'\n[[sweep]]\n[[sweep]]\nmodel = 'a'\nN = 500\n[[sweep]]\nmodel = 'logistic'\n"
                + "[[sweep]]\ngrowth = 'r0*(1-rho)'\n[[sweep]]\ngrowth = 'r0*(1-rho^2)'"
        );
        string[] Names(string options) =>
            [
                .. Invocation.Of($"run --dry-run --json {options}", study).Json["points"]!
                    .AsArray()
                    .Select(point => (string)point!["model"]!)
                    .Distinct(),
            ];
        Assert.Equal(["a", "logistic", "growth", "growth"], Names("").Select(name => name.Split('-')[0]));
        Assert.Equal(["cooperative"], Names("--model cooperative"));
        Assert.StartsWith("growth-", Assert.Single(Names("--growth g0*(1-rho)")), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_different_models_of_one_name_are_refused()
    {
        Write("own.cs", Model("logistic"));
        Invocation
            .Of("run --dry-run", Write("study.toml", "[[sweep]]\nmodel = 'logistic'\n[[sweep]]\nmodel_file = 'own.cs'"))
            .IsRefused("two different models named 'logistic'");
    }

    [Fact]
    public void A_folder_of_an_expression_is_continued_from_its_manifest()
    {
        JsonNode first = Invocation.Of($"run --growth r0*(1-rho)*(1+9*rho) {Small} --out", _folder / "out").Json[
            "points"
        ]![0]!;
        Assert.Equal(
            (double)first["velocity"]!["value"]!,
            (double)Invocation.Of("run --json", _folder / "out").Json["points"]![0]!["velocity"]!["value"]!
        );
    }

    [Fact]
    public void Run_executes_the_stored_file_but_merge_and_report_do_not()
    {
        string trace = _folder / "trace";
        string results = _folder / "out";
        string file = Write(
            "own.cs",
            Model("own")
                + $$"""
                class Trace { [System.Runtime.CompilerServices.ModuleInitializer]
                    internal static void Leave() => File.WriteAllText(@"{{trace}}", ""); }
                """
        );
        Assert.Equal(0, Invocation.Of($"run {Small} --shard 0/2 --model-file", file, "--out", results).Status);
        File.Delete(file);
        File.Delete(trace);

        // In processes of their own, since a module is initialized only once.
        Assert.Equal(0, Executable.Start("run --shard 1/2", results).Finish().Status);
        Assert.True(File.Exists(trace));
        File.Delete(trace);
        Assert.All(["merge", "report"], verb =>
            Assert.Equal((0, false), (Executable.Start(verb, results).Finish().Status, File.Exists(trace)))
        );
    }

    internal static string Model(string name) =>
        $$"""
            class Model_{{name}} { [GrowthModel("{{name}}")] static double F(double rho, double B = 10) =>
                0.01 * (1 - rho) * (1 + B * rho); }
            """;

    private string Write(string name, string text)
    {
        File.WriteAllText(_folder / name, text);
        return _folder / name;
    }
}
