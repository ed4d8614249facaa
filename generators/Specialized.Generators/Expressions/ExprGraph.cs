namespace Specialized.Generators.Expressions;

/// <summary>
/// Builds expressions, sharing equal ones. It simplifies only where no bit of the result can change, so 0·x and x − x
/// stay: they are NaN for some x.
/// </summary>
internal sealed class ExprGraph
{
    private readonly Dictionary<(Op, long, Expr?, Expr?, Expr?), Expr> _nodes = [];

    public int Count => _nodes.Count;

    public Expr Density => Intern(Op.Density, 0);

    public Expr Parameter(int index) => Intern(Op.Parameter, index);

    public Expr Number(double value) => Intern(Op.Number, value);

    public Expr Truth(bool value) => Intern(Op.Truth, value ? 1 : 0);

    public Expr Select(Expr condition, Expr whenTrue, Expr whenFalse) =>
        Apply(Op.Select, condition, whenTrue, whenFalse);

    public Expr Apply(Op op, params Expr[] operands) =>
        Fold(op, operands) ?? Simplify(op, operands) ?? Intern(op, 0, operands);

    // Exp, Log, Pow and Tanh are left to run time: their last bit belongs to the machine that runs the model.
    private Expr? Fold(Op op, Expr[] operands)
    {
        if (operands.Any(operand => operand.Op != Op.Number))
        {
            return null;
        }

        double a = operands[0].Value;
        double b = operands[operands.Length - 1].Value;
        return op switch
        {
            Op.Add => Number(a + b),
            Op.Subtract => Number(a - b),
            Op.Multiply => Number(a * b),
            Op.Divide => Number(a / b),
            Op.Negate => Number(-a),
            Op.Abs => Number(Math.Abs(a)),
            Op.Less => Truth(a < b),
            Op.LessOrEqual => Truth(a <= b),
            Op.Greater => Truth(a > b),
            Op.GreaterOrEqual => Truth(a >= b),
            Op.Equal => Truth(a == b),
            Op.NotEqual => Truth(a != b),
            _ => null,
        };
    }

    private Expr? Simplify(Op op, Expr[] x) =>
        op switch
        {
            Op.Multiply when x[0].Is(1) => x[1],
            Op.Multiply or Op.Divide or Op.Pow when x[1].Is(1) => x[0],
            Op.Pow when x[1].Is(0) => Number(1),
            Op.Subtract when x[1] == Number(0) => x[0],
            Op.Negate or Op.Not when x[0].Op == op => x[0][0],
            Op.Not when x[0].Op == Op.Truth => Truth(x[0].IsFalse),
            Op.And when x[0].IsTrue || x[1].IsFalse || x[0] == x[1] => x[1],
            Op.And when x[1].IsTrue || x[0].IsFalse => x[0],
            Op.Or when x[0].IsFalse || x[1].IsTrue || x[0] == x[1] => x[1],
            Op.Or when x[1].IsFalse || x[0].IsTrue => x[0],
            Op.Select when x[0].IsTrue || x[1] == x[2] => x[1],
            Op.Select when x[0].IsFalse => x[2],
            Op.Select when x[0].Op == Op.Not => Select(x[0][0], x[2], x[1]),
            Op.Select when x[1].IsTrue => x[0] | x[2],
            Op.Select when x[2].IsTrue => !x[0] | x[1],
            Op.Select when x[1].IsCondition => (x[0] & x[1]) | (!x[0] & x[2]),
            _ => null,
        };

    private Expr Intern(Op op, double value, params Expr[] operands)
    {
        var key = (
            op,
            BitConverter.DoubleToInt64Bits(value),
            operands.ElementAtOrDefault(0),
            operands.ElementAtOrDefault(1),
            operands.ElementAtOrDefault(2)
        );
        if (!_nodes.TryGetValue(key, out Expr? node))
        {
            node = new Expr(this, _nodes.Count, op, value, operands);
            _nodes[key] = node;
        }

        return node;
    }
}
