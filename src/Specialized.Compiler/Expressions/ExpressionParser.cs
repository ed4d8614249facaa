using System.Globalization;
using Specialized.Models;
using Shape = Specialized.Compiler.Expressions.ExpressionToken.Shape;

namespace Specialized.Compiler.Expressions;

/// <summary>
/// Turns a growth expression into fully bracketed C#. Of the user's text only names reach the result, so it can carry
/// no statement. The methods run from the loosest binding to the tightest.
/// </summary>
internal sealed class ExpressionParser
{
    private const int Deepest = 100;

    private readonly List<ExpressionToken> _tokens;
    private readonly List<string> _parameters = [];
    private int _position;
    private int _depth;

    private ExpressionParser(ModelCode expression) =>
        _tokens = ExpressionToken.Split(expression.Text, Text.Kebab(expression.Kind));

    private ExpressionToken Next => _tokens[_position];

    /// <summary>The C#, and the parameters in order of appearance.</summary>
    public static (string Code, IReadOnlyList<string> Parameters) Parse(ModelCode expression)
    {
        bool needsDensity = expression.Kind == ExpressionKind.Growth;
        string? count = expression.HasParameterN ? null : CapacityParameter.CountName;
        var parser = new ExpressionParser(expression);
        Term rate = parser.Conditional();
        parser.Expect("");
        string code = rate.Number;
        string capacity = parser._parameters.Contains(CapacityParameter.Name)
            ? " N is the carrying capacity, and the number in a patch is n."
            : " For a constant rate r, write r*(1-rho), which spreads as fast.";
        return !needsDensity || parser._tokens.Exists(token => token.Word == "rho" || token.Word == count)
            ? (code, parser._parameters)
            : throw rate.Start.Fault($"The expression lacks the density. Call it rho or ρ.{capacity}");
    }

    private Term Conditional() =>
        Nested(() =>
        {
            Term first = Logical("||", () => Logical("&&", Comparison));
            if (Take("if") is not null)
            {
                // Python's order: the value, the condition, the other value.
                string test = Logical("||", () => Logical("&&", Comparison)).Condition;
                Expect("else");
                return new(first.Start, $"({test} ? {first.Number} : {Conditional().Number})");
            }

            if (Take("?") is null)
            {
                return first;
            }

            string condition = first.Condition;
            string whenTrue = Conditional().Number;
            Expect(":");
            return new(first.Start, $"({condition} ? {whenTrue} : {Conditional().Number})");
        });

    private Term Logical(string symbol, Func<Term> operand)
    {
        Term left = operand();
        while (Take(symbol, symbol == "||" ? "or" : "and") is not null)
        {
            left = new(left.Start, $"({left.Condition} {symbol} {operand().Condition})", IsCondition: true);
        }

        return left;
    }

    private Term Comparison()
    {
        Term left = Sum();
        for (bool isChained = false; Take("<", "<=", ">", ">=", "==", "!=") is { } symbol; isChained = true)
        {
            left = isChained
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

    private Term Signed()
    {
        if (Take("+", "-") is not { } sign)
        {
            return Power();
        }

        Term operand = Nested(Signed);
        return new(sign, $"({sign.Word}{operand.Number})") { IsBarePower = operand.IsBarePower };
    }

    private Term Power()
    {
        Term value = Primary();
        if (Take("²", "³") is { } raised)
        {
            value = new(value.Start, $"double.Pow({value.Number}, {(raised.Word == "²" ? 2 : 3)}d)");
        }

        if (
            (Next.Kind is Shape.Number or Shape.Name && Next.Word is not ("if" or "else" or "and" or "or"))
            || Next.Word == "("
        )
        {
            throw Next.Fault($"An operator is missing before '{Next.Word}'. Write a product with *, as in 2*rho.");
        }

        if (Take("^", ".^") is not { } power)
        {
            return value;
        }

        // MATLAB takes a chain of powers from the left, and the other languages from the right.
        Term exponent = Nested(Signed);
        return power.Word == ".^" && exponent.IsBarePower
            ? throw power.Fault($"Languages differ on a chain of powers. Write (a.^b).^c or a.^(b.^c).")
            : new(value.Start, $"double.Pow({value.Number}, {exponent.Number})") { IsBarePower = true };
    }

    private Term Primary()
    {
        ExpressionToken token = _tokens[_position++];
        if (token.Word == "(")
        {
            Term inner = Conditional();
            Expect(")");
            return inner with { Start = token, IsBarePower = false };
        }

        return new(
            token,
            token.Kind switch
            {
                Shape.Number => Literal(token),
                Shape.Name
                    when Next.Word == "(" || token.IsQualified || ExpressionFunctions.Reserved.Contains(token.Word) =>
                    Call(token),
                Shape.Name => Variable(token),
                Shape.End => throw token.Fault($"The expression ends where a number, a name or '(' should follow."),
                _ => throw token.Fault($"Expected a number, a name or '(', not '{token.Word}'."),
            }
        );
    }

    // The suffix makes 1/2 one half.
    private static string Literal(ExpressionToken token) =>
        double.Parse(token.Word.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture) is var value
        && double.IsFinite(value)
            ? Text.Invariant($"{value:R}d")
            : throw token.Fault($"{token.Word} is too large a number.");

    private string Variable(ExpressionToken name)
    {
        if (name.Word is not ("rho" or "pi") && !_parameters.Contains(name.Word))
        {
            _parameters.Add(name.Word);
        }

        return name.Word == "pi" ? "double.Pi" : $"@{name.Word}";
    }

    private string Call(ExpressionToken name)
    {
        string function = ExpressionFunctions.Standard(name.Word) ?? throw NoFunction(name);
        _ = Take("(") ?? throw name.Fault($"'{name.Word}' is a function. Write {name.Word}(…).");
        List<string> arguments = [function == "ifelse" ? Conditional().Condition : Conditional().Number];
        while (Take(",") is not null)
        {
            arguments.Add(Conditional().Number);
        }

        Expect(")");
        return ExpressionFunctions.Call(function, arguments)
            ?? throw name.Fault(
                $"'{name.Word}' takes {ExpressionFunctions.Arguments(function)}, not {arguments.Count}."
            );
    }

    /// <summary>
    /// A name before a bracket is a parameter that lacks its *, or a function that is not known here.
    /// </summary>
    private BadInputException NoFunction(ExpressionToken name)
    {
        bool isUsedBare = _tokens
            .Zip(_tokens.Skip(1))
            .Any(pair => pair.First.Word == name.Word && pair.Second.Word != "(");
        bool looksLikeParameter = name.Word is "rho" or "pi" || name.Word.Count(char.IsLetter) == 1 || isUsedBare;
        return looksLikeParameter && !name.IsQualified
            ? name.Fault($"'{name.Word}' is not a function. For a product write {name.Word}*(…).")
            : name.Fault(
                $"Unknown function '{name.Word}'. The functions are {string.Join(", ", ExpressionFunctions.Names)}."
            );
    }

    private Term Nested(Func<Term> parse)
    {
        Term term =
            ++_depth <= Deepest
                ? parse()
                : throw Next.Fault($"The expression is nested too deeply. The limit is {Deepest} levels.");
        _depth--;
        return term;
    }

    private ExpressionToken? Take(params ReadOnlySpan<string> words) =>
        words.Contains(Next.Word) ? _tokens[_position++] : null;

    private void Expect(string word)
    {
        if (Take(word) is not null)
        {
            return;
        }

        if (Next.Kind == Shape.End)
        {
            throw Next.Fault($"'{word}' is missing.");
        }

        string expected = word == "" ? "an operator" : $"'{word}'";
        string advice = Next.Word == "," ? " The decimal mark is a point." : "";
        throw Next.Fault($"Expected {expected}, not '{Next.Word}'.{advice}");
    }

    private sealed record Term(ExpressionToken Start, string Code, bool IsCondition = false)
    {
        /// <summary>Whether it is a power without brackets around it.</summary>
        public bool IsBarePower { get; init; }

        /// <summary>As in R, Python and MATLAB, a comparison counts as 1 or 0.</summary>
        public string Number => IsCondition ? $"({Code} ? 1d : 0d)" : Code;

        public string Condition => IsCondition ? Code : throw Start.Fault($"Expected a comparison, such as rho > 0.5.");
    }
}
