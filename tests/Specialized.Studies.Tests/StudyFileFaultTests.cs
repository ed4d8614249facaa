using CsCheck;
using static Specialized.Studies.Tests.StudyFileTests;

namespace Specialized.Studies.Tests;

public class StudyFileFaultTests
{
    [Theory]
    [InlineData("seed = 1\nmodel = allee", 2, "Text needs quotes")]
    [InlineData("seed = 1\nmodel = “allee”", 2, "straight quotes")]
    [InlineData("seed = 1\nmodel = \"allee\nN = 1", 2, "Invalid TOML")]
    [InlineData("seed = 1\nN = [1,\n2", 3, "Invalid TOML")]
    [InlineData("seed =\nN = 1", 1, "Invalid TOML")]
    [InlineData("migration = 0,25", 1, "0.25")]
    [InlineData("N = [10,000]", 1, "1e4")]
    [InlineData("out = \"C:\\Users\"", 1, "single quotes")]
    [InlineData("\r\n# note\r\ncapacty = 1", 3, "Did you mean 'capacity'?")]
    [InlineData("[[sweeps]]", 1, "Did you mean 'sweep'?")]
    [InlineData("\"a\\nb\" = 1", 1, "'a\\nb'")]
    [InlineData("[[sweep]]\nseed = 1", 2, "top of the file")]
    [InlineData("[[sweep]]\nB = 1", 2, "parameters table")]
    [InlineData("n = 2", 1, "Did you mean 'N'?")]
    [InlineData("[parameters]\nB = 1\ntarget-error = 0.1", 3, "is an option")]
    [InlineData("[[sweep]]\n[[sweep]]\n[parameters]\nB = 1", 3, "[sweep.parameters]")]
    [InlineData("seed = 1\nseed = 2", 2, "already given on line 1")]
    [InlineData("N = 1\ncapacity = 2", 2, "as 'N'")]
    [InlineData("[parameters]\n[parameters]", 2, "already given")]
    [InlineData("N = 1\nN.from = 2", 2, "already given")]
    [InlineData("model = 1", 1, "must be text")]
    [InlineData("replicates = [1, 2]", 1, "not a list")]
    [InlineData("seed = 2020-01-01", 1, "not a date")]
    [InlineData("seed = 18446744073709551616", 1, "out of range")]
    [InlineData("parameters = 1", 1, "must be a table")]
    [InlineData("front = 'determinstic'", 1, "Did you mean 'deterministic'?")]
    [InlineData("out = ''", 1, "must be a path")]
    [InlineData("N = 1.5", 1, "whole number")]
    [InlineData("# nothing", 1, "file is empty")]
    [InlineData("N = []", 1, "empty list")]
    [InlineData("sweep = []", 1, "empty list")]
    [InlineData("N = [\n1e3,\n1000]", 3, "1000 twice")]
    [InlineData("migration = nan", 1, "finite")]
    [InlineData("migration = [-inf]", 1, "finite")]
    [InlineData("N = { from = 1, to = 2, count = 5 }", 1, "after rounding")]
    [InlineData("N = { from = 1, to = 2, cont = 2 }", 1, "Did you mean 'count'?")]
    [InlineData("N = { from = 1, to = 2, count = 2, step = 1 }", 1, "either count or step")]
    [InlineData("N = { from = 1, to = 2, count = 1 }", 1, "at least 2")]
    [InlineData("N = { from = 1, to = 2, step = -1 }", 1, "does not lead")]
    [InlineData("N = { from = 1, to = 1e300, count = 2 }", 1, "1e20")]
    [InlineData("N = { from = 0, to = 2, count = 2, scale = 'log' }", 1, "cross 0")]
    [InlineData("N = { from = 1, to = 2, step = 1, scale = 'log' }", 1, "not step")]
    [InlineData("N = { from = 1, to = 1e9, count = 1e9 }", 1, "more than 100000")]
    [InlineData("N = { from = 1, to = 1e20, step = 1e-20 }", 1, "more than 100000")]
    [InlineData(
        "N = { from = 1, to = 1e3, step = 1 }\n[[sweep]]\nparameters.B = { from = 0, to = 1, count = 101 }",
        2,
        "more than 100000"
    )]
    [InlineData("N = { from = 1, to = 6e4, step = 1 }\n[[sweep]]\n[[sweep]]", 3, "more than 100000")]
    public void A_fault_names_its_line_and_cause(string text, int line, string cause)
    {
        string message = Assert.Throws<BadInputException>(() => Parse(text)).Message;
        Assert.StartsWith(Text.Invariant($"s.toml:{line}: "), message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("N = ", "[")]
    [InlineData("N = ", "{a=")]
    [InlineData("N", ".a")]
    [InlineData("N = ", "\\\"")]
    public void Absurd_nesting_is_refused_briefly(string start, string unit) =>
        Assert.Matches(
            "^s.toml:1: .{1,401}$",
            Assert
                .Throws<BadInputException>(() => Parse(start + string.Concat(Enumerable.Repeat(unit, 50_000)) + " = 1"))
                .Message
        );

    [Fact]
    public void Too_many_parameters_are_refused() =>
        Assert.Equal(
            "s.toml:101: A table can have at most 100 parameters.",
            Assert
                .Throws<BadInputException>(() =>
                    Parse(string.Concat(Enumerable.Range(0, 200).Select(i => Text.Invariant($"parameters.a{i} = 1\n"))))
                )
                .Message
        );

    [Fact]
    public void Mutated_text_parses_or_gives_one_line()
    {
        string[] examples = Examples;
        string[] pieces =
        [
            "",
            "\n",
            "\r",
            "\0",
            "\uD800",
            "θ",
            "−",
            "\"\"\"",
            "[[sweep]]",
            "1e308",
            "e99",
            "nan",
            "0x",
            "\\u",
            "1979-05-27",
            "99999999999999999999",
            .. "[]{}=.,\"'#\\-_0 :".Select(c => $"{c}"),
        ];
        var edits = Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 4], Gen.OneOfConst(pieces)).Array[1, 3];
        foreach ((string example, var changes) in Gen.Select(Gen.OneOfConst(examples), edits).Cases(10_000))
        {
            string text = example;
            foreach ((int where, int length, string piece) in changes)
            {
                int at = where % (text.Length - length);
                text = text.Remove(at, length).Insert(at, piece);
            }

            if (Record.Exception(() => Assert.NotEmpty(Parse(text).Sweeps)) is { } fault)
            {
                Assert.True(fault is BadInputException, $"{text}\n{fault}");
                Assert.Matches(@"^s\.toml:[1-9][0-9]*: [^\r\n]+\z", fault.Message);
            }
        }
    }
}
