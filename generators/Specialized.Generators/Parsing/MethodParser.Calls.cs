using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Specialized.Generators.Expressions;

namespace Specialized.Generators.Parsing;

internal sealed partial class MethodParser
{
    private static readonly Op[] Functions = [Op.Exp, Op.Log, Op.Pow, Op.Sqrt, Op.Abs, Op.Min, Op.Max, Op.Tanh];

    private readonly Dictionary<IMethodSymbol, IBlockOperation?> _bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<(IBlockOperation Body, string Arguments), Expr> _inlined = [];

    private Expr Call(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod.PartialImplementationPart ?? call.TargetMethod;
        if (FunctionOf(method) is { } function)
        {
            return _graph.Apply(function, Arguments(call));
        }

        IBlockOperation body = BodyOf(method)
            ?? throw RefusedException.At(call.Syntax, Rules.Call, Alternative(method));
        if (!IsPlainHelper(method))
        {
            throw RefusedException.At(
                call.Syntax,
                Rules.Call,
                "make the helper static and not generic, and let it take and return double, bool or int by value"
            );
        }

        if (_callers.Contains(method, SymbolEqualityComparer.Default))
        {
            throw RefusedException.At(call.Syntax, Rules.Recursion);
        }

        Expr[] arguments = Arguments(call);
        (IBlockOperation, string) key = (body, string.Join(",", arguments.Select(argument => argument.Id)));

        // A local function that is not static may read variables that have changed since its last call.
        if (!method.IsStatic || !_inlined.TryGetValue(key, out Expr? inlined))
        {
            inlined = Run(method, body, arguments);
            _inlined[key] = inlined;
        }

        return inlined;
    }

    private Expr[] Arguments(IInvocationOperation call) =>
        [
            .. call
                .Arguments.OrderBy(argument => argument.Parameter?.Ordinal)
                .Select(argument => Evaluate(argument.Value)),
        ];

    private static bool IsPlainHelper(IMethodSymbol method) =>
        (method.IsStatic || method.MethodKind == MethodKind.LocalFunction)
        && !Signature.IsGeneric(method)
        && !method.ReturnsByRef
        && IsSupported(method.ReturnType)
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None && IsSupported(parameter.Type));

    private static Op? FunctionOf(IMethodSymbol method)
    {
        if (!IsMath(method) || !method.Parameters.All(parameter => Signature.IsDouble(parameter.Type)))
        {
            return null;
        }

        static int Arity(Op op) => op is Op.Pow or Op.Min or Op.Max ? 2 : 1;
        return Functions
            .Where(op => op.ToString() == method.Name && method.Parameters.Length == Arity(op))
            .Cast<Op?>()
            .FirstOrDefault();
    }

    // A user's own class named Math has source, and is inlined like any helper.
    private static bool IsMath(IMethodSymbol method) =>
        method.IsStatic
        && method.DeclaringSyntaxReferences.IsEmpty
        && (Signature.IsDouble(method.ContainingType) || method.ContainingType.ToDisplayString() == "System.Math");

    private static string Alternative(IMethodSymbol method) =>
        (IsMath(method) ? method.Name : "") switch
        {
            "Log" or "Log2" or "Log10" => "write Math.Log(x) / Math.Log(b) for the base b",
            "Clamp" => "write Math.Min(Math.Max(x, low), high)",
            "Sign" => "write x > 0 ? 1.0 : x < 0 ? -1.0 : 0.0",
            _ => "use Math.Exp, Log, Pow, Sqrt, Abs, Min, Max or Tanh on doubles, or a static helper whose "
                + "source is in this project",
        };

    private IBlockOperation? BodyOf(IMethodSymbol method)
    {
        if (!_bodies.TryGetValue(method, out IBlockOperation? body))
        {
            SyntaxNode? syntax = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(_cancellation);
            IOperation? declaration =
                syntax is not null && _compilation.ContainsSyntaxTree(syntax.SyntaxTree)
                    ? _compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, _cancellation)
                    : null;
            body = declaration switch
            {
                IMethodBodyOperation ordinary => ordinary.BlockBody ?? ordinary.ExpressionBody,
                ILocalFunctionOperation local => local.Body,
                _ => null,
            };
            _bodies[method] = body;
        }

        return body;
    }
}
