using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Specialized.Generators.Expressions;

namespace Specialized.Generators.Parsing;

internal sealed partial class MethodParser
{
    private const string UseOperators =
        "write it with + - * /, comparisons, && || ! and ?:, and assign only in statements";
    private const string UseDoubles = "declare variables as double and write numbers as 2.0";
    private const string FixError = "fix the compiler's error in it first";

    private Expr Evaluate(IOperation operation)
    {
        _cancellation.ThrowIfCancellationRequested();
        RequireStack();
        if (++_steps > MostSteps || _graph.Count > MostNodes)
        {
            throw new RefusedException(Rules.Size, _root.Locations[0], _root.Name);
        }

        // The compiler's own folding, which makes 1/2 zero.
        return operation.ConstantValue.Value switch
        {
            double number => _graph.Number(number),
            int number => _graph.Number(number),
            bool truth => _graph.Truth(truth),
            _ => Compute(operation),
        };
    }

    private Expr Compute(IOperation operation) =>
        operation switch
        {
            IInvalidOperation or { Type.TypeKind: TypeKind.Error } => throw RefusedException.At(
                (operation.Descendants().LastOrDefault(part => part is IInvalidOperation) ?? operation).Syntax,
                Rules.Expression,
                FixError
            ),
            IMemberReferenceOperation => throw RefusedException.At(
                operation.Syntax,
                Rules.State,
                "make it a const or a parameter of the model"
            ),
            IInvocationOperation call => Call(call),
            IConversionOperation { Operand: IThrowOperation thrown } => throw RefusedException.At(
                thrown.Syntax,
                Rules.Expression,
                "return double.NaN instead"
            ),
            _ when !IsSupported(operation.Type) => throw RefusedException.At(operation.Syntax, Rules.Type, UseDoubles),
            ILocalReferenceOperation or IParameterReferenceOperation => _variables.TryGetValue(
                VariableOf(operation)!,
                out Expr? value
            )
                ? value
                : throw RefusedException.At(operation.Syntax, Rules.Expression, FixError),
            IConversionOperation conversion => Convert(conversion),
            IConditionalOperation { WhenFalse: { } whenFalse, IsRef: false } choice => _graph.Select(
                Evaluate(choice.Condition),
                Evaluate(choice.WhenTrue),
                Evaluate(whenFalse)
            ),
            IUnaryOperation unary => Unary(unary),
            IBinaryOperation binary => Binary(binary, binary.OperatorKind, binary.LeftOperand, binary.RightOperand),
            _ => throw RefusedException.At(operation.Syntax, Rules.Expression, UseOperators),
        };

    // An int may be stored, chosen, compared and widened, all of which a double does exactly. Arithmetic on it is
    // refused.
    private static bool IsSupported(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Int32 or SpecialType.System_Boolean;

    private Expr Convert(IConversionOperation conversion)
    {
        Expr operand = Evaluate(conversion.Operand);
        return
            conversion.Conversion.IsIdentity || (conversion.Conversion.IsNumeric && Signature.IsDouble(conversion.Type))
            ? operand
            : throw RefusedException.At(conversion.Syntax, Rules.Type, "remove the conversion");
    }

    private Expr Unary(IUnaryOperation unary)
    {
        Expr operand = Evaluate(unary.Operand);
        return unary.OperatorKind switch
        {
            _ when unary.OperatorMethod is not null => throw RefusedException.At(
                unary.Syntax,
                Rules.Expression,
                UseOperators
            ),
            UnaryOperatorKind.Not => !operand,
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Minus when Signature.IsDouble(unary.Type) => -operand,
            _ => throw RefusedException.At(unary.Syntax, Rules.Type, UseDoubles),
        };
    }

    private Expr Binary(IOperation whole, BinaryOperatorKind kind, IOperation leftOperand, IOperation rightOperand)
    {
        Expr left = Evaluate(leftOperand);
        Expr right = Evaluate(rightOperand);
        bool userDefined =
            whole
            is IBinaryOperation { OperatorMethod: not null }
                or ICompoundAssignmentOperation { OperatorMethod: not null };
        Op? op = (kind, left.IsCondition, right.IsCondition) switch
        {
            _ when userDefined => null,
            (BinaryOperatorKind.Add, false, false) => Op.Add,
            (BinaryOperatorKind.Subtract, false, false) => Op.Subtract,
            (BinaryOperatorKind.Multiply, false, false) => Op.Multiply,
            (BinaryOperatorKind.Divide, false, false) => Op.Divide,
            (BinaryOperatorKind.LessThan, false, false) => Op.Less,
            (BinaryOperatorKind.LessThanOrEqual, false, false) => Op.LessOrEqual,
            (BinaryOperatorKind.GreaterThan, false, false) => Op.Greater,
            (BinaryOperatorKind.GreaterThanOrEqual, false, false) => Op.GreaterOrEqual,
            (BinaryOperatorKind.Equals, false, false) => Op.Equal,
            (BinaryOperatorKind.NotEquals, false, false) => Op.NotEqual,
            (BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.And, true, true) => Op.And,
            (BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.Or, true, true) => Op.Or,
            _ => null,
        };
        return op switch
        {
            null => throw RefusedException.At(whole.Syntax, Rules.Expression, UseOperators),
            < Op.Less when !Signature.IsDouble(whole.Type) => throw RefusedException.At(
                whole.Syntax,
                Rules.Type,
                UseDoubles
            ),
            _ => _graph.Apply(op.Value, left, right),
        };
    }
}
