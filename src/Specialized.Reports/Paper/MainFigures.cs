using Specialized.Reports.Figures;
using static Specialized.Reports.Paper.PaperStudies;

namespace Specialized.Reports.Paper;

/// <summary>Figures 1 to 6. A caption gives no value that a study sets: those are in the titles and legends.</summary>
internal static class MainFigures
{
    public static PaperFigure[] All { get; } =
    [
        new(
            "1",
            "Cooperation turns a pulled wave into a pushed one",
            [],
            _ => TheoryFigures.Growth(),
            "Continuum theory for r = r_{0}(1 − ρ)(1 + Bρ). "
                + "(A) The speed leaves the linear speed where the front becomes pushed. "
                + "(B) In a pulled front an individual does best at the tip. "
                + "(C) In a pushed front it does best among neighbours, part of the way up."
        ),
        new(
            "2",
            "Where the ancestors of a front live",
            [PaperStudies.Ancestry],
            data => PairPanels.Winners(data, PaperStudies.Ancestry),
            "A settled front is cut into stretches of a few patches, and each gets a neutral label. "
                + "(A) The labels' shares in one run, until one is left. "
                + "(B, C) How often the label from each position won, over many runs, beside the ancestor "
                + "distribution S(ζ), with nothing fitted. The solid line is the tuned front's at this N. The "
                + "dashed one is the paper's limit for large N, which ends a pulled front's S sharply at a cutoff."
        ),
        new(
            "3",
            "Single runs of a pulled and a pushed front",
            [Ensemble],
            data => PairPanels.SingleRuns(data, Ensemble),
            "The first replicates of each ensemble, on the same scales. "
                + "(A, B) Each front's position less the mean of those shown. "
                + "(C, D) The share of one of two neutral genotypes in the window that moves with the front, in "
                + "the same runs. Both genotypes start at a half."
        ),
        new(
            "4",
            "Wandering of the front",
            [Ensemble, Cooperative],
            data => Rates(data, PairPanels.Variance(data, Ensemble), ScalingQuantity.FrontDiffusion),
            "(A) The variance of the position over an ensemble, with the fitted line 2D_{f}t + const. (B) D_{f} "
                + "of one wave of each class, from the stationary protocol, with fitted power laws (dotted) and "
                + "the prediction at each N, in which nothing is fitted. "
                + "Over so few decades of N, a pulled front's logarithmic law passes for a small power. "
                + "(C) The fitted exponent against cooperativity. "
                + "At finite N the corners of the theory are rounded, most of all at the boundary of the "
                + "fully-pushed class, where D_{f} goes as ln N/N."
        ),
        new(
            "5",
            "Loss of diversity",
            [Ensemble, Cooperative],
            data => Rates(data, PairPanels.Heterozygosity(data, Ensemble), ScalingQuantity.DiversityLoss),
            "(A) The chance H that two members of a patch differ in genotype, averaged over an ensemble, with "
                + "the fitted decay at rate Λ. Patches are weighted by their counts, "
                + "since empty ones have no H. (B) Λ of one wave of each class, from the stationary protocol, "
                + "with fitted power laws (dotted) and the prediction at each N. "
                + "(C) The fitted exponent against cooperativity."
        ),
        new(
            "6",
            "Three models on one curve",
            [Cooperative, Allee, PowerAllee],
            Collapse,
            "The exponents of (A) wandering and (B) diversity loss for three growth laws, against v/v_{F} of "
                + "the continuum front. All pulled waves lie at 1, where a finite range of N keeps the "
                + "fitted exponent below 0. The crosses are the slopes that the theory at finite N has over the "
                + "same range. Fronts with r(0) ≤ 0 have no such ratio, and are in figure S5. "
                + "The built-in study gives power-allee a larger g_{0} than the others, to save time, "
                + "which does not change v/v_{F}. That model's threshold keeps its sign outside the power, "
                + "which the paper's formula loses for even b."
        ),
    ];

    private static Panel[] Collapse(PaperData data)
    {
        ScalingExponents[] fits =
        [
            .. new[] { Cooperative, Allee, PowerAllee }.SelectMany(study => data.Studies[study].Sweep.Exponents),
        ];
        return
        [
            ExponentPanel.Of(ScalingQuantity.FrontDiffusion, fits),
            ExponentPanel.Of(ScalingQuantity.DiversityLoss, fits),
        ];
    }

    private static Panel[] Rates(PaperData data, Panel overTime, ScalingQuantity quantity) =>
        [
            overTime,
            CapacityPanels.Fitted(quantity, data.Series(Cooperative)),
            ParameterPanel.Of(quantity, data.Series(Cooperative)),
        ];
}
