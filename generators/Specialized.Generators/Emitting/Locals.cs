using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>
/// Names the subexpressions that are used more than once, or that would make a line too long to read.
/// </summary>
internal sealed class Locals
{
    private const int LongestLine = 24;

    private readonly Dictionary<Expr, string> _names = [];

    /// <param name="roots">The expressions to be written.</param>
    /// <param name="prefix">What the names start with.</param>
    /// <param name="isGiven">Whether a node is computed elsewhere.</param>
    public Locals(IReadOnlyList<Expr> roots, string prefix, Func<Expr, bool>? isGiven = null)
    {
        List<Expr> nodes =
        [
            .. Expr.Reachable(roots, isGiven).Where(node => !node.IsLeaf && isGiven?.Invoke(node) != true),
        ];
        ILookup<Expr, Expr> uses = nodes.SelectMany(node => node.Operands).Concat(roots).ToLookup(node => node);
        var lengths = new Dictionary<Expr, int>();
        foreach (Expr node in nodes)
        {
            int length = 1 + node.Operands.Sum(operand => lengths.TryGetValue(operand, out int known) ? known : 1);
            if (uses[node].Count() > 1 || (length > LongestLine && !roots.Contains(node)))
            {
                _names[node] = prefix + Nodes.Count;
                Nodes.Add(node);
            }
            else
            {
                lengths[node] = length;
            }
        }
    }

    /// <summary>The named nodes, each after those it uses.</summary>
    public List<Expr> Nodes { get; } = [];

    public string? NameOf(Expr node) => _names.TryGetValue(node, out string? name) ? name : null;
}
