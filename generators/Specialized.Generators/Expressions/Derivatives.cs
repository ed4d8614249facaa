namespace Specialized.Generators.Expressions;

/// <summary>
/// The first and second derivative by the density. Roots and powers have infinite slopes at 0, which the textbook rules
/// turn into 0·∞. Such a term is set to zero only where that is provably its limit, and otherwise stays NaN. These
/// guards hold at single points and cannot be differentiated, so each rule gives both orders at once.
/// </summary>
internal sealed class Derivatives
{
    private readonly ExprGraph _graph;
    private readonly Expr _zero;
    private readonly Expr _one;
    private readonly Dictionary<Expr, (Expr First, Expr Second)> _slopes = [];

    // The condition under which a node is constant around this density, as Max(0, rho - 0.5) is below 0.5.
    private readonly Dictionary<Expr, Expr> _flat = [];

    // Nodes whose slope can be infinite where their value is finite.
    private readonly HashSet<Expr> _steep = [];

    private Derivatives(ExprGraph graph)
    {
        _graph = graph;
        _zero = graph.Number(0);
        _one = graph.Number(1);
    }

    public static (Expr First, Expr Second) Of(Expr function)
    {
        var derivatives = new Derivatives(function.Graph);
        foreach (Expr node in Expr.Reachable([function]).Where(node => !node.IsCondition))
        {
            derivatives.Visit(node);
        }

        return derivatives._slopes[function];
    }

    private void Visit(Expr e)
    {
        _flat[e] = Flat(e);
        _slopes[e] = e.Varies ? Differentiate(e) : (_zero, _zero);
        if (e.Varies && (e.Op == Op.Sqrt || (e.Op == Op.Pow && !IsWhole(e[1])) || e.Operands.Any(_steep.Contains)))
        {
            _steep.Add(e);
        }
    }

    private Expr Slope(Expr e) => _slopes[e].First;

    private Expr Curvature(Expr e) => _slopes[e].Second;

    private (Expr, Expr) Differentiate(Expr e) =>
        e.Op switch
        {
            Op.Density => (_one, _zero),
            Op.Count => _slopes[e[0]],
            Op.Add => (Plus(Slope(e[0]), Slope(e[1])), Plus(Curvature(e[0]), Curvature(e[1]))),
            Op.Subtract => (Minus(Slope(e[0]), Slope(e[1])), Minus(Curvature(e[0]), Curvature(e[1]))),
            Op.Negate => (Minus(_zero, Slope(e[0])), Minus(_zero, Curvature(e[0]))),
            Op.Multiply => Product(e[0], e[1]),
            Op.Divide => Quotient(e, e[0], e[1]),
            Op.Exp => Exponential(e, e[0]),
            Op.Log => Chain(e[0], _one / e[0], -(_one / (e[0] * e[0]))),
            Op.Tanh => Chain(e[0], _one - (e * e), _graph.Number(-2) * e * (_one - (e * e))),
            Op.Sqrt => ZeroIf(_flat[e[0]], Chain(e[0], _graph.Number(0.5) / e, _graph.Number(-0.25) / (e * e[0]))),
            Op.Pow => Power(e, e[0], e[1]),
            Op.Select => (
                _graph.Select(e[0], Slope(e[1]), Slope(e[2])),
                _graph.Select(e[0], Curvature(e[1]), Curvature(e[2]))
            ),
            Op.Abs => Kink(
                e[0],
                _zero,
                _slopes[e[0]],
                (Minus(_zero, Slope(e[0])), Minus(_zero, Curvature(e[0]))),
                Op.Greater
            ),
            Op.Max => Kink(e[0], e[1], _slopes[e[0]], _slopes[e[1]], Op.Greater),
            Op.Min => Kink(e[0], e[1], _slopes[e[0]], _slopes[e[1]], Op.Less),
            _ => throw new InvalidOperationException($"{e.Op} has no derivative."),
        };

    private Expr Flat(Expr e) =>
        e.Op switch
        {
            _ when !e.Varies => _graph.Truth(true),
            Op.Density => _graph.Truth(false),
            Op.Select => _graph.Select(e[0], _flat[e[1]], _flat[e[2]]),
            Op.Max => AllFlat(e)
                | (_flat[e[0]] & Test(Op.Greater, e[0], e[1]))
                | (_flat[e[1]] & Test(Op.Greater, e[1], e[0])),
            Op.Min => AllFlat(e)
                | (_flat[e[0]] & Test(Op.Less, e[0], e[1]))
                | (_flat[e[1]] & Test(Op.Less, e[1], e[0])),
            Op.Multiply => AllFlat(e) | StaysZero(e[0]) | StaysZero(e[1]),
            Op.Divide => AllFlat(e) | StaysZero(e[0]),
            Op.Pow => AllFlat(e) | StaysZero(e[1]),
            _ => AllFlat(e),
        };

    private Expr AllFlat(Expr e) => e.Operands.Select(operand => _flat[operand]).Aggregate((a, b) => a & b);

    private Expr StaysZero(Expr e) => _flat[e] & IsZero(e);

    private (Expr, Expr) Product(Expr u, Expr v)
    {
        Expr cross = ZeroIf(FlattensTwice(u, v) | FlattensTwice(v, u), Times(Slope(u), Slope(v)));
        return (
            Plus(ZeroIf(Flattens(v, u), Times(Slope(u), v)), ZeroIf(Flattens(u, v), Times(u, Slope(v)))),
            Plus(
                Plus(ZeroIf(Flattens(v, u), Times(Curvature(u), v)), Twice(cross)),
                ZeroIf(Flattens(u, v), Times(u, Curvature(v)))
            )
        );
    }

    private (Expr, Expr) Quotient(Expr q, Expr u, Expr v)
    {
        Expr first = Over(Minus(Slope(u), ZeroIf(Flattens(u, v), Times(q, Slope(v)))), v);
        Expr cross = ZeroIf(FlattensTwice(u, v), Times(first, Slope(v)));
        return (
            first,
            Over(Minus(Minus(Curvature(u), Twice(cross)), ZeroIf(Flattens(u, v), Times(q, Curvature(v)))), v)
        );
    }

    // A zero of u with a finite slope outweighs any slope of a continuous v, as in rho·√rho. In √rho·√rho it does not.
    private Expr Flattens(Expr u, Expr v) =>
        _steep.Contains(v) ? IsZero(u) & IsFinite(u, Slope(u)) : _graph.Truth(false);

    private Expr FlattensTwice(Expr u, Expr v) => Flattens(u, v) & IsZero(Slope(u)) & IsFinite(u, Curvature(u));

    private (Expr, Expr) Exponential(Expr e, Expr u)
    {
        // Exp(-a / rho) vanishes faster than its argument's slope grows. Exp(Log(rho)) does not.
        List<Expr> inner = [.. Expr.Reachable([u]).Where(node => node.Varies)];
        bool hasPole = inner.Any(node => node.Op == Op.Pow || (node.Op == Op.Divide && node[1].Varies));
        return ZeroIf(_graph.Truth(hasPole && inner.All(node => node.Op != Op.Log)) & IsZero(e), Chain(u, e, e));
    }

    private (Expr, Expr) Power(Expr p, Expr u, Expr v)
    {
        Expr lower = _graph.Apply(Op.Pow, u, v - _one);
        Expr factor = v * (v - _one);
        Expr byBase = ZeroIf(IsZero(v), Times(v, lower));

        // For v > 1, a double zero of u outweighs the pole of u^(v − 2).
        Expr outweighed =
            _graph.Truth(!IsWhole(v)) & IsZero(Slope(u)) & IsFinite(u, Curvature(u)) & Test(Op.Greater, v, _one);
        Expr byBaseTwice = ZeroIf(
            IsZero(factor) | outweighed,
            Times(factor, _graph.Apply(Op.Pow, u, v - _graph.Number(2)))
        );
        (Expr first, Expr second) = ZeroIf(_graph.Truth(!IsWhole(v)) & _flat[u], Chain(u, byBase, byBaseTwice));
        if (!v.Varies)
        {
            return (first, second);
        }

        Expr log = _graph.Apply(Op.Log, u);
        (Expr byExponent, Expr byExponentTwice) = ZeroIf(_flat[v] | IsZero(p), Chain(v, p * log, p * log * log));
        Expr mixed = ZeroIf(
            _flat[u] | _flat[v] | IsZero(lower),
            Times(lower * (_one + (v * log)), Times(Slope(u), Slope(v)))
        );
        return (Plus(first, byExponent), Plus(Plus(second, Twice(mixed)), byExponentTwice));
    }

    private (Expr, Expr) Chain(Expr u, Expr slope, Expr curvature) =>
        (Times(slope, Slope(u)), Plus(Times(curvature, Times(Slope(u), Slope(u))), Times(slope, Curvature(u))));

    // On the kink itself, take the branch that holds just above the density, or just below it from 1 on: the side
    // inside 0…1.
    private (Expr, Expr) Kink(Expr left, Expr right, (Expr First, Expr Second) a, (Expr First, Expr Second) b, Op wins)
    {
        Expr inward = _graph.Select(
            Test(Op.Less, _graph.Density, _one),
            Test(wins, a.First, b.First),
            Test(wins, b.First, a.First)
        );
        Expr curving = Test(Op.Equal, a.First, b.First) & Test(wins, a.Second, b.Second);
        Expr clear = Test(wins, left, right);
        Expr tie = Test(Op.Equal, left, right);
        return (
            _graph.Select(clear | (tie & inward), a.First, b.First),
            _graph.Select(clear | (tie & (inward | curving)), a.Second, b.Second)
        );
    }

    private static bool IsWhole(Expr e) => e.Op == Op.Number && e.Value == Math.Floor(e.Value);

    private Expr Test(Op comparison, Expr left, Expr right) => _graph.Apply(comparison, left, right);

    private Expr IsZero(Expr e) => Test(Op.Equal, e, _zero);

    private Expr IsFinite(Expr of, Expr slope) =>
        _steep.Contains(of)
            ? Test(Op.Less, _graph.Apply(Op.Abs, slope), _graph.Number(double.PositiveInfinity))
            : _graph.Truth(true);

    private Expr ZeroIf(Expr condition, Expr e) => _graph.Select(condition, _zero, e);

    private (Expr, Expr) ZeroIf(Expr condition, (Expr First, Expr Second) e) =>
        (ZeroIf(condition, e.First), ZeroIf(condition, e.Second));

    // Unlike a zero in the user's formula, the derivative of a constant is exact and cancels anything.
    private static Expr Plus(Expr a, Expr b)
    {
        if (a.Is(0))
        {
            return b;
        }

        if (b.Is(0))
        {
            return a;
        }

        return b.Op == Op.Negate ? a - b[0] : a + b;
    }

    private static Expr Minus(Expr a, Expr b)
    {
        if (b.Is(0))
        {
            return a;
        }

        if (a.Is(0))
        {
            return -b;
        }

        return b.Op == Op.Negate ? a + b[0] : a - b;
    }

    private Expr Times(Expr a, Expr b)
    {
        if (a.Is(0) || b.Is(0))
        {
            return _zero;
        }

        if (a.Is(-1))
        {
            return -b;
        }

        return b.Is(-1) ? -a : a * b;
    }

    private Expr Twice(Expr e) => Times(_graph.Number(2), e);

    private Expr Over(Expr a, Expr b) => a.Is(0) ? _zero : a / b;
}
