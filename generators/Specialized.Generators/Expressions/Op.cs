namespace Specialized.Generators.Expressions;

/// <summary>What a node computes. The functions are named as in <see cref="Math"/>.</summary>
internal enum Op
{
    // Leaves
    Number,
    Truth,
    Density,
    Parameter,

    // Arithmetic
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    // Functions
    Exp,
    Log,
    Pow,
    Sqrt,
    Abs,
    Min,
    Max,
    Tanh,

    // The count n = ρ·N, from that product, without the rounding error that would move a threshold such as n >= 2
    Count,

    // A choice between two numbers
    Select,

    // Conditions, which must come last
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
}
