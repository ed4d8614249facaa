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
                : Support(ancestry, ancestry.AncestorDistribution)
                    .Concat(Support(ancestry, ancestry.CoalescenceDistribution)),
        ];

        // A little beyond a cutoff, so that the drop there is seen.
        double from = shown.Min();
        double span = 1.03 * (shown.Max() - from);
        double[] zeta = [.. Enumerable.Range(0, Positions).Select(i => from + span * i / (Positions - 1))];
        double[] Each(Func<double, double>? curve) =>
            curve is null ? [] : [.. zeta.Select(position => Text.Rounded(curve(position), 6))];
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

    private static IEnumerable<double> Support(Ancestry ancestry, Func<double, double> distribution)
    {
        (double Zeta, double Value)[] samples =
        [
            .. ancestry
                .Positions.Chunk(ancestry.Positions.Count / Positions + 1)
                .Select(chunk => (chunk[0], distribution(chunk[0]))),
        ];
        double peak = samples.Max(sample => sample.Value);
        return samples.Where(sample => sample.Value > Faint * peak).Select(sample => sample.Zeta);
    }
}

/// <summary>A place on the front.</summary>
internal sealed record Focus(double Zeta, double Density);
