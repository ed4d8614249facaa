namespace Specialized.Reports.Figures.Sweeps;

/// <summary>Quantities and settings in words, for an audience that has not seen the table.</summary>
internal static class Wording
{
    /// <summary>A panel's title, and that of its y axis. A quantity that is not listed goes by its symbol.</summary>
    public static (string Title, string Axis) OfQuantity(string key, string symbol) =>
        key switch
        {
            "velocity" => ("Speed", "v (patches/generation)"),
            "velocity_ratio" => ("Speed over the pioneers' own", "v/v_{F}"),
            "velocity_shift" => ("Change of speed at finite N", "Δv (patches/generation)"),
            "front_diffusion" => ("Wandering of the front", "D_{f} (patches^{2}/generation)"),
            "diversity_loss" => ("Loss of diversity", "Λ (per generation)"),
            "extent" => ("Distance reached", "Extent (patches)"),
            "extent_sd" => ("Scatter between releases", "SD (patches)"),
            "edge_heterozygosity" => ("Diversity at the edge", "Heterozygosity"),
            "core_heterozygosity" => ("Diversity in the core", "Heterozygosity"),
            "extinction" => ("Extinction", "Share of releases"),
            "undetected" => ("Alive and undetected", "Share of releases"),
            "pair_time" => ("Time to a pair's ancestor", "T_{2} (generations)"),
            "triple_to_pair_ratio" => ("Triples against pairs", "T_{3}/T_{2}"),
            "beta_alpha" => ("Beta coalescent", "a"),
            "merger_position" => ("Where lineages merge", "ζ (patches)"),
            "merger_density" => ("Density where they merge", "ρ"),
            "winner_position" => ("Where the winners start", "ζ (patches)"),
            "winner_position_sd" => ("Scatter of their starts", "SD of ζ (patches)"),
            "fixation_time" => ("Time to fixation", "Generations"),
            _ => (symbol, symbol),
        };

    /// <summary>The title of an x axis. A model's parameter goes by its own name.</summary>
    public static string OfSetting(string name) =>
        name switch
        {
            "N" => "Carrying capacity N",
            "migration" => "Migration rate m",
            "release" => "Adults released",
            "dispersal-kernel" => "Dispersal kernel",
            "detection-limit" => "Detection limit",
            "offspring" => "Offspring law",
            "generations" => "Generations",
            "model" => "Model",
            _ => name,
        };

    /// <summary>The same within a sentence.</summary>
    public static string InSentence(string name) =>
        name switch
        {
            "migration" => "the migration rate",
            "release" => "the size of the release",
            _ when name == "N" || OfSetting(name) == name => name,
            _ => $"the {OfSetting(name).ToLowerInvariant()}",
        };
}
