using MathNet.Numerics.Integration;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Fixation;

/// <summary>S(ζ) and the density, in cells that divide each label's stretch evenly.</summary>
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

    /// <summary>What the names of the curves for large N start with, where they stand beside better ones.</summary>
    private const string Limit = "limit_";

    /// <summary>What a warning calls the prediction.</summary>
    private const string Printed = "S(ζ) of the winners' positions";

    /// <summary>The best that the point has, or null.</summary>
    public static AncestorTheory? Of(Expectation theory) => Read(theory, "");

    /// <summary>The continuum's limit for large N, if that is not the best itself.</summary>
    public static AncestorTheory? LimitOf(Expectation theory) => Read(theory, Limit);

    /// <summary>The point's theory, with these curves in it.</summary>
    public static Expectation Predict(PointPlan plan, Forecast forecast)
    {
        Expectation theory = forecast.Of(plan.Point);
        int width = FixationSchedule.Of(plan).LabelWidth;
        if (plan.Point.IsIndividualBased)
        {
            return OfIndividuals(theory, forecast, width);
        }

        (TunedFront Front, bool IsLattice)? tuned = forecast.Tuned(plan.Point, lineages: 1);
        AncestorTheory? limit = null;
        try
        {
            limit = forecast.Continuum is { } wave
                ? OfLimit(wave, wave.Ancestry(plan.Point.Capacity, plan.Point.Front), width)
                : null;
        }
        catch (BadInputException exception)
        {
            theory = tuned is null ? theory with { Failures = [.. theory.Failures, exception.Message] } : theory;
        }

        AncestorTheory? best = tuned is (TunedFront front, _) ? OfTuned(front, width) : limit;
        if (best is null)
        {
            return theory;
        }

        bool isLattice = tuned?.IsLattice == true;
        string? gap =
            !isLattice && forecast.Continuum is { } continuum
                ? forecast.Gap(continuum, plan.Point.Front).Description
                : null;
        string[] doubts =
        [
            .. gap is null
                ? Array.Empty<string>()
                : [$"Distrust the predicted {Printed}. It is the continuum's. {gap}"],
            .. DerivedPrediction.Doubts(theory.Predicted, Printed),
        ];
        return theory with
        {
            Curves = best.Named("").Concat(best == limit ? [] : limit?.Named(Limit) ?? []).ToDictionary(),
            Predicted = new Prediction
            {
                Method = tuned is null ? PredictionMethod.LargeN : PredictionMethod.FiniteN,
                IsLattice = isLattice,
                IsScaling = tuned is null || doubts.Length > 0 || theory.Predicted?.IsScaling != false,
                Doubts = doubts,
            },
        };
    }

    /// <summary>S at the cells' middles.</summary>
    public IEnumerable<Datum> PerPatch() =>
        Zeta.Zip(Probability, (zeta, share) => new Datum(zeta, share / (Zeta[1] - Zeta[0])));

    /// <summary>The probability that each label fixes.</summary>
    public Dictionary<int, double> ByLabel(int labelWidth) =>
        Zeta.Zip(Probability)
            .AggregateBy(cell => (int)Math.Floor(cell.First / labelWidth), 0.0, (sum, cell) => sum + cell.Second)
            .ToDictionary();

    private static AncestorTheory? Read(Expectation theory, string prefix) =>
        theory.Curves.TryGetValue(prefix + "zeta", out double[]? zeta)
            ? new(zeta, theory.Curves[prefix + "probability"], theory.Curves[prefix + "density"])
            : null;

    private KeyValuePair<string, double[]>[] Named(string prefix) =>
        [new(prefix + "zeta", Zeta), new(prefix + "probability", Probability), new(prefix + "density", Density)];

    /// <summary>Only a front that has 1/N values has an S.</summary>
    private static Expectation OfIndividuals(Expectation theory, Forecast forecast, int labelWidth)
    {
        if (
            theory.Predicted is not { DiversityLoss: not null } rates
            || forecast.Individuals?.Ancestors() is not { } histogram
        )
        {
            return theory;
        }

        return theory with
        {
            Curves = InCells(histogram.Ancestors, histogram.Density, histogram.Positions, position: 0, labelWidth)
                .Named("")
                .ToDictionary(),
            Predicted = new Prediction
            {
                Method = rates.Method,
                IsLattice = true,
                IsScaling = rates.IsScaling,
                Doubts = DerivedPrediction.Doubts(rates, Printed),
            },
        };
    }

    private static AncestorTheory OfTuned(TunedFront front, int labelWidth) =>
        InCells(
            front.AncestorDistribution,
            zeta => front.Density(zeta) / front.BulkDensity,
            front.Positions,
            front.StepPosition,
            labelWidth
        );

    private static AncestorTheory OfLimit(TravellingWave wave, Ancestry ancestry, int labelWidth)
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
        return InCells(ancestry.AncestorDistribution, Share, ancestry.Positions, ahead - lacking, labelWidth);
    }

    /// <param name="ancestors">S.</param>
    /// <param name="share">ρ over the bulk density.</param>
    /// <param name="positions">They cover the front.</param>
    /// <param name="position">X, in the same ζ as these.</param>
    /// <param name="labelWidth">In patches.</param>
    private static AncestorTheory InCells(
        Func<double, double> ancestors,
        Func<double, double> share,
        IReadOnlyList<double> positions,
        double position,
        int labelWidth
    )
    {
        double width = (double)labelWidth / CellsPerLabel;
        double Probability(double middle) =>
            SimpsonRule.IntegrateComposite(
                ancestors,
                position + middle - width / 2,
                position + middle + width / 2,
                SimpsonIntervals
            );
        int LabelAt(double zeta) => (int)Math.Floor((zeta - position) / labelWidth);
        int first = LabelAt(positions[0]);
        int labels = LabelAt(positions[^1]) + 1 - first;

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
            [.. kept.Select(cell => Text.Rounded(share(position + cell.Zeta), 6))]
        );
    }
}
