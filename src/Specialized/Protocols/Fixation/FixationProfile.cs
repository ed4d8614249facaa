using MathNet.Numerics.Integration;

namespace Specialized.Protocols.Fixation;

/// <summary>Where the labels that fixed had started, on the theory's axis ζ, and what S(ζ) expects of each.</summary>
internal sealed class FixationProfile
{
    private readonly double _position;

    public FixationProfile(FixationExperiment experiment)
    {
        Experiment = experiment;
        Wave = new TravellingWave(experiment.Point.Growth, experiment.Point.Migration);
        Ancestry = Wave.Ancestry(experiment.Point.Capacity);

        // Labels are measured from X, where a step of the same population would end, and ζ from half the bulk density.
        _position =
            Integral(zeta => Wave.Density(zeta) / Wave.BulkDensity, 0, 25 / Wave.K)
            - Integral(zeta => 1 - Wave.Density(zeta) / Wave.BulkDensity, -25 / Wave.BulkDecay, 0);
    }

    public FixationExperiment Experiment { get; }

    public TravellingWave Wave { get; }

    public Ancestry Ancestry { get; }

    /// <summary>ζ at the middle of a label's starting stretch.</summary>
    public double Start(int label) => _position + (label + 0.5) * Experiment.LabelWidth;

    /// <summary>The integral of S over a label's starting stretch.</summary>
    public double Predicted(int label) =>
        Integral(
            Ancestry.AncestorDistribution,
            Start(label) - Experiment.LabelWidth / 2.0,
            Start(label) + Experiment.LabelWidth / 2.0
        );

    /// <summary>
    /// For each label from the hindmost winner to the foremost: the probability of fixation per patch, with its
    /// binomial error.
    /// </summary>
    public IReadOnlyList<(int Label, Estimate Density)> Measured(IReadOnlyList<int> winners) =>
        [
            .. from label in Enumerable.Range(winners.Min(), winners.Max() - winners.Min() + 1)
            let share = winners.Count(winner => winner == label) / (double)winners.Count

            // Half a count each way keeps a label that never won from having no error.
            let guarded = (share * winners.Count + 0.5) / (winners.Count + 1)
            select (
                label,
                new Estimate(
                    share / Experiment.LabelWidth,
                    Math.Sqrt(guarded * (1 - guarded) / winners.Count) / Experiment.LabelWidth
                )
            ),
        ];

    private static double Integral(Func<double, double> function, double from, double to) =>
        SimpsonRule.IntegrateComposite(function, from, to, 400);
}
