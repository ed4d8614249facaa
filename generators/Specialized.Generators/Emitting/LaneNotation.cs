using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>Writes an expression over TLanes, where conditions are masks.</summary>
internal sealed class LaneNotation(
    Func<Expr, string?> nameOf,
    IReadOnlyDictionary<Expr, string> exponents,
    bool inlineFunctions
) : Notation(nameOf)
{
    private readonly string _math = inlineFunctions ? "LaneMath" : "LaneMath.Outlined";

    protected override (string Text, int Precedence) Spell(Expr e) =>
        e.Op switch
        {
            Op.Number => ($"TLanes.Create({Literal(e.Value)})", Primary),
            Op.Less or Op.LessOrEqual or Op.Equal or Op.Select or Op.Sqrt or Op.Abs or Op.Min or Op.Max => Call(
                $"TLanes.{e.Op}",
                e.Operands
            ),
            Op.Greater => Call("TLanes.Less", [e[1], e[0]]),
            Op.GreaterOrEqual => Call("TLanes.LessOrEqual", [e[1], e[0]]),
            Op.NotEqual => ($"~TLanes.Equal({Write(e[0])}, {Write(e[1])})", Unary),
            Op.Not => ("~" + Operand(e[0], Primary), Unary),
            Op.And => Infix(e, "&", Conjunction),
            Op.Or => Infix(e, "|", Disjunction),
            Op.Pow when !e[1].Varies => ($"{_math}.Pow({Write(e[0])}, in {exponents[e[1]]})", Primary),
            Op.Exp or Op.Log or Op.Pow or Op.Tanh => Call($"{_math}.{e.Op}", e.Operands),
            _ => base.Spell(e),
        };
}
