namespace Specialized;

/// <summary>The growth models of one assembly.</summary>
public sealed class ModelCatalogue
{
    internal ModelCatalogue(IEnumerable<GrowthModel> models) =>
        Models = [.. models.OrderBy(model => model.Name, StringComparer.Ordinal)];

    /// <summary>The models, sorted by name.</summary>
    public IReadOnlyList<GrowthModel> Models { get; }

    /// <summary>The model of that name. Case is ignored where that is unambiguous.</summary>
    /// <exception cref="BadInputException">There is none. The message offers the nearest name.</exception>
    public GrowthModel this[string name]
    {
        get
        {
            try
            {
                string known = Text.Resolve(name, [.. Models.Select(model => model.Name)], "model");
                return Models.First(model => model.Name == known);
            }
            catch (BadInputException exception)
            {
                throw exception.About("model");
            }
        }
    }
}
