namespace Specialized.Protocols;

/// <summary>Finds estimates that neither chance nor the theory's stated accuracy can reconcile with it.</summary>
internal static class Contradiction
{
    /// <summary>Chance passes this many errors once in 16,000 estimates.</summary>
    private const double MostErrors = 4;

    /// <summary>Those that are not in doubt already.</summary>
    public static Measurement[] In(Findings findings) =>
        [
            .. findings
                .Measurements.Where(Holds)
                .ExceptBy(findings.Doubts.SelectMany(doubt => doubt.Quantities), measurement => measurement.Quantity),
        ];

    /// <param name="measurement">An estimate that contradicts its prediction.</param>
    /// <param name="isConfirmed">Whether a run with a shorter lag gave the same.</param>
    public static string Warning(Measurement measurement, bool isConfirmed)
    {
        string symbol = measurement.Quantity.PlainSymbol;
        string format = Text.Invariant($"G{measurement.Quantity.Digits}");
        string Shown(double? value) => value?.ToString(format, System.Globalization.CultureInfo.InvariantCulture) ?? "";
        string values =
            $"The measured {symbol}, {Shown(measurement.Estimate?.Value)}, and the predicted one, "
            + $"{Shown(measurement.Predicted)}, differ by more than their errors allow.";
        return isConfirmed
            ? $"Distrust the predicted {symbol}. {values} A second look, with a longer lag, measured the same."
            : $"Distrust {symbol}. {values} `specialized run` with a target error looks again, with a longer lag.";
    }

    /// <summary>Whether two runs measured the same, within their errors.</summary>
    public static bool Agree(Estimate? first, Estimate? second) =>
        first is { Error: double firstError }
        && second is { Error: double secondError }
        && Math.Abs(first.Value - second.Value) <= MostErrors * double.Hypot(firstError, secondError);

    private static bool Holds(Measurement measurement)
    {
        if (
            measurement
            is not { Estimate: { Error: > 0 } estimate, Predicted: double predicted, Tolerance: double tolerance }
        )
        {
            return false;
        }

        // A rate's error is proportional to the rate, so an estimate that is low by chance has too small an error.
        double scale = estimate.Value > 0 ? Math.Max(predicted / estimate.Value, 1) : 1;
        return Math.Abs(estimate.Value - predicted) - tolerance > MostErrors * scale * estimate.Error;
    }
}
