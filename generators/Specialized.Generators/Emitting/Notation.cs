using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>Writes an expression as scalar C#, with only the parentheses that keep its order of operations.</summary>
/// <param name="nameOf">The name that stands for a node, or null to write the node out.</param>
internal class Notation(Func<Expr, string?> nameOf)
{
    // C#'s levels of precedence, from the tightest to the loosest.
    protected const int Primary = 9;
    protected const int Unary = 8;
    protected const int Multiplicative = 7;
    protected const int Additive = 6;
    protected const int Relational = 5;
    protected const int Equality = 4;
    protected const int Conjunction = 3;
    protected const int Disjunction = 2;
    protected const int Conditional = 1;

    public string Write(Expr e) => nameOf(e) ?? Define(e);

    /// <summary>Writes the node out even if it has a name.</summary>
    public string Define(Expr e) => Spell(e).Text;

    public static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>A literal of type double.</summary>
    public static string Literal(double value)
    {
        string digits = Digits(value);
        return digits.All(c => c == '-' || char.IsDigit(c)) ? digits + ".0" : digits;
    }

    protected static string Digits(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            0 => 1 / value < 0 ? "-0.0" : "0",
            _ => RoundTrip(value),
        };

    /// <summary>On .NET Framework, where Visual Studio runs generators, "R" does not always round-trip.</summary>
    private static string RoundTrip(double value)
    {
        string shortest = value.ToString("R", CultureInfo.InvariantCulture);
        bool isExact = double.Parse(shortest, CultureInfo.InvariantCulture) == value;
        return isExact ? shortest : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    protected virtual (string Text, int Precedence) Spell(Expr e) =>
        e.Op switch
        {
            Op.Number => (Literal(e.Value), e.Value > 0 ? Primary : Unary),
            Op.Truth => (e.IsTrue ? "true" : "false", Primary),
            Op.Negate => ("-" + Operand(e[0], Primary), Unary),
            Op.Not => ("!" + Operand(e[0], Primary), Unary),
            Op.Multiply => Infix(e, "*", Multiplicative),
            Op.Divide => Infix(e, "/", Multiplicative),
            Op.Add => Infix(e, "+", Additive),
            Op.Subtract => Infix(e, "-", Additive),
            Op.Less => Infix(e, "<", Relational),
            Op.LessOrEqual => Infix(e, "<=", Relational),
            Op.Greater => Infix(e, ">", Relational),
            Op.GreaterOrEqual => Infix(e, ">=", Relational),
            Op.Equal => Infix(e, "==", Equality),
            Op.NotEqual => Infix(e, "!=", Equality),
            Op.And => Infix(e, "&&", Conjunction),
            Op.Or => Infix(e, "||", Disjunction),
            Op.Select => (
                $"{Operand(e[0], Disjunction)} ? {Operand(e[1], Disjunction)} : {Operand(e[2], Conditional)}",
                Conditional
            ),
            Op.Count => Call("LaneMath.Count", e.Operands),
            _ => Call($"Math.{e.Op}", e.Operands),
        };

    // Rounding makes no operator associative, so an equal precedence on the right keeps its parentheses.
    protected (string, int) Infix(Expr e, string symbol, int precedence) =>
        ($"{Operand(e[0], precedence)} {symbol} {Operand(e[1], precedence + 1)}", precedence);

    protected (string, int) Call(string function, IEnumerable<Expr> arguments) =>
        ($"{function}({string.Join(", ", arguments.Select(Write))})", Primary);

    protected string Operand(Expr e, int least)
    {
        (string text, int precedence) = nameOf(e) is { } name ? (name, Primary) : Spell(e);
        return precedence < least ? $"({text})" : text;
    }
}
