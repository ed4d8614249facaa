namespace Specialized.Running;

/// <summary>A sweep with every choice made and every check passed.</summary>
internal sealed class SweepPlan
{
    public const int MostPoints = 100_000;

    /// <exception cref="BadInputException">A point or an option cannot be used.</exception>
    public SweepPlan(IEnumerable<SweepPoint> points, RunOptions options)
    {
        options.Validate();

        // Small enough to be read exactly as a number in any language.
        Seed = options.Seed ?? (ulong)Random.Shared.Next(1, int.MaxValue);
        Threads = options.Threads ?? Environment.ProcessorCount;
        SweepPoint[] all = [.. points.Take(MostPoints + 1)];
        if (all.Length is 0 or > MostPoints)
        {
            throw Text.BadInput($"A sweep must have between 1 and {MostPoints} points.");
        }

        // Two such points would share their random numbers and pass for independent evidence.
        if (all.GroupBy(point => point.Key(Seed)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw Text.BadInput($"The point {repeated.First()} is in the sweep twice.");
        }

        Dictionary<(GrowthFunction, double), Forecast> forecasts = all.Select(point => (point.Growth, point.Migration)).Distinct()
            .ToDictionary(wave => wave, wave => new Forecast(wave.Growth, wave.Migration));
        Points = [.. all.Select(point => new PointPlan(point, options, Seed, forecasts[(point.Growth, point.Migration)]))];
    }

    public ulong Seed { get; }

    public int Threads { get; }

    public IReadOnlyList<PointPlan> Points { get; }
}
