namespace Specialized.Scheduling;

/// <summary>
/// How far a thread steps before it looks up, for a signal, a time limit or a checkpoint. It follows the measured time,
/// since a slow processor or a costly formula can take a hundred times what was planned. No result depends on it.
/// </summary>
/// <param name="generationCost">The planned cost of one generation of one replicate, in about nanoseconds.</param>
internal sealed class Stretch(long generationCost)
{
    /// <summary>Short enough to notice a signal at once, long enough to cost nothing.</summary>
    public const double AimedSeconds = 0.05;

    /// <summary>About a millisecond, so that the first stretch is short even on the slowest machine.</summary>
    private const double FirstCost = 1e6;

    /// <summary>A front that widens gets costlier, so a quick stretch is trusted only this far.</summary>
    private const double MostGrowth = 2;

    /// <summary>Summed over the replicates of a batch.</summary>
    private double _generations = Math.Max(FirstCost / generationCost, 1);

    public long Generations(int replicates) => Math.Max((long)(_generations / replicates), 1);

    /// <param name="seconds">What the last stretch took.</param>
    /// <param name="wasWhole">False if it ended early, which says nothing of how long a whole one takes.</param>
    public void Took(double seconds, bool wasWhole) =>
        _generations = Math.Max(_generations * Math.Min(AimedSeconds / seconds, wasWhole ? MostGrowth : 1), 1);
}
