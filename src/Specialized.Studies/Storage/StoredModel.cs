using System.Text;
using System.Text.Json.Serialization;
using Specialized.CompilerServices;

namespace Specialized.Studies.Storage;

/// <summary>A model in the manifest. The hash is of its formula, so it ignores comments and sees changes in helpers.</summary>
internal sealed record StoredModel(string Name, IReadOnlyList<string> Parameters, string Formula, string Source, string Hash)
{
    /// <summary>The name of a user's model file.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    /// <summary>That file's whole text, or without a file the expression. Null for a built-in model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Code { get; init; }

    public static StoredModel Of(GrowthModel model)
    {
        string[] parameters = [.. model.Parameters.Select(parameter => parameter.Name)];
        string formula = model.DispersalFormula is null ? model.Formula : $"{model.Formula}; d = {model.DispersalFormula}";
        return new(model.Name, parameters, formula, model.Source, DurableFiles.Hash(Encoding.UTF8.GetBytes($"{string.Join(',', parameters)}:{formula}")))
        {
            File = model.Code?.File,
            Code = model.Code?.Text,
        };
    }

    /// <summary>The model's name and parameters with no code behind them: enough to report on, but nothing is run.</summary>
    public GrowthModel Inert() => Registration.Model(Name, "", Formula, Source, [.. Parameters.Select(name => (name, (double?)null))],
        _ => new Modeling.DelegateGrowth(_ => throw new InvalidOperationException("A stored model is never run.")));
}
