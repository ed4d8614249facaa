namespace Specialized;

/// <summary>A named value in a table: text, a number, a truth value or null.</summary>
internal readonly record struct Cell(string Name, object? Value);
