namespace Specialized.Protocols;

/// <summary>Reasons to doubt an estimate that every protocol shares.</summary>
internal static class Doubts
{
    /// <summary>With fewer, an error bar is itself uncertain by more than a sixth.</summary>
    public const int EnoughReplicates = 20;

    /// <summary>Chance puts an estimate this many errors from its true value once in 150,000 runs.</summary>
    public const double MostErrors = 4.5;

    /// <summary>How the warning about a pinned front starts.</summary>
    public const string Pinned = "The front hardly advances";

    /// <summary>A front that goes less than this share of its planned way is no travelling wave.</summary>
    private const double LeastAdvance = 0.1;

    /// <param name="replicates">How many there are, at least one.</param>
    /// <param name="ifSingle">What to say of a single one.</param>
    public static string[] OfFewReplicates(int replicates, string ifSingle) =>
        replicates switch
        {
            1 => [ifSingle],
            < EnoughReplicates =>
            [
                "With fewer than 20 replicates the error bars are rough, and too small more often than not.",
            ],
            _ => [],
        };

    /// <param name="advance">How far the fronts went in some time.</param>
    /// <param name="planned">How far they were planned to go.</param>
    /// <param name="results">What was measured, in the plural.</param>
    public static string[] OfAdvance(double advance, double planned, string results) =>
        advance < LeastAdvance * planned
            ?
            [
                $"{Pinned}: it is pinned, or held back by noise. "
                    + $"These are not the {results} of the travelling wave that theory describes.",
            ]
            : [];
}
