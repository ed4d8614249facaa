using Specialized.Generators.Expressions;

namespace Specialized.Generators.Emitting;

/// <summary>Writes the subclass of CompiledGrowth for one growth rate.</summary>
internal sealed class GrowthEmitter
{
    /// <summary>
    /// Stands for the class's name, which is settled only once all models are known. No C# name contains it.
    /// </summary>
    public const string ClassName = "$class$";

    // The JIT stops inlining when a method has too many locals, and then calls out for every single operation.
    // Past three functions and a little arithmetic, one call per function is far cheaper.
    private const int OperationsPerFunction = 50;
    private const int MostInlinedOperations = (3 * OperationsPerFunction) + 15;

    private readonly SourceWriter _source = new();
    private readonly HoistedTerms _hoisted;

    private GrowthEmitter(HoistedTerms hoisted) => _hoisted = hoisted;

    /// <param name="rate">The growth rate.</param>
    /// <param name="variables">The density's name, then the parameters'.</param>
    /// <param name="symbol">What the comments call it. A dispersal factor is compiled just like a growth rate.</param>
    public static string Emit(Expr rate, IReadOnlyList<string> variables, string symbol)
    {
        (Expr first, Expr second) = Derivatives.Of(rate);
        Expr lanes = StrengthReduction.Of(rate);
        var emitter = new GrowthEmitter(new HoistedTerms(variables, [rate, first, second], lanes));
        SourceWriter source = emitter._source;
        source.Line($"// {symbol}  = {Formula.Of(rate, variables)}");
        source.Line($"// {symbol}′ = {Formula.Of(first, variables)}");
        source.Line($"// {symbol}″ = {Formula.Of(second, variables)}");
        source.Block($"private sealed class {ClassName} : CompiledGrowth", () =>
        {
            emitter._hoisted.WriteFields(source);
            source.Line();
            source.Block($"public {ClassName}(double[] values)", () => emitter._hoisted.WriteAssignments(source));
            emitter.WriteScalar("Rate", rate);
            emitter.WriteScalar("FirstDerivative", first);
            emitter.WriteScalar("SecondDerivative", second);
            emitter.WriteLoop(lanes);
        });
        return source.ToString();
    }

    private void WriteScalar(string method, Expr root)
    {
        var locals = new Locals([root], "t", HoistedTerms.IsHoisted);
        var notation = new Notation(e => e.Op == Op.Density ? "rho" : _hoisted.FieldOf(e) ?? locals.NameOf(e));
        _source.Line();
        _source.Block($"public override double {method}(double rho)", () =>
        {
            locals.Nodes.ForEach(node =>
                _source.Line($"{HoistedTerms.TypeOf(node)} {locals.NameOf(node)} = {notation.Define(node)};")
            );
            _source.Line($"return {notation.Write(root)};");
        });
    }

    /// <summary>About how many vector operations a node becomes. A power is a logarithm and an exponential.</summary>
    private static int Operations(Expr node) =>
        node.Op switch
        {
            Op.Pow => 2 * OperationsPerFunction,
            Op.Exp or Op.Log or Op.Tanh => OperationsPerFunction,
            _ => 1,
        };

    private void WriteLoop(Expr root)
    {
        List<Expr> varying = [.. Expr.Reachable([root]).Where(node => node.Varies)];
        var locals = new Locals([root], "t", HoistedTerms.IsHoisted);
        string? NameOf(Expr node) => node.Op == Op.Density ? "rho" : _hoisted.VectorOf(node) ?? locals.NameOf(node);
        var notation = new LaneNotation(
            NameOf,
            _hoisted.Exponents,
            inlineFunctions: varying.Sum(Operations) <= MostInlinedOperations
        );

        // A fixed exponent is passed as a LaneExponent, and needs no vector.
        IEnumerable<Expr> inputs = varying
            .SelectMany(node => HoistedTerms.HasFixedExponent(node) ? [node[0]] : node.Operands)
            .Append(root);

        void WriteBody()
        {
            _source.Line("TLanes rho = pass.Migrate(patch);");
            locals.Nodes.ForEach(node => _source.Line($"TLanes {locals.NameOf(node)} = {notation.Define(node)};"));
            _source.Line($"pass.Grow(patch, {notation.Write(root)});");
        }

        _source.Line();
        _source.Line("// For a vector of patches at a time: the pass gives their density, and takes the value there.");
        _source.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        _source.Block("public override void MigrateAndGrow<TLanes, TPass>(in TPass stretch)", () =>
        {
            _source.Line("var pass = stretch;");
            _hoisted.WriteVectors(_source, inputs);
            _source.Block("for (nint patch = 0; patch < pass.Length; patch += TLanes.Count)", WriteBody);
        });
    }
}
