using Specialized.Reports.Figures;
using static Specialized.Reports.Paper.PaperStudies;

namespace Specialized.Reports.Paper;

/// <summary>Figures S1 to S9.</summary>
internal static class SupplementaryFigures
{
    public static PaperFigure[] All { get; } =
    [
        new(
            "S1",
            "The classes in two other models",
            [],
            data => TheoryFigures.OtherModels(data.Cancellation),
            "(A) Predators that are satiated above the density n*, at d = r_{0}/2. The boundaries are solved "
                + "for here, and lie below the 0.35 and 0.08 that the paper's text gives. "
                + "(B) Yeast in a row of wells. The paper gives no parameters, so they were fitted to its "
                + "speeds, and are not the experiment's. The linear speed itself rises with sucrose, "
                + "and the classes are taken against it. "
                + "The paper's boundaries follow only if v_{F} is held at its value without sucrose."
        ),
        new(
            "S2",
            "The foci of growth, ancestry and diversity",
            [],
            _ => TheoryFigures.Foci(),
            "Continuum theory for the Allee model, in each class: growth per capita, the distribution S of "
                + "distant ancestors, and the distribution C of the places where two lineages meet. "
                + "The markers on the profile show where each peaks. Only in the semi-pushed front (B) does "
                + "diversity stay at the tip while the others have left it. "
                + Text.Invariant(
                    $"A curve that rises without end stops at the cutoff for N = {TheoryFigures.FociCapacity}, "
                        + $"where the paper fixes one position. S is normalized by quadrature, since the "
                        + $"paper's closed form has its prefactor inverted."
                )
        ),
        new(
            "S3",
            "Scaling with N in each class",
            [Cooperative],
            data => Both(quantity => CapacityPanels.Asymptotic(quantity, data.Series(Cooperative))),
            "(A) D_{f} and (B) Λ for one wave of each class. "
                + "The dashed lines have the form that theory expects at large N, and only their heights are "
                + "fitted. The solid ones are the predictions at each N, with nothing fitted."
        ),
        new(
            "S4",
            "Fully-pushed fronts against theory",
            [Cooperative],
            data => Both(quantity => CapacityPanels.Predicted(quantity, data.Series(Cooperative))),
            "(A) D_{f} and (B) Λ of two fully-pushed waves. The lines are the simulated lattice's theory, which "
                + "tends to its 1/N values, with nothing fitted."
        ),
        new(
            "S5",
            "Exponents under an Allee threshold",
            [Allee],
            data => Both(quantity => ParameterPanel.Of(quantity, data.Series(Allee))),
            "The exponents of (A) wandering and (B) diversity loss for r = g_{0}(1 − ρ)(ρ − threshold). "
                + "Above a threshold of 0 a small population shrinks, so the empty state is metastable. "
                + "Theory expects no change there: the front is fully pushed on both sides."
        ),
        new(
            "S6",
            "The speed that noise costs",
            [Ensemble, Cooperative, SpeedShift],
            data =>
                [
                    PairPanels.Position(data, Ensemble),
                    CapacityPanels.Fitted(ScalingQuantity.VelocityShift, Shifts(data)),
                    ParameterPanel.Of(ScalingQuantity.VelocityShift, Shifts(data)),
                ],
            "(A) The mean position of an ensemble. (B) The speed's shortfall for one wave of each class, with "
                + "fitted power laws (dotted) and the prediction at each N. "
                + "It is measured from the lattice's own speed at infinite N, which is computed, "
                + "where the paper fits it. (C) The fitted exponent against cooperativity. A fully-pushed "
                + "front's Δv falls faster with N than the noise in its position does, so those points have a study "
                + "of their own. It takes far smaller N near the semi-pushed class, and projects the noise out "
                + "further from it."
        ),
        new(
            "S7",
            "Loss of diversity in deterministic fronts",
            [DeterministicEnsemble, Deterministic],
            data =>
                [
                    PairPanels.Heterozygosity(data, DeterministicEnsemble),
                    CapacityPanels.Fitted(ScalingQuantity.DiversityLoss, data.Series(Deterministic)),
                    ParameterPanel.Of(ScalingQuantity.DiversityLoss, data.Series(Deterministic)),
                ],
            "As figure 5, for the Allee model, but with each patch's total rounded down, so that only the "
                + "genotypes are drawn. The boundaries stay where they were. "
                + "A pulled front follows a higher power of ln N, and a semi-pushed one a steeper power of N."
        ),
        new(
            "S8",
            "One semi-pushed wave under both rules",
            [Allee, Deterministic],
            data => [CapacityPanels.BothRules(data.Series(Allee), data.Series(Deterministic))],
            "Λ with and without fluctuations of the density. The lines have the slopes that theory expects at "
                + "large N, and only their heights are fitted."
        ),
        new(
            "S9",
            "The exponents of fluctuating and deterministic fronts",
            [],
            _ => TheoryFigures.Exponents(),
            "Continuum theory for the Allee model. (A) If growth is only cut off below one individual, the "
                + "exponent of Δv passes smoothly through the boundary of the fully-pushed class. "
                + "With fluctuations it stops at −1 there. (B) The exponent of Λ stops there under both rules, "
                + "which differ only for semi-pushed fronts."
        ),
    ];

    private static Panel[] Both(Func<ScalingQuantity, Panel> panel) =>
        [panel(ScalingQuantity.FrontDiffusion), panel(ScalingQuantity.DiversityLoss)];

    private static CapacitySeries[] Shifts(PaperData data) =>
        [
            .. data.Series(Cooperative).Where(series => series.Class != WaveClass.FullyPushed),
            .. data.Series(SpeedShift),
        ];
}
