using System.Text;
using System.Text.Json.Serialization;
using Specialized.Compiler;
using Specialized.CompilerServices;
using Specialized.Files;
using Specialized.Models;

namespace Specialized.Studies.Storage;

/// <summary>
/// A model in the manifest. The hash is of what it computes, so it ignores comments and sees changes in helpers.
/// </summary>
internal sealed record StoredModel(
    string Name,
    IReadOnlyList<string> Parameters,
    string Formula,
    string Source,
    string Hash
)
{
    /// <summary>
    /// The built-in models of format 1. They call no helper, so their source is all there is to them.
    /// </summary>
    private static readonly string[] SelfContained =
    [
        "allee",
        "cooperative",
        "cooperative-dispersal",
        "logistic",
        "power-allee",
        "satiation",
    ];

    /// <summary>
    /// Whether the hash is of the model's fingerprint. In format 1 it is of the formula as it was printed.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Fingerprinted { get; init; }

    /// <summary>The hash that format 1 gives this formula.</summary>
    [JsonIgnore]
    public string PrintedHash => HashOf(Parameters, Formula);

    /// <inheritdoc cref="GrowthModel.Title"/>
    [JsonIgnore]
    public string Title => GrowthModel.TitleOf(GrowthName, GrowthCode, Dispersal);

    /// <summary>Its name without that of a dispersal expression.</summary>
    [JsonIgnore]
    public string GrowthName => Dispersal is null ? Name : Name[..Math.Max(Name.LastIndexOf(ModelCompiler.Joint), 0)];

    /// <summary>What its growth rate or fecundity is compiled from. Null for a built-in one.</summary>
    [JsonIgnore]
    public ModelCode? GrowthCode =>
        Code is null
            ? null
            : new(File, Code)
            {
                Kind = IsFecundity ? ExpressionKind.Fecundity : ExpressionKind.Growth,
                HasParameterN = Parameters.Contains(CapacityParameter.CountName) && !IsFecundity,
            };

    /// <summary>The name of a user's model file.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    /// <summary>That file's whole text, or without a file the expression. Null for a built-in model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Code { get; init; }

    /// <summary>Whether the formula is a fecundity, and not a growth rate.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFecundity { get; init; }

    /// <summary>The expression that was joined to the model as its dispersal factor.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Dispersal { get; init; }

    public static StoredModel Of(GrowthModel model)
    {
        string[] parameters = [.. model.Parameters.Select(parameter => parameter.Name)];
        string formula = model.DispersalFormula is null
            ? model.Formula
            : $"{model.Formula}; d = {model.DispersalFormula}";
        return new(model.Name, parameters, formula, model.Source, HashOf(parameters, model.Fingerprint ?? formula))
        {
            Fingerprinted = model.Fingerprint is not null,
            File = model.Code?.File,
            Code = model.Code?.Text,
            IsFecundity = model.IsFecundity,
            Dispersal = model.DispersalExpression,
        };
    }

    /// <summary>Whether another model of this name computes the same.</summary>
    public bool IsSame(StoredModel other)
    {
        if (Hash == other.Hash || (Code is not null && Code == other.Code))
        {
            return true;
        }

        if (Fingerprinted && other.Fingerprinted)
        {
            return false;
        }

        bool areBuiltIn = Code is null && other.Code is null && SelfContained.Contains(Name);
        return PrintedHash == other.PrintedHash || (areBuiltIn && BareCode(Source) == BareCode(other.Source));
    }

    /// <summary>
    /// The model's name and parameters with no code behind them: enough to report on, but nothing is run.
    /// </summary>
    public GrowthModel Inert() =>
        (IsFecundity ? Registration.AsFecundity(WithoutCode()) : WithoutCode()).WithTitle(Title);

    private GrowthModel WithoutCode() =>
        Registration.Model(
            Name,
            "",
            Formula,
            Source,
            [.. Parameters.Select(name => (name, (double?)null))],
            _ => new DelegateGrowth(_ =>
                throw Text.BadInput(
                    $"A model that was loaded with results has only its name and parameters. "
                        + $"To run it, use Study.Continue, or compile it again."
                )
            )
        );

    private static string HashOf(IEnumerable<string> parameters, string meaning) =>
        DurableFiles.Hash(Encoding.UTF8.GetBytes($"{string.Join(',', parameters)}:{meaning}"));

    /// <summary>Without comments and spaces.</summary>
    private static string BareCode(string source) =>
        string.Concat(
            source.Split('\n').SelectMany(line => line.Split("//")[0]).Where(letter => !char.IsWhiteSpace(letter))
        );
}
