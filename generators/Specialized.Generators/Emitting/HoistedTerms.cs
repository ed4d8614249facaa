using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>
/// The fields of a compiled model: the largest terms that do not depend on the density, evaluated once by its
/// constructor. Only names made from the user's start with an underscore, so they cannot clash with the generator's
/// own.
/// </summary>
internal sealed class HoistedTerms
{
    private readonly IReadOnlyList<string> _variables;
    private readonly List<Expr> _terms;
    private readonly Dictionary<Expr, string> _fields = [];
    private readonly Dictionary<Expr, string> _exponents = [];

    /// <param name="variables">The density's name, then the parameters'.</param>
    /// <param name="scalarRoots">The function and its derivatives.</param>
    /// <param name="laneRoot">The function as the vector loop computes it.</param>
    public HoistedTerms(IReadOnlyList<string> variables, IEnumerable<Expr> scalarRoots, Expr laneRoot)
    {
        _variables = variables;
        _terms = [.. Expr.Reachable([.. scalarRoots, laneRoot], IsHoisted).Where(IsHoisted)];
        int count = 0;
        foreach (Expr term in _terms)
        {
            _fields[term] = term.Op == Op.Parameter ? "_" + ParameterName(term) : "Term" + count++;
        }

        foreach (
            Expr exponent in Expr.Reachable([laneRoot]).Where(HasFixedExponent).Select(power => power[1]).Distinct()
        )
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

    /// <summary>The local of the vector loop that holds a term in every lane.</summary>
    public string? VectorOf(Expr e) => FieldOf(e) is { } field ? "v" + field : null;

    public void WriteFields(SourceWriter source)
    {
        foreach (Expr term in _terms)
        {
            source.Line($"private readonly {TypeOf(term)} {_fields[term]};{Meaning(term)}");
        }

        foreach (KeyValuePair<Expr, string> exponent in _exponents)
        {
            source.Line($"private readonly LaneExponent {exponent.Value}; // {Formula.Of(exponent.Key, _variables)}");
        }
    }

    /// <summary>Declares the vectors of those <paramref name="inputs"/> that are hoisted.</summary>
    public void WriteVectors(SourceWriter source, IEnumerable<Expr> inputs)
    {
        foreach (Expr term in inputs.Where(IsHoisted).Distinct().OrderBy(term => term.Id))
        {
            string broadcast = term.IsCondition ? "LaneMath.Mask<TLanes>" : "TLanes.Create";
            source.Line($"TLanes {VectorOf(term)} = {broadcast}({FieldOf(term)});{Meaning(term)}");
        }
    }

    public void WriteAssignments(SourceWriter source)
    {
        var locals = new Locals(_terms, "t");
        static string Given(Expr parameter) => $"values[{(int)parameter.Value}]";
        string? Parameter(Expr e) => e.Op == Op.Parameter ? $"{Given(e)} /* {ParameterName(e)} */" : null;
        var notation = new Notation(e => FieldOf(e) ?? Parameter(e) ?? locals.NameOf(e));
        foreach (Expr node in _terms.Union(locals.Nodes).OrderBy(node => node.Id))
        {
            string target = FieldOf(node) ?? $"{TypeOf(node)} {locals.NameOf(node)}";
            string value = node.Op == Op.Parameter ? Given(node) : notation.Define(node);
            source.Line($"{target} = {value};");
        }

        foreach (KeyValuePair<Expr, string> exponent in _exponents)
        {
            source.Line($"{exponent.Value} = new LaneExponent({notation.Write(exponent.Key)});");
        }
    }

    private string ParameterName(Expr parameter) => _variables[(int)parameter.Value + 1];

    /// <summary>A comment with the term in the user's own names. A parameter needs none.</summary>
    private string Meaning(Expr term) => term.Op == Op.Parameter ? "" : $" // {Formula.Of(term, _variables)}";
}
