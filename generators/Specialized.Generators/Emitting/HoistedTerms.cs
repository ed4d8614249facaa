using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>
/// The fields of a compiled model: the largest terms that do not depend on the density, evaluated once by its constructor.
/// Only names made from the user's start with an underscore, so they cannot clash with the generator's own.
/// </summary>
internal sealed class HoistedTerms
{
    private readonly IReadOnlyList<string> _parameters;
    private readonly List<Expr> _terms;
    private readonly Dictionary<Expr, string> _fields = [];
    private readonly Dictionary<Expr, string> _exponents = [];

    public HoistedTerms(IReadOnlyList<string> parameters, IEnumerable<Expr> scalarRoots, Expr laneRoot)
    {
        _parameters = parameters;
        _terms = [.. Expr.Reachable([.. scalarRoots, laneRoot], IsHoisted).Where(IsHoisted)];
        int count = 0;
        foreach (Expr term in _terms)
        {
            _fields[term] = term.Op == Op.Parameter ? "_" + parameters[(int)term.Value] : "Term" + count++;
        }

        foreach (Expr exponent in Expr.Reachable([laneRoot]).Where(HasFixedExponent).Select(power => power[1]).Distinct())
        {
            _exponents.Add(exponent, "Exponent" + _exponents.Count);
        }
    }

    /// <summary>The fields that hold the loop's exponents, with their special cases worked out.</summary>
    public IReadOnlyDictionary<Expr, string> Exponents => _exponents;

    public static bool IsHoisted(Expr e) => !e.Varies && e.Op is not (Op.Number or Op.Truth);

    public static bool HasFixedExponent(Expr e) => e is { Op: Op.Pow, Varies: true } && !e[1].Varies;

    public static string TypeOf(Expr e) => e.IsCondition ? "bool" : "double";

    public string? FieldOf(Expr e) => _fields.TryGetValue(e, out string? field) ? field : null;

    public void WriteFields(SourceWriter source)
    {
        _terms.ForEach(term => source.Line($"private readonly {TypeOf(term)} {_fields[term]};"));
        foreach (string field in _exponents.Values)
        {
            source.Line($"private readonly LaneExponent {field};");
        }
    }

    public void WriteAssignments(SourceWriter source)
    {
        var locals = new Locals(_terms, "t");
        string? Parameter(Expr e) => e.Op == Op.Parameter ? FieldOf(e) ?? $"values[{(int)e.Value}] /* {_parameters[(int)e.Value]} */" : null;
        var notation = new Notation(e => FieldOf(e) ?? Parameter(e) ?? locals.NameOf(e));
        foreach (Expr node in _terms.Union(locals.Nodes).OrderBy(node => node.Id))
        {
            string target = FieldOf(node) ?? $"{TypeOf(node)} {locals.NameOf(node)}";
            source.Line($"{target} = {(node.Op == Op.Parameter ? $"values[{(int)node.Value}]" : notation.Define(node))};");
        }

        foreach (KeyValuePair<Expr, string> exponent in _exponents)
        {
            source.Line($"{exponent.Value} = new LaneExponent({notation.Write(exponent.Key)});");
        }
    }
}
