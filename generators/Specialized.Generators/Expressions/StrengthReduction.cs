namespace Specialized.Generators.Expressions;

/// <summary>Rewrites an expression with cheaper operations, for the vector loop.</summary>
internal static class StrengthReduction
{
    // A product's rounding error grows by half an ulp per factor, so larger powers go through Exp and Log.
    private const int LargestProduct = 64;

    public static Expr Of(Expr root)
    {
        var rewritten = new Dictionary<Expr, Expr>();
        foreach (Expr node in Expr.Reachable([root]))
        {
            rewritten[node] =
                node.IsLeaf || !node.Varies
                    ? node
                    : Rewrite(node.Graph, node.Op, [.. node.Operands.Select(operand => rewritten[operand])]);
        }

        return rewritten[root];
    }

    private static Expr Rewrite(ExprGraph graph, Op op, Expr[] x) =>
        op switch
        {
            Op.Pow
                when x[1] is { Op: Op.Number, Value: var n }
                    && n == Math.Floor(n)
                    && Math.Abs(n) is >= 1 and <= LargestProduct => n > 0
                ? Product(x[0], (int)n)
                : Product(graph.Number(1) / x[0], (int)-n),

            // Any other reciprocal is rounded, and could move a comparison or the zero of 1 - rho / K.
            Op.Divide when x[1].Op == Op.Number && IsPowerOfTwo(Math.Abs(x[1].Value)) => x[0]
                * graph.Number(1 / x[1].Value),
            _ => graph.Apply(op, x),
        };

    private static Expr Product(Expr x, int n)
    {
        if (n == 1)
        {
            return x;
        }

        return n % 2 == 0 ? Square(Product(x, n / 2)) : Product(x, n - 1) * x;
    }

    private static Expr Square(Expr x) => x * x;

    // Within a range where float32 holds the reciprocal too.
    private static bool IsPowerOfTwo(double value)
    {
        const int SignAndExponentBits = 12;
        bool hasNoFraction = BitConverter.DoubleToInt64Bits(value) << SignAndExponentBits == 0;
        return value is > 1e-30 and < 1e30 && hasNoFraction;
    }
}
