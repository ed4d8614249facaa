namespace Specialized.Protocols;

/// <summary>For a protocol whose prediction comes from the theory of the rates, which it does not print.</summary>
internal static class DerivedPrediction
{
    private const string Rates = "predicted Δv, D_f and Λ";

    /// <summary>The warnings about the rates, reworded to name what is printed in their place.</summary>
    public static string[] Doubts(Prediction? rates, string printed) =>
        [
            .. (rates?.Doubts ?? []).Select(doubt =>
                doubt.Replace(Rates, $"predicted {printed}", StringComparison.Ordinal)
            ),
        ];
}
