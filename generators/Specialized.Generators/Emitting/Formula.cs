using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>Writes an expression for people, in the user's own names.</summary>
internal sealed class Formula : Notation
{
    // Writing shared parts out at each use can double the length at every level. Beyond this many nodes they get names.
    private const int LongestWrittenOut = 120;

    private Formula(Func<Expr, string?> nameOf)
        : base(nameOf) { }

    /// <summary>One expression, followed by "where t0 = …" if it would otherwise be too long.</summary>
    /// <param name="root">The expression.</param>
    /// <param name="variables">The density's name, then the parameters'.</param>
    public static string Of(Expr root, IReadOnlyList<string> variables)
    {
        var sizes = new Dictionary<Expr, double>();
        foreach (Expr node in Expr.Reachable([root]))
        {
            sizes[node] = 1 + node.Operands.Sum(operand => sizes[operand]);
        }

        string prefix = "t";
        while (
            variables.Any(name =>
                name.StartsWith(prefix, StringComparison.Ordinal) && name.Skip(prefix.Length).All(char.IsDigit)
            )
        )
        {
            prefix += "t";
        }

        var locals = new Locals(sizes[root] > LongestWrittenOut ? [root] : [], prefix);
        var formula = new Formula(e =>
            e.Op switch
            {
                Op.Density => variables[0],
                Op.Parameter => variables[(int)e.Value + 1],
                _ => locals.NameOf(e),
            }
        );
        string definitions = string.Join(
            "; ",
            locals.Nodes.Select(node => $"{locals.NameOf(node)} = {formula.Define(node)}")
        );
        return formula.Write(root) + (definitions.Length > 0 ? ", where " + definitions : "");
    }

    protected override (string Text, int Precedence) Spell(Expr e) =>
        e.Op switch
        {
            Op.Number => (Digits(e.Value), e.Value > 0 ? Primary : Unary),
            Op.Count => ("n", Primary),
            _ => base.Spell(e),
        };
}
