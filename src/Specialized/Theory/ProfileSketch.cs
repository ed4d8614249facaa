namespace Specialized.Theory;

/// <summary>A front at enough positions to draw it, as plain data. Result folders hold it under these names.</summary>
/// <param name="Zeta">Evenly spaced positions ζ.</param>
/// <param name="Density">ρ.</param>
/// <param name="GrowthRate">r(ρ).</param>
/// <param name="Ancestry">S.</param>
/// <param name="Coalescence">C.</param>
/// <param name="GrowthFocus">Where r peaks.</param>
/// <param name="AncestryFocus">Where S peaks.</param>
/// <param name="DiversityFocus">Where C peaks.</param>
internal sealed record ProfileSketch(
    double[] Zeta,
    double[] Density,
    double[] GrowthRate,
    double[] Ancestry,
    double[] Coalescence,
    Focus? GrowthFocus,
    Focus? AncestryFocus,
    Focus? DiversityFocus
)
{
    private const int Positions = 200;

    /// <summary>The sketch ends where every curve is this close to its limit.</summary>
    private const double Faint = 0.01;

    /// <summary>Heights that differ by less than this share count as the same.</summary>
    private const double Level = 1e-6;

    /// <summary>
    /// Whether it is the tuned front of its N, with ζ counted from the front's position X. Otherwise it is the
    /// continuum's front without noise, with a cutoff.
    /// </summary>
    public bool IsTuned { get; init; }

    /// <summary>The tuned front, with which fixations and genealogies are compared. Null if there is none.</summary>
    public static ProfileSketch? OfTuned(SweepPoint point, Forecast forecast)
    {
        if (
            forecast.Tuned(point, lineages: 1) is not (TunedFront front, _)
            || forecast.Tuned(point, lineages: 2) is not (TunedFront ofPairs, _)
        )
        {
            return null;
        }

        double Density(double zeta) => front.Density(front.StepPosition + zeta);
        double Rate(double zeta) => point.Growth.Rate(Density(zeta));
        double Ancestors(double zeta) => front.AncestorDistribution(front.StepPosition + zeta);
        double Mergers(double zeta) => ofPairs.CoalescenceDistribution(ofPairs.StepPosition + zeta);

        double[] covered = [.. front.Positions.Select(position => position - front.StepPosition)];
        double[] zeta = Spanning([
            .. covered.Where(position => Density(position) / front.BulkDensity is > Faint and < 1 - Faint),
            .. Support(covered, Ancestors),
            .. Support(covered, Mergers),
        ]);

        // A curve that levels off towards an end, as a pulled wave's r does, has no peak to mark.
        Focus? Peak(Func<double, double> curve)
        {
            double peak = zeta.MaxBy(curve);
            bool standsOut = Math.Max(curve(zeta[0]), curve(zeta[^1])) < (1 - Level) * curve(peak);
            return standsOut ? new(peak, Density(peak)) : null;
        }

        double[] Each(Func<double, double> curve) => Sampled(zeta, curve);
        var sketch = new ProfileSketch(
            Each(position => position),
            Each(Density),
            Each(Rate),
            Each(Ancestors),
            Each(Mergers),
            Peak(Rate),
            Peak(Ancestors),
            Peak(Mergers)
        );
        double[][] curves = [sketch.Density, sketch.GrowthRate, sketch.Ancestry, sketch.Coalescence];
        return curves.All(curve => curve.All(double.IsFinite)) ? sketch with { IsTuned = true } : null;
    }

    /// <param name="wave">The front.</param>
    /// <param name="ancestry">
    /// Null if N is too small to have one. S and C are then empty, and there are no foci.
    /// </param>
    public static ProfileSketch Of(TravellingWave wave, Ancestry? ancestry)
    {
        Focus? At(double? density) =>
            density is > 0 and double rho && rho < wave.BulkDensity
                ? new(wave.Profile.AtLogit(Math.Log(rho / (wave.BulkDensity - rho))).Zeta, rho)
                : null;
        Focus?[] foci = [At(ancestry?.GrowthFocus), At(ancestry?.AncestryFocus), At(ancestry?.DiversityFocus)];
        double[] shown =
        [
            wave.Profile.AtLogit(-Math.Log(Faint)).Zeta,
            wave.Profile.AtLogit(Math.Log(Faint)).Zeta,
            .. foci.OfType<Focus>().Select(focus => focus.Zeta),
            .. ancestry is null
                ? []
                : Support(ancestry.Positions, ancestry.AncestorDistribution)
                    .Concat(Support(ancestry.Positions, ancestry.CoalescenceDistribution)),
        ];

        double[] zeta = Spanning(shown);
        double[] Each(Func<double, double>? curve) => curve is null ? [] : Sampled(zeta, curve);
        return new(
            Each(position => position),
            Each(wave.Density),
            Each(position => wave.Profile.Survey.Growth.Rate(wave.Density(position))),
            Each(ancestry is null ? null : ancestry.AncestorDistribution),
            Each(ancestry is null ? null : ancestry.CoalescenceDistribution),
            foci[0],
            foci[1],
            foci[2]
        );
    }

    /// <summary>They go a little beyond the last, so that the drop at a cutoff is seen.</summary>
    private static double[] Spanning(double[] shown)
    {
        double from = shown.DefaultIfEmpty().Min();
        double span = 1.03 * (shown.DefaultIfEmpty().Max() - from);
        return [.. Enumerable.Range(0, Positions).Select(i => from + span * i / (Positions - 1))];
    }

    private static double[] Sampled(double[] zeta, Func<double, double> curve) =>
        [.. zeta.Select(position => Text.Rounded(curve(position), 6))];

    private static IEnumerable<double> Support(IReadOnlyList<double> positions, Func<double, double> distribution)
    {
        (double Zeta, double Value)[] samples =
        [
            .. positions.Chunk(positions.Count / Positions + 1).Select(chunk => (chunk[0], distribution(chunk[0]))),
        ];
        double peak = samples.Max(sample => sample.Value);
        return samples.Where(sample => sample.Value > Faint * peak).Select(sample => sample.Zeta);
    }
}

/// <summary>A place on the front.</summary>
internal sealed record Focus(double Zeta, double Density);
