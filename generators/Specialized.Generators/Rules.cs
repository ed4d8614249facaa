using Microsoft.CodeAnalysis;

namespace Specialized.Generators;

/// <summary>The diagnostics. Each has a section in docs/models.md.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor Signature = Error(
        "SPEC001",
        "Unsupported signature",
        "'{0}' does not fit a model's signature: {1}"
    );
    public static readonly DiagnosticDescriptor EmptyName = Error(
        "SPEC002",
        "Empty model name",
        "Model '{0}' needs a name, as in [GrowthModel(\"my-model\")]"
    );
    public static readonly DiagnosticDescriptor DuplicateName = Error(
        "SPEC003",
        "Duplicate model name",
        "More than one model is named '{0}': give each a name of its own"
    );
    public static readonly DiagnosticDescriptor Statement = Error(
        "SPEC004",
        "Unsupported statement",
        "A model cannot use the statement '{0}': write it with local variables, assignments, if, else and return"
    );
    public static readonly DiagnosticDescriptor Expression = Error(
        "SPEC005",
        "Unsupported expression",
        "A model cannot use '{0}': {1}"
    );
    public static readonly DiagnosticDescriptor Call = Error(
        "SPEC006",
        "Unsupported call",
        "A model cannot call '{0}': {1}"
    );
    public static readonly DiagnosticDescriptor Recursion = Error(
        "SPEC007",
        "Recursion",
        "'{0}' is recursive and cannot be inlined: write the formula in closed form"
    );
    public static readonly DiagnosticDescriptor Type = Error(
        "SPEC008",
        "Unsupported type",
        "'{0}' is not computed in double: {1}"
    );
    public static readonly DiagnosticDescriptor State = Error(
        "SPEC009",
        "State outside the method",
        "'{0}' is state outside the method: {1}"
    );
    public static readonly DiagnosticDescriptor Size = Error(
        "SPEC010",
        "Model too large",
        "'{0}' is too large once its helpers are inlined: write it with fewer operations"
    );
    public static readonly DiagnosticDescriptor CatalogueName = Error(
        "SPEC011",
        "Bad catalogue name",
        "SpecializedCatalogue is '{0}': set it to a full class name, such as MyLab.Models"
    );
    public static readonly DiagnosticDescriptor LoneDispersal = Error(
        "SPEC012",
        "Dispersal without a model",
        "No growth model is named '{0}': give [Dispersal] the name in its model's [GrowthModel] or [Fecundity]"
    );

    private static DiagnosticDescriptor Error(string id, string title, string message) =>
        new(
            id,
            title,
            message,
            "Specialized",
            DiagnosticSeverity.Error,
            isEnabledByDefault: true,
            customTags: WellKnownDiagnosticTags.NotConfigurable
        );
}
