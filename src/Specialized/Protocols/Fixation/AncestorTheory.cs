using MathNet.Numerics.Integration;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Fixation;

/// <summary>The continuum's S(ζ) and density, in cells that divide each label's stretch evenly.</summary>
/// <param name="Zeta">The cells' middles, in patches ahead of the front's position X.</param>
/// <param name="Probability">The integral of S over each cell.</param>
/// <param name="Density">ρ over the bulk density.</param>
internal sealed record AncestorTheory(double[] Zeta, double[] Probability, double[] Density)
{
    private const int CellsPerLabel = 8;
    private const int SimpsonIntervals = 8;

    /// <summary>Labels at either end that are less likely than this are left out.</summary>
    private const double Negligible = 1e-7;

    // The profile's tails are integrated over this many decay lengths, in this many intervals.
    private const double TailLengths = 25;
    private const int TailIntervals = 400;

    /// <summary>Null if the point has no such theory.</summary>
    public static AncestorTheory? Of(Expectation theory) =>
        theory.Curves.Count == 0
            ? null
            : new(theory.Curves["zeta"], theory.Curves["probability"], theory.Curves["density"]);

    /// <summary>The point's theory, with these curves in it.</summary>
    public static Expectation Predict(PointPlan plan, Forecast forecast)
    {
        Expectation theory = forecast.Of(plan.Point);
        if (forecast.Continuum is not { } wave)
        {
            return theory;
        }

        AncestorTheory cells;
        try
        {
            cells = InCells(
                wave,
                wave.Ancestry(plan.Point.Capacity, plan.Point.Front),
                FixationSchedule.Of(plan).LabelWidth
            );
        }
        catch (BadInputException exception)
        {
            return theory with { Failures = [.. theory.Failures, exception.Message] };
        }

        // S is a limit for large N that converges slowly unless the wave is fully pushed. The floor rule changes the
        // profile.
        ContinuumGap gap = forecast.Gap(wave, plan.Point.Front);
        bool isRough =
            wave.Class != WaveClass.FullyPushed
            || plan.Point.Front == FrontRule.Deterministic
            || gap.Description is not null
            || theory.Predicted?.Doubts.Count > 0;
        Prediction? rates = theory.Predicted;
        string[] gapDoubt = gap.Description is null ? [] : [$"S(ζ) is the continuum's. {gap.Description}"];
        return theory with
        {
            Curves = new Dictionary<string, double[]>
            {
                ["zeta"] = cells.Zeta,
                ["probability"] = cells.Probability,
                ["density"] = cells.Density,
            },
            Predicted = new Prediction
            {
                IsScaling = isRough || rates?.IsScaling == true,
                VelocityShift = rates?.VelocityShift,
                FrontDiffusion = rates?.FrontDiffusion,
                DiversityLoss = rates?.DiversityLoss,
                Doubts = [.. gapDoubt, .. rates?.Doubts ?? []],
            },
        };
    }

    /// <summary>The probability that each label fixes.</summary>
    public Dictionary<int, double> ByLabel(int labelWidth) =>
        Zeta.Zip(Probability)
            .AggregateBy(cell => (int)Math.Floor(cell.First / labelWidth), 0.0, (sum, cell) => sum + cell.Second)
            .ToDictionary();

    private static AncestorTheory InCells(TravellingWave wave, Ancestry ancestry, int labelWidth)
    {
        // The wave's own ζ is counted from half the bulk density, and X is where a step of the same population would
        // end.
        double Share(double zeta) => wave.Density(zeta) / wave.BulkDensity;
        double ahead = SimpsonRule.IntegrateComposite(Share, 0, TailLengths / wave.K, TailIntervals);
        double lacking = SimpsonRule.IntegrateComposite(
            zeta => 1 - Share(zeta),
            Math.Max(-TailLengths / wave.BulkDecay, ancestry.Positions[0] - TailLengths / wave.K),
            0,
            TailIntervals
        );
        double position = ahead - lacking;

        double width = (double)labelWidth / CellsPerLabel;
        double Probability(double middle) =>
            SimpsonRule.IntegrateComposite(
                ancestry.AncestorDistribution,
                position + middle - width / 2,
                position + middle + width / 2,
                SimpsonIntervals
            );
        int LabelAt(double zeta) => (int)Math.Floor((zeta - position) / labelWidth);
        int first = LabelAt(ancestry.Positions[0]);
        int labels = LabelAt(ancestry.Positions[^1]) + 1 - first;

        (double Zeta, double Probability)[] all =
        [
            .. from cell in Enumerable.Range(first * CellsPerLabel, labels * CellsPerLabel + 1)
            let middle = (cell + 0.5) * width
            select (middle, Probability(middle)),
        ];
        int from = Array.FindIndex(all, cell => cell.Probability > Negligible / CellsPerLabel);
        int to = Array.FindLastIndex(all, cell => cell.Probability > Negligible / CellsPerLabel);

        // One cell more, so that the drop at a cutoff is seen.
        (double Zeta, double Probability)[] kept = all[from..Math.Min(to + 2, all.Length)];
        return new(
            [.. kept.Select(cell => cell.Zeta)],
            [.. kept.Select(cell => Text.Rounded(cell.Probability, 6))],
            [.. kept.Select(cell => Text.Rounded(Share(position + cell.Zeta), 6))]
        );
    }
}
