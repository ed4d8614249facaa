using Specialized.Reports.Tables;
using Specialized.Studies.Definition;

namespace Specialized.Reports.Summaries;

/// <summary>Growth models, with their parameters and formulas.</summary>
internal static class ModelSummary
{
    public static Summary Of(Sweep sweep)
    {
        IReadOnlyList<GrowthModel> models =
            sweep.Model is null && sweep.Dispersal is null
                ? ModelChoice.Catalogue(sweep).Models
                : [ModelChoice.Find(sweep)];
        string text = string.Join(Environment.NewLine + Environment.NewLine, models.Select(Describe));
        return new Summary(new Document(models.Select(Entry.Of)), new TextPage().Verbatim(text));
    }

    private static string Describe(GrowthModel model)
    {
        static string Shown(ModelParameter parameter) =>
            parameter.Default is double value ? Text.Invariant($"{parameter.Name}={value}") : parameter.Name;
        string[] lines =
        [
            $"{model.Title} ({string.Join(", ", model.Parameters.Select(Shown))})",
            model.Summary,
            $"{model.Symbol} = {model.Formula}",
            model.DispersalFormula is null ? "" : $"d = {model.DispersalFormula}",
        ];
        return string.Join(Environment.NewLine + "    ", lines.Where(line => line.Length > 0));
    }

    private sealed record Document(IEnumerable<Entry> Models);

    private sealed record Entry(
        string Name,
        string Summary,
        string Formula,
        string? Dispersal,
        Dictionary<string, double?> Parameters,
        bool IsFecundity
    )
    {
        public static Entry Of(GrowthModel model) =>
            new(
                model.Name,
                model.Summary,
                model.Formula,
                model.DispersalFormula,
                model.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Default),
                model.IsFecundity
            );
    }
}
