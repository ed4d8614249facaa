using System.Globalization;
using Shape = Specialized.Cli.UserModels.ExpressionToken.Shape;

namespace Specialized.Cli.UserModels;

/// <summary>
/// Turns a growth expression into fully bracketed C#. Of the user's text only names reach the result, so it can carry no
/// statement. The methods run from the loosest binding to the tightest.
/// </summary>
internal sealed class ExpressionParser
{
    private const int Deepest = 100;

    private static readonly string[] Functions = ["exp", "log", "sqrt", "pow", "abs", "min", "max", "tanh"];

    private readonly List<ExpressionToken> _tokens;
    private readonly List<string> _parameters = [];
    private int _position;
    private int _depth;

    private ExpressionParser(string expression) => _tokens = ExpressionToken.Split(expression);

    private ExpressionToken Next => _tokens[_position];

    /// <summary>The C#, and the parameters in order of appearance.</summary>
    public static (string Code, IReadOnlyList<string> Parameters) Parse(string expression)
    {
        var parser = new ExpressionParser(expression);
        Term rate = parser.Conditional();
        parser.Expect("");
        string code = rate.Number;
        return parser._tokens.Exists(token => token.Word == "rho") ? (code, parser._parameters) : throw rate.Start.Fault($"The expression lacks the density. Call it rho or ρ.");
    }

    private Term Conditional() => Nested(() =>
    {
        Term first = Logical("||", () => Logical("&&", Comparison));
        if (Take("?") is null)
        {
            return first;
        }

        string condition = first.Condition, whenTrue = Conditional().Number;
        Expect(":");
        return new(first.Start, $"({condition} ? {whenTrue} : {Conditional().Number})");
    });

    private Term Logical(string symbol, Func<Term> operand)
    {
        Term left = operand();
        while (Take(symbol) is not null)
        {
            left = new(left.Start, $"({left.Condition} {symbol} {operand().Condition})", IsCondition: true);
        }

        return left;
    }

    private Term Comparison()
    {
        Term left = Sum();
        while (Take("<", "<=", ">", ">=", "==", "!=") is { } symbol)
        {
            left = left.IsCondition
                ? throw symbol.Fault($"Comparisons do not chain. Write a < b && b < c.")
                : new(left.Start, $"({left.Number} {symbol.Word} {Sum().Number})", IsCondition: true);
        }

        return left;
    }

    private Term Sum() => Arithmetic(["+", "-"], () => Arithmetic(["*", "/"], Signed));

    private Term Arithmetic(string[] symbols, Func<Term> operand)
    {
        Term left = operand();
        while (Take(symbols) is { } symbol)
        {
            left = new(left.Start, $"({left.Number} {symbol.Word} {operand().Number})");
        }

        return left;
    }

    private Term Signed() => Take("+", "-") is { } sign ? new(sign, $"({sign.Word}{Nested(Signed).Number})") : Power();

    private Term Power()
    {
        Term value = Primary();
        if (Next.Kind is Shape.Number or Shape.Name || Next.Word == "(")
        {
            throw Next.Fault($"An operator is missing before '{Next.Word}'. Write a product with *, as in 2*rho.");
        }

        return Take("^") is null ? value : new(value.Start, $"double.Pow({value.Number}, {Nested(Signed).Number})");
    }

    private Term Primary()
    {
        ExpressionToken token = _tokens[_position++];
        if (token.Word == "(")
        {
            Term inner = Conditional();
            Expect(")");
            return inner with { Start = token };
        }

        return new(token, token.Kind switch
        {
            Shape.Number => Literal(token),
            Shape.Name when Functions.Contains(token.Word) => Call(token),
            Shape.Name => Variable(token),
            Shape.End => throw token.Fault($"The expression ends where a number, a name or '(' should follow."),
            _ => throw token.Fault($"Expected a number, a name or '(', not '{token.Word}'."),
        });
    }

    // The suffix makes 1/2 one half.
    private static string Literal(ExpressionToken token) =>
        double.Parse(token.Word.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture) is var value && double.IsFinite(value)
            ? Text.Invariant($"{value:R}d")
            : throw token.Fault($"{token.Word} is too large a number.");

    private string Variable(ExpressionToken name)
    {
        if (Next.Word == "(")
        {
            throw name.Fault($"'{name.Word}' is not a function. For a product write {name.Word}*(…). The functions are {string.Join(", ", Functions)} and ln.");
        }

        if (name.Word is not ("rho" or "pi") && !_parameters.Contains(name.Word))
        {
            _parameters.Add(name.Word);
        }

        return name.Word == "pi" ? "double.Pi" : $"@{name.Word}";
    }

    private string Call(ExpressionToken name)
    {
        _ = Take("(") ?? throw name.Fault($"'{name.Word}' is a function. Write {name.Word}(…).");
        List<string> arguments = [];
        do
        {
            arguments.Add(Conditional().Number);
        }
        while (Take(",") is not null);
        Expect(")");
        int count = name.Word is "pow" or "min" or "max" ? 2 : 1;
        return arguments.Count == count
            ? $"double.{char.ToUpperInvariant(name.Word[0])}{name.Word[1..]}({string.Join(", ", arguments)})"
            : throw name.Fault($"'{name.Word}' takes {(count == 1 ? "one argument" : "two arguments")}, not {arguments.Count}.");
    }

    private Term Nested(Func<Term> parse)
    {
        Term term = ++_depth <= Deepest ? parse() : throw Next.Fault($"The expression is nested too deeply.");
        _depth--;
        return term;
    }

    private ExpressionToken? Take(params ReadOnlySpan<string> words) => words.Contains(Next.Word) ? _tokens[_position++] : null;

    private void Expect(string word) => _ = Take(word) ?? throw (Next.Kind == Shape.End
        ? Next.Fault($"'{word}' is missing.")
        : Next.Fault($"Expected {(word == "" ? "an operator" : $"'{word}'")}, not '{Next.Word}'.{(Next.Word == "," ? " The decimal mark is a point." : "")}"));

    private sealed record Term(ExpressionToken Start, string Code, bool IsCondition = false)
    {
        public string Number => !IsCondition ? Code : throw Start.Fault($"A comparison is not a number. Write (rho > 0.5 ? 1 : 0).");

        public string Condition => IsCondition ? Code : throw Start.Fault($"Expected a comparison, such as rho > 0.5.");
    }
}
