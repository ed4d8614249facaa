namespace Specialized.Models;

/// <summary>All that is needed to compile a user's model again.</summary>
/// <param name="File">The model file's name, or null for an expression.</param>
/// <param name="Text">The whole file, or the expression as it was typed.</param>
internal sealed record ModelCode(string? File, string Text);
