using Specialized.Theory;

namespace Specialized.Protocols.Genealogies;

/// <summary>What a point's genealogies show, beside the coalescent that theory expects.</summary>
/// <param name="Result">Null if there are none.</param>
/// <param name="Measurements">Its quantities.</param>
internal sealed record GenealogyFindings(GenealogyResult? Result, IReadOnlyList<Measurement> Measurements)
    : Findings(Measurements)
{
    public const string Spectra = "spectra";
    public const string Mergers = "mergers";

    public static Quantity PairTime { get; } = new("pair_time", "T₂") { HasTheory = true };

    public static Quantity TripleToPairRatio { get; } = new("triple_to_pair_ratio", "T₃/T₂") { HasTheory = true };

    public static Quantity BetaAlpha { get; } = new("beta_alpha", "a") { HasTheory = true };

    public static Quantity MergerPosition { get; } = new("merger_position", "mergers at ζ");

    public static Quantity MergerDensity { get; } = new("merger_density", "and ρ");

    /// <param name="found">Null if there are no trees.</param>
    /// <param name="point">The point.</param>
    /// <param name="theory">What is predicted there.</param>
    /// <param name="lag">T₂ may differ from 1/Λ by the time in which lineages forget where they were sampled.</param>
    public static GenealogyFindings Of(GenealogyResult? found, SweepPoint point, Expectation theory, double lag = 0)
    {
        // k/q within 1…2, which is 1 − α. It comes from fluctuations of the density, so a deterministic front has none.
        // It is the limit for large N, which pulled and semi-pushed waves approach only slowly.
        double? alpha = point.Front == FrontRule.Fluctuating ? 1 - theory.Exponent : null;
        Measurement[] measurements =
        [
            new(PairTime, found?.PairTime, 1 / theory.Predicted?.DiversityLoss)
            {
                IsRough = theory.Predicted?.IsScaling == true,
                Accuracy = theory.Predicted?.Accuracy,
                Tolerance = theory.Predicted is { IsScaling: false, Doubts: [] } precise
                    ? precise.Accuracy / precise.DiversityLoss + lag
                    : null,
            },
            new(
                TripleToPairRatio,
                found?.TripleToPairRatio,
                alpha is double a ? BetaCoalescent.TripleToPairRatio(a) : null
            )
            {
                IsRough = alpha is not null,
            },
            new(BetaAlpha, found?.BetaAlpha, alpha) { IsRough = alpha is not null },
            new(MergerPosition, found?.MergerPosition),
            new(MergerDensity, found?.MergerDensity),
        ];

        IReadOnlyList<Estimate> spectrum = found?.SiteFrequencySpectrum ?? [];
        IReadOnlyList<MergerBin> histogram = found?.MergerHistogram ?? [];
        return new(found, measurements)
        {
            Distributions =
            [
                new("site_frequency_spectrum", spectrum, Spectra, SpectrumRows(spectrum, alpha)),
                new("merger_histogram", histogram, Mergers, histogram.Select(MergerRow)),
            ],
        };
    }

    public override Findings Shelved(IShelf shelf)
    {
        if (Result is null)
        {
            return this;
        }

        var trees = new ShelvedList<Genealogy>(
            Result.Trees,
            shelf,
            (writer, tree) => Genealogy.Write(writer, tree.Nodes),
            reader => new(Genealogy.Read(reader))
        );
        return this with { Result = Result.WithTrees(trees) };
    }

    private static IEnumerable<Cell[]> SpectrumRows(IReadOnlyList<Estimate> spectrum, double? alpha)
    {
        double[]? predicted =
            alpha is double a && spectrum.Count > 0 ? BetaCoalescent.Spectrum(spectrum.Count + 1, a) : null;
        foreach ((int i, Estimate share) in spectrum.Index())
        {
            yield return
            [
                new("count", i + 1),
                new("value", share.Value),
                new("error", share.Error),
                new("predicted", predicted?[i]),
            ];
        }
    }

    private static Cell[] MergerRow(MergerBin bin) =>
        [new("from", bin.From), new("to", bin.To), new("value", bin.Share.Value), new("error", bin.Share.Error)];
}
