namespace Specialized.Generators.Expressions;

/// <summary>A node of an <see cref="ExprGraph"/>. Equal subexpressions are one object.</summary>
internal sealed class Expr(ExprGraph graph, int id, Op op, double value, Expr[] operands)
{
    public ExprGraph Graph { get; } = graph;

    /// <summary>Greater than the id of any operand.</summary>
    public int Id { get; } = id;

    public Op Op { get; } = op;

    /// <summary>A number's value, a truth's 0 or 1, or a parameter's index.</summary>
    public double Value { get; } = value;

    public IReadOnlyList<Expr> Operands { get; } = operands;

    /// <summary>Whether it depends on the density. What does not can be hoisted.</summary>
    public bool Varies { get; } = op == Op.Density || operands.Any(operand => operand.Varies);

    public bool IsLeaf => Operands.Count == 0;

    public bool IsCondition => Op is Op.Truth or >= Op.Less;

    public bool IsTrue => Op == Op.Truth && Value != 0;

    public bool IsFalse => Op == Op.Truth && Value == 0;

    public Expr this[int operand] => Operands[operand];

    public bool Is(double number) => Op == Op.Number && Value == number;

    public static Expr operator +(Expr left, Expr right) => left.Graph.Apply(Op.Add, left, right);

    public static Expr operator -(Expr left, Expr right) => left.Graph.Apply(Op.Subtract, left, right);

    public static Expr operator *(Expr left, Expr right) => left.Graph.Apply(Op.Multiply, left, right);

    public static Expr operator /(Expr left, Expr right) => left.Graph.Apply(Op.Divide, left, right);

    public static Expr operator -(Expr value) => value.Graph.Apply(Op.Negate, value);

    public static Expr operator &(Expr left, Expr right) => left.Graph.Apply(Op.And, left, right);

    public static Expr operator |(Expr left, Expr right) => left.Graph.Apply(Op.Or, left, right);

    public static Expr operator !(Expr value) => value.Graph.Apply(Op.Not, value);

    /// <summary>
    /// The nodes under the roots, each once and after its operands. Nothing below a boundary node is visited.
    /// </summary>
    public static List<Expr> Reachable(IEnumerable<Expr> roots, Func<Expr, bool>? isBoundary = null)
    {
        var seen = new HashSet<Expr>(roots);
        var pending = new Stack<Expr>(seen);
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            foreach (Expr operand in isBoundary?.Invoke(node) == true ? [] : node.Operands)
            {
                if (seen.Add(operand))
                {
                    pending.Push(operand);
                }
            }
        }

        return [.. seen.OrderBy(node => node.Id)];
    }
}
