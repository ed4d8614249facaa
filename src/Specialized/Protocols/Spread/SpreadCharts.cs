namespace Specialized.Protocols.Spread;

/// <summary>The fan of extents, one replicate in space and time, and the loss of diversity.</summary>
internal static class SpreadCharts
{
    /// <summary>A curve has no more points than this, and a picture no more rows or columns.</summary>
    private const int MostPoints = 250;
    private const int MostCells = 120;

    /// <summary>The picture is of the one among this many first replicates that lasts longest.</summary>
    private const int Candidates = 4;

    /// <summary>With more generations than this, single estimates would crowd each other.</summary>
    private const int MostEstimates = 40;

    private static readonly Axis Time = Axis.Linear("Generations since the release", min: 0);

    public static IReadOnlyList<ChartKind> All { get; } =
    [
        new("extent", point => point.Spread is not null, Fan)
        {
            Text = new(
                "How far the release has come",
                "The furthest occupied patch, over the replicates that survive. The line is its mean, and the "
                    + "shades hold the middle half "
                    + "and the middle 95% of them.",
                "no replicate has an occupied patch"
            ),
        },
        new("space-time", point => point.Spread is not null, SpaceTime)
        {
            Text = new(
                "One release in space and time",
                "Each occupied patch of one replicate, coloured by the share of its two neutral genotypes. "
                    + "Where the edge has lost one, "
                    + "a sector of the other grows. A wide or long release is shown in coarser cells.",
                "no census is stored"
            ),
        },
        new("release-diversity", point => point is { Spread: not null, Point.Genotypes: 2 }, Diversity)
        {
            Text = new(
                "Loss of diversity in a release",
                "The mean heterozygosity 2f(1 − f) in the furthest occupied patch, and in the patch of the release.",
                "no release has two genotypes"
            ),
        },
    ];

    private static SpreadGeneration[] Shown(ChartSource source)
    {
        IReadOnlyList<SpreadGeneration> all = source.Result.Spread?.Generations ?? [];
        int stride = all.Count / MostPoints + 1;
        return [.. all.Where((generation, t) => generation.Survivors > 0 && (t % stride == 0 || t == all.Count - 1))];
    }

    private static Chart Fan(ChartSource source)
    {
        SpreadGeneration[] shown = Shown(source);
        Curve Between(string label, Index low, Index high) =>
            new(
                CurveRole.Range,
                label,
                from generation in shown
                let least = generation.ExtentQuantiles[low].Value
                let most = generation.ExtentQuantiles[high].Value
                select new Datum(generation.Generation, (least + most) / 2.0, (most - least) / 2.0)
            );

        return new(
            Time,
            Axis.Linear("Extent (patches)", min: 0),
            [
                Between("middle 95%", 0, ^1),
                Between("middle half", 1, ^2),
                new(
                    CurveRole.MainPath,
                    "mean",
                    shown.Select(generation => new Datum(generation.Generation, generation.Extent?.Value ?? double.NaN))
                ),
            ]
        );
    }

    private static Chart Diversity(ChartSource source)
    {
        SpreadGeneration[] shown = Shown(source);
        Curve Of(string label, Func<SpreadGeneration, Estimate?> value) =>
            new(
                shown.Length <= MostEstimates ? CurveRole.Estimates : CurveRole.Measured,
                label,
                shown.Select(generation => new Datum(
                    generation.Generation,
                    value(generation)?.Value ?? double.NaN,
                    value(generation)?.Error
                ))
            );

        return new(
            Axis.Linear(Time.Title),
            Axis.Linear("Heterozygosity", min: 0),
            [
                Of("core", generation => generation.CoreHeterozygosity),
                Of("edge", generation => generation.EdgeHeterozygosity) with
                {
                    IsContrast = true,
                },
            ]
        );
    }

    private static Chart SpaceTime(ChartSource source)
    {
        long limit = SpreadSchedule.Of(source.Result.Plan).DetectionLimit;
        // They can be millions, so they are gone through several times and never held.
        IEnumerable<PatchCensus> rows = source
            .Replicates.Take(Candidates)
            .Select(observed => ((ReleaseHistory)observed).Censuses)
            .MaxBy(censuses => censuses.LastOrDefault().Generation)
            ?.Where(row => row.First + row.Second >= limit)
            ?? [];
        int[] times = [.. rows.Select(row => row.Generation).Distinct()];
        int stride = times.Length / MostCells + 1;
        HashSet<int> shownTimes = [.. times.Where((_, i) => i % stride == 0)];
        int width = times.Length == 0 ? 1 : (rows.Max(row => row.Patch) - rows.Min(row => row.Patch)) / MostCells + 1;
        int height = stride * (times.Length > 1 ? times[1] - times[0] : 1);
        var sums = rows.Where(row => shownTimes.Contains(row.Generation))
            .AggregateBy(
                row => (row.Generation, Column: Math.Floor((double)row.Patch / width)),
                (First: 0.0, Total: 0.0),
                (sum, row) => (sum.First + row.First, sum.Total + row.First + row.Second)
            );
        var cells =
            from cell in sums
            let share = cell.Value.First / cell.Value.Total
            group new Datum(width * cell.Key.Column + (width - 1) / 2.0, cell.Key.Generation) by Mixture(
                share
            ) into alike
            orderby alike.Key.Share descending
            select new Curve(CurveRole.Cells, alike.Key.Label, alike) { Cell = new(width, height, alike.Key.Share) };
        return new(Axis.Linear("Patch"), Axis.Linear(Time.Title), [.. cells]);
    }

    private static (string Label, double Share) Mixture(double share) =>
        share switch
        {
            1 => ("first only", 1),
            > 2.0 / 3 => ("mostly first", 0.75),
            >= 1.0 / 3 => ("mixed", 0.5),
            > 0 => ("mostly second", 0.25),
            _ => ("second only", 0),
        };
}
