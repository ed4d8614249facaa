using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Specialized.Generators.Expressions;

namespace Specialized.Generators.Parsing;

/// <summary>
/// Turns a method into one expression by running it on symbols: variables hold expressions, both arms of a branch run
/// and are joined by a select, and calls are inlined. Only what is listed is understood; the rest is refused.
/// </summary>
internal sealed partial class MethodParser
{
    // Far beyond any formula. They bound the time spent on helpers that multiply each other's size.
    private const int MostNodes = 5_000;
    private const int MostSteps = 200_000;

    private readonly ExprGraph _graph = new();
    private readonly Compilation _compilation;
    private readonly IMethodSymbol _root;
    private readonly CancellationToken _cancellation;
    private readonly Stack<IMethodSymbol> _callers = new();
    private ImmutableDictionary<ISymbol, Expr> _variables = ImmutableDictionary.Create<ISymbol, Expr>(
        SymbolEqualityComparer.Default
    );
    private int _steps;

    private MethodParser(IMethodSymbol method, Compilation compilation, CancellationToken cancellation)
    {
        _root = method;
        _compilation = compilation;
        _cancellation = cancellation;
    }

    /// <summary>The value of a function of the density, with the variables that it is written in.</summary>
    /// <exception cref="RefusedException">The method uses something that cannot be compiled.</exception>
    public static (Expr Value, Variables Variables) Parse(
        IMethodSymbol method,
        TagKind kind,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        method = method.PartialImplementationPart ?? method;
        Signature.Check(method);
        var parser = new MethodParser(method, compilation, cancellation);
        IBlockOperation body = parser.BodyOf(method)
            ?? throw new RefusedException(Rules.Signature, method.Locations[0], method.Name, "give it a body");
        var variables = new Variables(method, kind);
        return (parser.Run(method, body, variables.Arguments(parser._graph)), variables);
    }

    private Exit FallThrough => new(_graph.Truth(false), null);

    private Expr Run(IMethodSymbol method, IBlockOperation body, Expr[] arguments)
    {
        ImmutableDictionary<ISymbol, Expr> outer = _variables;
        _variables = outer.SetItems(
            method.Parameters.Select((parameter, i) => new KeyValuePair<ISymbol, Expr>(parameter, arguments[i]))
        );
        _callers.Push(method);
        Exit exit = Execute(body);
        _callers.Pop();
        _variables = outer;
        return exit.Value
            ?? throw new RefusedException(Rules.Signature, method.Locations[0], method.Name, "return a value");
    }

    private Exit Execute(IOperation? statement)
    {
        RequireStack();
        switch (statement)
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                return FallThrough;
            case IBlockOperation block:
                return Sequence(block.Operations);
            case IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } value }:
                return new Exit(_graph.Truth(true), Evaluate(value));
            case IConditionalOperation branch:
                return Branch(branch);
            case IVariableDeclarationGroupOperation group:
                Declare(group);
                return FallThrough;
            case IExpressionStatementOperation { Operation: ISimpleAssignmentOperation { IsRef: false } assignment }:
                Assign(assignment.Target, Evaluate(assignment.Value));
                return FallThrough;
            case IExpressionStatementOperation { Operation: ICompoundAssignmentOperation assignment }:
                Assign(
                    assignment.Target,
                    Binary(assignment, assignment.OperatorKind, assignment.Target, assignment.Value)
                );
                return FallThrough;
            default:
                throw RefusedException.At(statement.Syntax, Rules.Statement);
        }
    }

    /// <summary>A stack overflow would end the compiler's whole process.</summary>
    private void RequireStack()
    {
        try
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        }
        catch (InsufficientExecutionStackException)
        {
            throw new RefusedException(Rules.Size, _root.Locations[0], _root.Name);
        }
    }

    private Exit Sequence(ImmutableArray<IOperation> statements)
    {
        var exits = new Stack<Exit>();
        foreach (IOperation statement in statements)
        {
            exits.Push(Execute(statement));
            if (exits.Peek().Taken.IsTrue)
            {
                break;
            }
        }

        // From the last to the first, so that early returns nest as they read: a ? x : b ? y : z.
        return exits.Aggregate(FallThrough, (later, exit) =>
            new Exit(exit.Taken | later.Taken, Join(exit.Taken, exit.Value, later.Value))
        );
    }

    private Exit Branch(IConditionalOperation branch)
    {
        Expr condition = Evaluate(branch.Condition);
        ImmutableDictionary<ISymbol, Expr> before = _variables;
        Exit whenTrue = Execute(branch.WhenTrue);
        ImmutableDictionary<ISymbol, Expr> afterTrue = _variables;
        _variables = before;
        Exit whenFalse = Execute(branch.WhenFalse);

        // The variables of an arm that has returned no longer matter.
        if (whenFalse.Taken.IsTrue)
        {
            _variables = afterTrue;
        }
        else if (!whenTrue.Taken.IsTrue)
        {
            // In a fixed order, since the order of nodes decides the generated text.
            foreach (
                KeyValuePair<ISymbol, Expr> variable in afterTrue
                    .OrderBy(pair => pair.Value.Id)
                    .ThenBy(pair => pair.Key.Name, StringComparer.Ordinal)
            )
            {
                _variables = _variables.SetItem(
                    variable.Key,
                    Join(condition, variable.Value, _variables.GetValueOrDefault(variable.Key))!
                );
            }
        }

        return new Exit(
            _graph.Select(condition, whenTrue.Taken, whenFalse.Taken),
            Join(condition, whenTrue.Value, whenFalse.Value)
        );
    }

    // C#'s definite assignment guarantees that a missing value is never read.
    private Expr? Join(Expr condition, Expr? whenTrue, Expr? whenFalse) =>
        whenTrue is null || whenFalse is null ? whenTrue ?? whenFalse : _graph.Select(condition, whenTrue, whenFalse);

    private void Declare(IVariableDeclarationGroupOperation group)
    {
        foreach (
            IVariableDeclaratorOperation declarator in group.Declarations.SelectMany(declaration =>
                declaration.Declarators
            )
        )
        {
            if (declarator.Symbol.IsRef)
            {
                throw RefusedException.At(group.Syntax, Rules.Statement);
            }

            if (!declarator.Symbol.IsConst && declarator.GetVariableInitializer() is { } initializer)
            {
                _variables = _variables.SetItem(declarator.Symbol, Evaluate(initializer.Value));
            }
        }
    }

    private void Assign(IOperation target, Expr value)
    {
        // Calls have no side effects, so the order in which an expression's parts run cannot matter.
        if (
            VariableOf(target) is not { } variable
            || !SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, _callers.Peek())
        )
        {
            throw RefusedException.At(
                target.Syntax,
                Rules.State,
                "assign only to the method's own variables, and return the result"
            );
        }

        _variables = _variables.SetItem(variable, value);
    }

    private static ISymbol? VariableOf(IOperation operation) =>
        (operation as ILocalReferenceOperation)?.Local
        ?? (ISymbol?)(operation as IParameterReferenceOperation)?.Parameter;

    /// <summary>The condition under which a statement returns, and what it then returns.</summary>
    private readonly record struct Exit(Expr Taken, Expr? Value);
}
