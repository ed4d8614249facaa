using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Specialized.Generators;

/// <summary>A diagnostic as a value, which the pipeline can compare and cache.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, Place? Place, string Subject, string Advice = "")
{
    public Diagnostic ToDiagnostic() =>
        Diagnostic.Create(
            Rule,
            Place is null ? null : Location.Create(Place.Path, Place.Span, Place.Lines),
            Subject,
            Advice
        );
}

/// <summary>A location that keeps no syntax tree alive, and follows #line directives.</summary>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(Location location)
    {
        FileLinePositionSpan lines = location.GetMappedLineSpan();
        return new Place(lines.Path, location.SourceSpan, lines.Span);
    }
}

/// <summary>Ends the parsing of one method at its first problem.</summary>
internal sealed class RefusedException(DiagnosticDescriptor rule, Location location, string subject, string advice = "")
    : Exception(rule.Id)
{
    public Problem Problem { get; } = new(rule, Place.Of(location), subject, advice);

    /// <summary>Quotes the start of the offending code.</summary>
    public static RefusedException At(SyntaxNode node, DiagnosticDescriptor rule, string advice = "")
    {
        const int Longest = 50;
        string code = node.ToString();
        string line = code.Split('\r', '\n')[0];
        return new(
            rule,
            node.GetLocation(),
            code.Length == line.Length && code.Length <= Longest ? code : string.Concat(line.Take(Longest)) + "…",
            advice
        );
    }
}
