namespace Specialized.Models;

/// <summary>All that is needed to compile a user's model again.</summary>
/// <param name="File">The model file's name, or null for an expression.</param>
/// <param name="Text">The whole file, or the expression as it was typed.</param>
internal sealed record ModelCode(string? File, string Text)
{
    /// <summary>What an expression gives.</summary>
    public ExpressionKind Kind { get; init; }

    /// <summary>
    /// Whether an n in an expression is a parameter, as it is if it is given a value, and not the count.
    /// </summary>
    public bool HasParameterN { get; init; }
}

/// <summary>Each is named as its option is.</summary>
internal enum ExpressionKind
{
    Growth,
    Fecundity,
    Dispersal,
}
