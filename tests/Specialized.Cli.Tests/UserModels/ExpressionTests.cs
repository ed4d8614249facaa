using CsCheck;
using Specialized.Compiler;
using Specialized.Compiler.Expressions;
using Specialized.Models;

namespace Specialized.Cli.Tests.UserModels;

public class ExpressionTests
{
    private const int Choice = 0;
    private const int Sum = 1;
    private const int Product = 2;
    private const int Sign = 3;
    private const int Power = 4;
    private const int Atom = 5;

    [Theory]
    [InlineData("1/2*rho", 1.5)]
    [InlineData("-rho^2", -9)]
    [InlineData("2**rho^2", 512)]
    [InlineData("2.^rho^2", 512)]
    [InlineData("2^-ρ*4", 0.5)]
    [InlineData("12/rho/2 − 1 - .5e1", -4)]
    [InlineData("rho > 4 ? 1 : rho >= 3 && rho != 2 ? 1_000 : 3", 1000)]
    [InlineData("ln(rho) - log(rho) + pi", Math.PI)]
    public void An_expression_means_what_it_does_on_paper(string expression, double atThree) =>
        Assert.Equal(atThree, Model(expression).With().Rate(3));

    [Theory]
    [InlineData(
        "Exp(rho) * np.exp(rho) / Math.Exp(rho) + math.pi - Math.PI",
        "exp(rho) * exp(rho) / exp(rho) + pi - pi"
    )]
    [InlineData("r₀.*(1 – rho).^2./3;", "r0*(1-rho)^2/3")]
    [InlineData("2.^rho + 2.*rho²", "2^rho + 2*rho^2")]
    [InlineData("ifelse(rho < 1 & rho ~= 0, 1, 2)", "rho < 1 && rho != 0 ? 1 : 2")]
    [InlineData("np.where((rho < 1) | (rho > 2), 1, 2)", "rho < 1 || rho > 2 ? 1 : 2")]
    [InlineData("1 if rho < 1 and rho > 0 else 2", "rho < 1 && rho > 0 ? 1 : 2")]
    [InlineData("pmax(rho, 0) * np.minimum(rho, 1) * (rho > 0.5)", "max(rho, 0) * min(rho, 1) * (rho > 0.5 ? 1 : 0)")]
    [InlineData("log10(rho) + log(rho, 2)", "log(rho)/log(10) + log(rho)/log(2)")]
    public void A_formula_pasted_from_R_Python_or_MATLAB_is_the_same_model(string pasted, string plain) =>
        Assert.Equal(
            GrowthExpression.ToFile(new(null, plain) { HasParameterN = true }),
            GrowthExpression.ToFile(new(null, pasted) { HasParameterN = true })
        );

    [Fact]
    public void The_functions_that_exist_to_keep_digits_keep_them()
    {
        GrowthModel model = Model(
            "f == 0 ? expm1(rho) : f == 1 ? log1p(rho) : f == 2 ? sinh(rho) : sign(rho) * cosh(rho)"
        );
        foreach (double x in new[] { 1e-18, -3e-9, 0.3, -0.9, 20 })
        {
            Expect.Close(Math.Abs(x) < 1e-8 ? x + x * x / 2 : Math.Exp(x) - 1, model.With(("f", 0)).Rate(x), 1e-15);
            Expect.Close(Math.Abs(x) < 1e-8 ? x - x * x / 2 : Math.Log(1 + x), model.With(("f", 1)).Rate(x), 1e-15);
            Expect.Close(1 / (1 + x), model.With(("f", 1)).FirstDerivative(x), 1e-14);
            Expect.Close(Math.Sinh(x), model.With(("f", 2)).Rate(x), 1e-15);
            Expect.Close(Math.Sign(x) * Math.Cosh(x), model.With(("f", 3)).Rate(x), 1e-15);
        }
    }

    [Fact]
    public void A_parameter_may_have_the_name_of_a_function_or_a_word_that_is_not_reserved() =>
        Assert.Equal(
            ["log10", "Exp", "where", "if", "and", "np"],
            Model("log10*Exp*where*if*and*np*rho").Parameters.Select(parameter => parameter.Name)
        );

    [Fact]
    public void Other_names_are_parameters_in_order_of_appearance()
    {
        GrowthModel model = Model("r0*(in - rho)*double*θ + g0*Math + in*Rate");
        Assert.Equal(
            [("r0", 0.01), ("in", null), ("double", null), ("θ", null), ("g0", 0.01), ("Math", null), ("Rate", null)],
            model.Parameters.Select(parameter => (parameter.Name, parameter.Default))
        );
        Expect.Close(14.31, model.With(("in", 2), ("double", 3), ("θ", 8), ("Math", 7), ("Rate", 7)).Rate(1), 1e-14);
    }

    [Fact]
    public void The_name_is_fixed_by_the_formula_and_not_by_its_spelling()
    {
        Assert.Equal("growth-df7b092a", Model("r0*(1-rho^2)*exp(B*rho)").Name);
        Assert.Equal("growth-df7b092a", Model(" r0 * (1.0 − ρ**2) * exp((B*rho))").Name);
        Assert.NotEqual("growth-df7b092a", Model("r0*(1-rho^3)*exp(B*rho)").Name);
    }

    [Theory]
    [InlineData("1-2rho", "column 4: An operator is missing")]
    [InlineData("(1-rho)(1+rho)", "column 8: An operator is missing")]
    [InlineData("r0(1-rho)", "column 1: 'r0' is not a function")]
    [InlineData("exp*rho", "column 1: 'exp' is a function")]
    [InlineData("exp(rho, 2)", "takes one argument")]
    [InlineData("gamma(rho)", "column 1: Unknown function 'gamma'")]
    [InlineData("2*np.sin(rho)", "column 3: Unknown function 'sin'")]
    [InlineData("rho.^a.^b", "Languages differ on a chain of powers")]
    [InlineData("n.star*rho", "column 2: '.' has no meaning")]
    [InlineData("0,5*rho", "column 2: Expected an operator, not ','. The decimal mark")]
    [InlineData("(1-rho", "column 7: ')' is missing")]
    [InlineData("rho; return 1", "column 4: ';' has no meaning")]
    [InlineData("rho /* a */", "column 6: Expected a number")]
    [InlineData("0 < rho < 1 ? 1 : 0", "column 9: Comparisons do not chain")]
    [InlineData("ifelse(rho, 1, 2)", "column 8: Expected a comparison")]
    [InlineData("1e999*rho", "too large")]
    [InlineData("r0*(1-x)", "lacks the density")]
    [InlineData("", "column 1: The expression ends")]
    public void A_mistake_is_refused_at_its_column(string expression, string cause) =>
        Invocation.Of("theory --growth", expression).IsRefused(cause);

    [Fact]
    public void A_huge_expression_is_refused_or_compiled_but_overflows_no_stack()
    {
        Invocation
            .Of("models --growth", new string('(', 400) + "rho" + new string(')', 400))
            .IsRefused("nested too deeply");
        Invocation.Of("models --growth", string.Join('+', Enumerable.Repeat("rho", 5000))).IsRefused("too long");
        Assert.Equal(500, Model(string.Join('+', Enumerable.Repeat("rho", 500))).With().Rate(1));
    }

    [Fact]
    public void A_random_tree_with_the_fewest_brackets_keeps_its_value()
    {
        Tree[] trees = [.. Trees(4).Cases(150).Where(tree => tree.Text.Contains("rho", StringComparison.Ordinal))];
        ModelCatalogue catalogue = Compile(trees.Select(tree => tree.Text));
        Assert.True(trees.Length > 50);
        Assert.All(trees, (tree, i) =>
            Assert.Equal(tree.Value(0.3), catalogue[Text.Invariant($"m{i}")].With().Rate(0.3))
        );
    }

    [Fact]
    public void Random_words_are_refused_with_a_column_or_compile()
    {
        Gen<string> word = Gen.OneOfConst(
            "rho",
            "rho",
            "rho",
            "2",
            "1.",
            "+",
            "-",
            "-",
            "*",
            "/",
            "^",
            "(",
            ")",
            "exp(",
            "min(",
            ",",
            "<",
            "?",
            ":",
            ";",
            "}",
            "\"",
            "\n",
            "\uD800"
        );
        List<string> accepted = [];
        foreach (string text in word.Array[1, 7].Select(words => string.Join(' ', words)).Cases(20_000))
        {
            if (Record.Exception(() => ExpressionParser.Parse(new(null, text) { HasParameterN = true })) is { } fault)
            {
                Assert.StartsWith(
                    "growth, column ",
                    Assert.IsType<BadInputException>(fault).Message,
                    StringComparison.Ordinal
                );
            }
            else
            {
                accepted.Add(text);
            }
        }

        Assert.True(Compile(accepted.Distinct()).Models.Count > 40);
    }

    private static GrowthModel Model(string expression) => ModelCompiler.FromExpression(expression);

    private static ModelCatalogue Compile(IEnumerable<string> expressions)
    {
        IEnumerable<string> methods = expressions.Select(
            (text, i) =>
                Text.Invariant(
                    $"[GrowthModel(\"m{i}\")] static double M{i}(double rho) => "
                        + $"{ExpressionParser.Parse(new(null, text) { HasParameterN = true }).Code};\n"
                )
        );
        return ModelCompiler.Of(new ModelCode("all.cs", $"static class All {{ {string.Concat(methods)} }}"), "all.cs");
    }

    private static Gen<Tree> Trees(int depth)
    {
        Gen<Tree> leaf = Gen.Int[-4, 5]
            .Select(n => n < 1 ? new Tree("rho", Atom, rho => rho) : new Tree(Text.Invariant($"{n}"), Atom, _ => n));
        if (depth == 0)
        {
            return leaf;
        }

        Gen<Tree> part = Gen.Frequency((1, leaf), (2, Trees(depth - 1)));
        return Gen.Select(Gen.Int[0, 10], part, part, (kind, a, b) => kind switch
            {
                0 => new Tree($"{a.At(Sum)}+{b.At(Product)}", Sum, x => a.Value(x) + b.Value(x)),
                1 => new($"{a.At(Sum)}-{b.At(Product)}", Sum, x => a.Value(x) - b.Value(x)),
                2 => new($"{a.At(Product)}*{b.At(Sign)}", Product, x => a.Value(x) * b.Value(x)),
                3 => new($"{a.At(Product)}/{b.At(Sign)}", Product, x => a.Value(x) / b.Value(x)),
                4 => new($"-{a.At(Sign)}", Sign, x => -a.Value(x)),
                5 => new($"{a.At(Atom)}^{b.At(Sign)}", Power, x => Math.Pow(a.Value(x), b.Value(x))),
                6 => new($"pow(abs({a.Text}), tanh({b.Text}))", Atom, x =>
                    Math.Pow(Math.Abs(a.Value(x)), Math.Tanh(b.Value(x)))
                ),
                7 => new($"min({a.Text}, exp({b.Text}))", Atom, x => Math.Min(a.Value(x), Math.Exp(b.Value(x)))),
                8 => new($"max({a.Text}, sqrt({b.Text}))", Atom, x => Math.Max(a.Value(x), Math.Sqrt(b.Value(x)))),
                9 => new($"log({a.Text})", Atom, x => Math.Log(a.Value(x))),
                _ => new($"{a.At(Sum)} < 1 ? {b.Text} : {a.Text}", Choice, x =>
                    a.Value(x) < 1 ? b.Value(x) : a.Value(x)
                ),
            });
    }

    private sealed record Tree(string Text, int Binding, Func<double, double> Value)
    {
        public string At(int least) => Binding >= least ? Text : $"({Text})";
    }
}
