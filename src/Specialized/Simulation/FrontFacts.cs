namespace Specialized.Simulation;

/// <summary>The few numbers about a front that the fits need. Being plain data, they let stored replicates be fitted without the model.</summary>
/// <param name="Behind">The window's planned length behind the front.</param>
/// <param name="Velocity">The rough speed without noise.</param>
/// <param name="K">The rough decay rate of the leading edge.</param>
/// <param name="Q">Its other root.</param>
/// <param name="MaxRate">The largest growth rate.</param>
/// <param name="SettlingTime">The time until a start from a step is forgotten.</param>
internal sealed record FrontFacts(int Behind, double Velocity, double K, double Q, double MaxRate, double SettlingTime)
{
    /// <summary>Rounded, so that machines whose last digits differ still agree.</summary>
    public static FrontFacts Of(Habitat habitat) => new(
        habitat.Behind,
        Text.Rounded(habitat.Scales.Velocity, 4),
        Text.Rounded(habitat.Scales.K, 4),
        Math.Abs(habitat.Scales.Q) < 1e-9 * habitat.Scales.K ? 0 : Text.Rounded(habitat.Scales.Q, 4),
        Text.Rounded(habitat.Survey.MaxRate, 4),
        Text.Rounded(Math.Max(habitat.Scales.SettlingTime(habitat.Capacity), FlooredBulkTime(habitat)), 4));

    /// <summary>The floor rule leaves a thinner bulk than the start has, which takes until the window has moved its length.</summary>
    private static double FlooredBulkTime(Habitat habitat) => habitat.Point.Front == FrontRule.Deterministic ? 1.3 * habitat.Behind / habitat.Scales.Velocity : 0;
}
