using System.Globalization;

namespace Specialized.Reports.Tables;

/// <summary>Numbers as a table shows them.</summary>
internal static class NumberText
{
    public const string Missing = "-";

    // Outside this range a number gets a power of ten.
    private const double SmallestPlain = 0.01;
    private const double LargestPlain = 1e4;

    private const int MostDecimals = 12;
    private const int RoughDigits = 2;

    /// <summary>
    /// The error to two digits, and the value to the same place: 0.0953981 ± 0.0000047, or (1.93 ± 0.10)e-04.
    /// </summary>
    public static string Of(Estimate? estimate)
    {
        if (estimate is not { Error: > 0 and double error })
        {
            return Of(estimate?.Value);
        }

        double size = Math.Max(Math.Abs(estimate.Value), error);
        int power = IsPlain(size) ? 0 : (int)Math.Floor(Math.Log10(size));
        double scale = Math.Pow(10, power);
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(error / scale)), 0, MostDecimals);
        string Digits(double number) =>
            (number / scale).ToString(Text.Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        string pair = $"{Digits(estimate.Value)} ± {Digits(error)}";
        return power == 0 ? pair : Text.Invariant($"({pair})e{power:+00;-00}");
    }

    public static string Of(double? value, int digits = 7) =>
        value switch
        {
            null or double.NaN => Missing,
            0 => "0",
            double.PositiveInfinity => "∞",
            double number => number.ToString(Format(Math.Abs(number), digits), CultureInfo.InvariantCulture),
        };

    public static string Of(Enum? choice) => choice is null ? Missing : Text.Kebab(choice);

    /// <summary>A rough prediction is marked, and has no more digits than it deserves.</summary>
    public static string Predicted(double? value, bool isRough, int digits) =>
        isRough && value is not (null or 0) ? "~" + Of(value, RoughDigits) : Of(value, digits);

    /// <summary>How far a prediction may be off, such as "15%".</summary>
    public static string Accuracy(Prediction? predicted)
    {
        if (predicted?.Accuracy is not double share)
        {
            return Missing;
        }

        string shift =
            predicted.ShiftAccuracy > share ? Text.Invariant($" (Δv {100 * predicted.ShiftAccuracy:0.##}%)") : "";
        return Text.Invariant($"{100 * share:0.##}%{shift}");
    }

    /// <summary>Which theory a prediction is, and how good: "lattice, finite N, ±15%".</summary>
    public static string Source(Prediction? predicted)
    {
        if (predicted?.Method is not { } method)
        {
            return "";
        }

        string name = method switch
        {
            PredictionMethod.FiniteN => "finite N",
            PredictionMethod.LargeN => "large N",
            _ => Text.Kebab(method),
        };
        string accuracy = predicted.Accuracy is null ? "" : $", ±{Accuracy(predicted)}";
        return $"{(predicted.IsLattice ? "lattice" : "continuum")}, {name}{accuracy}";
    }

    /// <summary>Such as "1e4 3e4 1e5". A long series has its ends and its length.</summary>
    public static string Capacities(long[] values)
    {
        const int MostListed = 4;
        static string Short(long value) =>
            value % 1000 == 0
                ? value.ToString("0.#########e0", CultureInfo.InvariantCulture)
                : Text.Invariant($"{value}");
        return values.Length switch
        {
            0 => Missing,
            <= MostListed => string.Join(' ', values.Select(Short)),
            _ => Text.Invariant($"{values.Length} from {Short(values.Min())} to {Short(values.Max())}"),
        };
    }

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 0.95 => Text.Invariant($"{seconds:F1} s"),
            < 100 => Text.Invariant($"{seconds:F0} s"),
            < 6000 => Text.Invariant($"{seconds / TimeSpan.SecondsPerMinute:F0} min"),
            < 2e5 => Text.Invariant($"{seconds / TimeSpan.SecondsPerHour:F1} h"),
            _ => Text.Invariant($"{seconds / TimeSpan.SecondsPerDay:F0} days"),
        };

    private static bool IsPlain(double size) => size is >= SmallestPlain and < LargestPlain;

    private static string Format(double size, int digits) =>
        IsPlain(size)
            ? Text.Invariant($"G{Math.Max(digits, (int)Math.Log10(size) + 1)}")
            : $"0.{new string('#', digits - 1)}e+00";
}
