using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Specialized.Studies.Definition;

namespace Specialized.Studies.Tests;

public class StudyFileTests
{
    internal static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    internal static string[] Examples =>
        [
            .. Directory
                .GetFiles(Path.Combine(Root, "examples"), "*.toml")
                .Order(StringComparer.Ordinal)
                .Select(File.ReadAllText),
        ];

    internal static StudyDefinition Parse(string text) => StudyFile.Parse(text, "s.toml");

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Specialized.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void Every_key_is_read_in_any_locale(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        StudyDefinition study = StudyFile.Parse(
            """
            title = "<script> θ '; $(x)\n=1+1"
            seed = 0x10
            threads = "2"
            out = "a b"
            TIME-LIMIT = 1.5
            model = "allee"
            N = [1e6, "10_000"]
            migration = { from = .1, to = 0.3, step = 0.1 }
            patches = 3e2
            front = "deterministic"
            genotypes = 1
            protocol = "stationary"
            replicates = 4
            generations = 5
            target-error = 0.02
            max_generations = 1e10
            lag_factor = 2.5
            kernel = "exact"
            parameters.threshold = −.3
            """,
            Path.Combine("in", "s.toml")
        );
        Assert.Equal(
            new StudyDefinition(study.Sweeps)
            {
                Title = "<script> θ '; $(x)\n=1+1",
                Seed = 16,
                Threads = 2,
                Out = Path.Combine("in", "a b"),
                TimeLimit = 1.5,
            },
            study
        );
        Sweep sweep = study.Sweeps.Single();
        Assert.Equal((Path.Combine("in", "s.toml:1"), "allee"), (sweep.Origin, sweep.Model));
        Assert.Equal([1_000_000, 10_000], sweep.ValuesOf<long>("capacity"));
        Assert.Equal([0.1, 0.2, 0.3], sweep.ValuesOf<double>("migration"));
        Assert.Equal([300], sweep.ValuesOf<int>("patches"));
        Assert.Equal([FrontRule.Deterministic], sweep.ValuesOf<FrontRule>("front"));
        Assert.Equal([1], sweep.ValuesOf<int>("genotypes"));
        Assert.Equal(("threshold", -0.3), (sweep.Parameters.Single().Name, sweep.Parameters.Single().Values.Single()));
        Assert.Equal(
            new RunOptions
            {
                Protocol = Protocol.Stationary,
                Replicates = 4,
                Generations = 5,
                TargetError = 0.02,
                MaxGenerations = 10_000_000_000,
                LagFactor = 2.5,
                Kernel = "exact",
            },
            sweep.Options
        );
    }

    [Fact]
    public void A_table_between_two_sweeps_is_refused_by_its_line() =>
        Assert.StartsWith(
            "s.toml:3: Write [sweep.parameters]",
            Assert
                .Throws<BadInputException>(() => Parse("[[sweep]]\nN = 5\n[parameters]\na = 1\n[[sweep]]\nN = 6"))
                .Message
        );

    [Theory]
    [InlineData("parameters = { θ = [1, 2], B = 3, n = 4 }")]
    [InlineData("parameters.θ = [1, 2]\nparameters.B = 3\nparameters.n\u00A0= 4")]
    [InlineData("[sweep.parameters]\n\"θ\" = [1, 2] # it's\nB = 3\nn = 4")]
    [InlineData("[sweep.parameters.θ]\nfrom = 1\nto = 2\ncount = 2\n[sweep.parameters]\nB = 3\nn = 4")]
    public void Parameters_keep_their_names_and_order_in_any_kind_of_table(string table) =>
        Assert.Equal(
            "θ=1,2 B=3 n=4",
            string.Join(
                ' ',
                Parse($"[[sweep]]\n{table}")
                    .Sweeps[0]
                    .Parameters.Select(axis => $"{axis.Name}={string.Join(',', axis.Values)}")
            )
        );

    [Fact]
    public void Sweeps_inherit_the_defaults_and_know_their_line()
    {
        StudyDefinition study = Parse(
            "N = 5\nparameters.a = 1\n\n# first\n[[sweep]]\nN = 6\n\n[[sweep]]\n[sweep.parameters]\na = 2"
        );
        Assert.Equal(
            [("s.toml:5", 6L, 1.0), ("s.toml:8", 5L, 2.0)],
            study.Sweeps.Select(sweep =>
                (sweep.Origin, sweep.ValuesOf<long>("capacity").Single(), sweep.Parameters.Single().Values.Single())
            )
        );
    }

    [Fact]
    public void Seeds_and_values_survive_a_round_trip()
    {
        foreach (
            (ulong seed, double[] drawn) in Gen.Select(
                    Gen.OneOf(Gen.ULong, Gen.ULong[ulong.MaxValue / 2, ulong.MaxValue]),
                    Gen.Double.Where(double.IsFinite).Array[1, 6]
                )
                .Cases(300)
        )
        {
            double[] values = [.. drawn.Distinct()];
            StudyDefinition study = Parse(
                Text.Invariant(
                    $"seed = {seed}\nparameters.x = "
                        + $"[{string.Join(", ", values.Select(value => Text.Invariant($"{value:R}")))}]"
                )
            );
            Assert.Equal(seed, study.Seed);
            Assert.Equal(values, study.Sweeps[0].Parameters[0].Values);
        }
    }

    [Theory]
    [InlineData("from = -0.3, to = 0.1, step = 0.1", new[] { -0.3, -0.2, -0.1, 0, 0.1 })]
    [InlineData("from = 1, to = 0.25, step = -0.3", new[] { 1, 0.7, 0.4 })]
    [InlineData("from = 0, to = 1, count = 4", new[] { 0, 1.0 / 3, 2.0 / 3, 1 })]
    [InlineData("from = 1, to = 10, count = 3, scale = 'log'", new[] { 1, 3.16227766017, 10 })]
    [InlineData("from = -8, to = -1, count = 4, scale = 'log'", new[] { -8.0, -4, -2, -1 })]
    public void Ranges_give_clean_values(string range, double[] expected) =>
        Assert.Equal(expected, Parse($"migration = {{ {range} }}").Sweeps[0].ValuesOf<double>("migration"));

    [Fact]
    public void A_range_of_capacities_is_rounded() =>
        Assert.Equal(
            [10_000, 31_623, 100_000],
            Parse("N = { from = 1e4, to = 1e5, count = 3, scale = 'log' }").Sweeps[0].ValuesOf<long>("capacity")
        );

    [Fact]
    public void A_range_equals_the_list_that_a_person_would_type()
    {
        foreach (
            (int first, int step, int count) in Gen.Select(Gen.Int[-50, 50], Gen.Int[1, 5], Gen.Int[2, 40]).Cases(200)
        )
        {
            int[] terms = [.. Enumerable.Range(0, count).Select(i => first + step * i)];
            Same(
                $"{{ from = {first}e-2, to = {terms[^1]}e-2, step = {step}e-2 }}",
                terms.Select(term => Text.Invariant($"{term}e-2"))
            );
            Same(
                $"{{ from = {first}e-2, to = {terms[^1]}e-2, count = {count} }}",
                terms.Select(term => Text.Invariant($"{term}e-2"))
            );
            Same(
                $"{{ from = 3e{first}, to = 3e{terms[^1]}, count = {count}, scale = 'log' }}",
                terms.Select(term => Text.Invariant($"3e{term}"))
            );
        }

        static void Same(FormattableString range, IEnumerable<string> list) =>
            Assert.Equal(
                Parse($"migration = [{string.Join(", ", list)}]").Sweeps[0].ValuesOf<double>("migration"),
                Parse($"migration = {FormattableString.Invariant(range)}").Sweeps[0].ValuesOf<double>("migration")
            );
    }

    [Fact]
    public void Every_example_and_every_study_in_the_reference_parses()
    {
        string[] blocks =
        [
            .. Regex
                .Matches(File.ReadAllText(Path.Combine(Root, "docs", "studies.md")), "```toml\n([^`]*)```")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(blocks);
        Assert.NotEmpty(Examples);
        Assert.All(Examples.Concat(blocks).SelectMany(text => Parse(text).Sweeps), sweep =>
            Assert.NotNull(sweep.Model)
        );
    }
}
