using System.Text;
using Specialized.CompilerServices;

namespace Specialized.Studies.Storage;

/// <summary>A model in the manifest. The hash is of its formula, so it ignores comments and sees changes in helpers.</summary>
internal sealed record StoredModel(string Name, IReadOnlyList<string> Parameters, string Formula, string Source, string Hash)
{
    public static StoredModel Of(GrowthModel model)
    {
        string[] parameters = [.. model.Parameters.Select(parameter => parameter.Name)];
        return new(model.Name, parameters, model.Formula, model.Source, DurableFiles.Hash(Encoding.UTF8.GetBytes($"{string.Join(',', parameters)}:{model.Formula}")));
    }

    /// <summary>The model's name and parameters with no code behind them: enough to report on, but nothing is run.</summary>
    public GrowthModel Inert() => Registration.Model(Name, "", Formula, Source, [.. Parameters.Select(name => (name, (double?)null))],
        _ => new Modeling.DelegateGrowth(_ => throw new InvalidOperationException("A stored model is never run.")));
}
